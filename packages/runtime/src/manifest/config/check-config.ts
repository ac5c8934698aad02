import type { StandardSchemaV1 } from '@standard-schema/spec';
import { pathOf } from '../../messages/check-payload.js';
import { type Path, Refusal } from '../problem.js';
import { commaHint, fold, spelledBy } from '../spelling.js';
import { unknownKey } from '../suggestion.js';
import { valueAt, withValueAt } from './data.js';
import { withoutSecrets } from './secrets.js';
import { type StrayKey, strayKeys } from './stray-keys.js';

interface Issue {
  readonly path: Path;
  readonly message: string;
}

export interface CheckedConfig {
  /** What the schema was given in the end, with its keys and values as it wants them spelled. */
  readonly input: unknown;
  readonly value: unknown;
  readonly issues: readonly Issue[];
}

/**
 * Runs a module's schema on its config. A key in another letter case is taken for the schema's own, and a string
 * that fails is tried again as the number or boolean that it spells.
 */
export function checkConfig(schema: StandardSchemaV1, given: unknown): CheckedConfig {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw new Refusal('its static config is not a Standard Schema, such as one from zod or valibot');
  }
  /** What the schema said of each string before it was respelled. */
  const asWritten = new Map<string, string>();
  for (let input: unknown = given ?? {}; ;) {
    const { value, issues } = validate(schema, input);
    const refused = issues.map(({ path }) => path);
    const strays = strayKeys(schema, input, refused);
    // Inner keys first, while their paths hold.
    let next = strays.filter(({ isRespelling }) => isRespelling).reduceRight(rename, input);
    if (next === input) {
      next = issues.reduce((config, { path }) => withValueAt(config, path, respell), input);
      for (const { path, message } of issues)
        if (!asWritten.has(String(path))) asWritten.set(String(path), message);
    }
    if (next === input) {
      const explained = issues
        .filter((issue) => !strays.some((stray) => explains(stray, issue)))
        .map(({ path, message }) => {
          // If the string was not refused for want of a number, then being one is not what is wrong with it.
          const first = asWritten.get(String(path))!;
          const wasRespelled =
            typeof valueAt(input, path) !== 'string' && typeof valueAt(given, path) === 'string';
          const text = wasRespelled && !/number|boolean/i.test(first) ? first : message;
          const hidden = withoutSecrets(withoutSecrets(text, given, path), input, path);
          return { path, message: hidden + commaHint(valueAt(input, path)) };
        });
      return { input, value, issues: [...strays.map(issueOf), ...explained] };
    }
    input = next;
  }
}

function validate(schema: StandardSchemaV1, input: unknown): { value?: unknown; issues: Issue[] } {
  const result = schema['~standard'].validate(input);
  if (result instanceof Promise) {
    result.catch(() => {});
    return { issues: [{ path: [], message: 'its schema must be synchronous' }] };
  }
  if (!result.issues) return { value: result.value, issues: [] };
  return { issues: result.issues.map((issue) => ({ path: pathOf(issue), message: issue.message })) };
}

function respell(value: unknown): unknown {
  return typeof value === 'string' ? spelledBy(value) : value;
}

function rename(config: unknown, { path, key, meant }: StrayKey): unknown {
  return withValueAt(config, path, (object) => {
    if (Object.hasOwn(object as object, meant)) return object;
    const members = Object.entries(object as object);
    return Object.fromEntries(members.map(([name, value]) => [name === key ? meant : name, value]));
  });
}

/** Whether an issue only says that the stray key is there, or that the one it stands for is not. */
function explains({ path, key, meant }: StrayKey, issue: Issue): boolean {
  return [key, meant].some((each) => String([...path, each]) === String(issue.path));
}

function issueOf({ path, key, meant }: StrayKey): Issue {
  const isTwin = fold(key) === fold(meant);
  return {
    path: [...path, key],
    message: isTwin ? `duplicate key: "${meant}" is there too` : unknownKey(key, [meant]),
  };
}
