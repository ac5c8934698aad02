import { isDeepStrictEqual } from 'node:util';
import { portrayal } from '../identity.js';
import type { CheckedConfig } from './check-config.js';
import { isPlainData, isRecord } from './data.js';

type Config = Pick<CheckedConfig, 'input' | 'value'>;

/**
 * The top-level keys in which two configs differ. What a schema makes of a key may hide its value, or be new each
 * time, so a key has changed if it is written differently, unless both plainly come to the same.
 */
export function changedKeys(before: Config, after: Config): string[] {
  const [a, b] = [before.input ?? {}, after.input ?? {}];
  if (!isRecord(a) || !isRecord(b)) return isSame(a, b) ? [] : ['config'];
  const comesToTheSame = (key: string): boolean => {
    const [x, y] = [before.value, after.value].map((value) => (isRecord(value) ? value[key] : undefined));
    return x !== undefined && isPlainData(x) && isDeepStrictEqual(x, y);
  };
  return Object.keys({ ...a, ...b }).filter((key) => !isSame(a[key], b[key]) && !comesToTheSame(key));
}

/** `config`, with some keys as `revised` has them. */
export function withKeys(config: unknown, revised: unknown, keys: readonly string[] = []): unknown {
  if (keys.length === 0) return config;
  const pick = (from: unknown, wanted: boolean): [string, unknown][] =>
    Object.entries(from ?? {}).filter(([key]) => keys.includes(key) === wanted);
  return Object.fromEntries([...pick(config, false), ...pick(revised, true)]);
}

function isSame(a: unknown, b: unknown): boolean {
  return isPlainData(a) ? isDeepStrictEqual(a, b) : portrayal(a) === portrayal(b);
}
