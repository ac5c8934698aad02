import { isDeepStrictEqual } from 'node:util';
import type { Path } from '../problem.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An array or an object literal: what a config is built of, as against what it holds. */
export function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype);
}

/** Whether a copy of a value in another thread would be as good as the value. */
export function isPlainData(value: unknown): boolean {
  try {
    return isDeepStrictEqual(structuredClone(value), value);
  } catch {
    return false;
  }
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((parent, key) => (isContainer(parent) ? parent[key] : undefined), value);
}

/** A copy with the value at a path changed; or the value itself, if there is no such path or no change. */
export function withValueAt(
  value: unknown,
  [key, ...rest]: Path,
  change: (old: unknown) => unknown,
): unknown {
  if (key === undefined) return change(value);
  if (!isContainer(value) || !Object.hasOwn(value, key)) return value;
  const after = withValueAt(value[key], rest, change);
  if (Object.is(value[key], after)) return value;
  return Array.isArray(value) ? value.with(Number(key), after) : { ...value, [key]: after };
}
