import type { StandardSchemaV1 } from '@standard-schema/spec';
import { pathOf } from '../messages/check-payload.js';
import type { Path } from './problem.js';

export interface CheckedConfig {
  readonly value: unknown;
  readonly issues: readonly { readonly path: Path; readonly message: string }[];
}

/**
 * Runs a module's schema on its config. A string that fails is tried again as the number or boolean that it
 * spells, since the environment and quoted values have only strings to give.
 */
export function checkConfig(schema: StandardSchemaV1, given: unknown): CheckedConfig {
  let config = given ?? {};
  for (;;) {
    const result = schema['~standard'].validate(config);
    if (result instanceof Promise) {
      result.catch(() => {});
      return { value: undefined, issues: [{ path: [], message: 'its schema must be synchronous' }] };
    }
    if (!result.issues) return { value: result.value, issues: [] };
    const issues = result.issues.map((issue) => ({ path: pathOf(issue), message: issue.message }));
    const respelled = issues.reduce((value, { path }) => respell(value, path) as object, config);
    if (respelled === config) return { value: undefined, issues };
    config = respelled;
  }
}

/** A copy with the string at a path made what it spells; or the value itself, if there is no such string. */
function respell(value: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined) return typeof value === 'string' ? spelledBy(value) : value;
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return value;
  const before = (value as Record<string, unknown>)[key];
  const after = respell(before, rest);
  if (Object.is(before, after)) return value;
  return Array.isArray(value) ? value.with(Number(key), after) : { ...value, [key]: after };
}

function spelledBy(text: string): unknown {
  const word = text.trim().toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(word) ? Number(word) : text;
}
