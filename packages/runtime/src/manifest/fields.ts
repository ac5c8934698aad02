import { inspect } from 'node:util';
import { messageOf } from '../errors/error-record.js';
import { isMessageType, isTypeName } from '../messages/message.js';
import { type Duration, parseDuration } from '../time/duration.js';
import { isRecord } from './config/data.js';
import { needsOf } from './needs.js';
import type { Path } from './problem.js';
import { parseSize, type Size } from './size.js';
import { commaHint } from './spelling.js';
import { suggestion, unknownKey } from './suggestion.js';

/** Takes a problem with the value at a path. */
export type Complain = (path: Path, message: string) => void;

/** Gives a key's checked value, or throws an error that says what it should be. */
type Field<T> = (value: unknown, path: Path, complain: Complain) => T;
type Fields = Record<string, Field<unknown>>;
type Values<F extends Fields> = { [K in keyof F]?: ReturnType<F[K]> };

const MIN_MEMORY = 16 * 2 ** 20;

/** Reads an object by a table of its keys, and complains of all that is wrong with it. */
export function readFields<F extends Fields>(
  fields: F,
  object: unknown,
  path: Path,
  complain: Complain,
): Values<F> {
  const values: Record<string, unknown> = {};
  if (!isRecord(object)) complain(path, `expected an object, but got ${show(object)}`);
  for (const [key, value] of Object.entries(isRecord(object) ? object : {})) {
    try {
      if (!Object.hasOwn(fields, key)) {
        complain([...path, key], unknownKey(key, Object.keys(fields)));
      } else if (value !== undefined) {
        values[key] = fields[key]!(value, [...path, key], complain);
      }
    } catch (error) {
      complain([...path, key], `${key}: ${messageOf(error)}${commaHint(value)}`);
    }
  }
  return values as Values<F>;
}

function show(value: unknown): string {
  return inspect(value, { depth: -1, maxStringLength: 60 });
}

function checked<T>(expected: string, test: (value: unknown) => boolean, words: string[] = []): Field<T> {
  return (value) => {
    if (test(value)) return value as T;
    const hint = typeof value === 'string' && suggestion(value, words);
    throw new TypeError(`expected ${expected}, but got ${show(value)}${hint ? `.${hint}` : ''}`);
  };
}

function oneOf<const T extends string>(...choices: T[]): Field<T> {
  const expected = choices.map((choice) => `'${choice}'`).join(' or ');
  return checked(expected, (value) => choices.includes(value as T), choices);
}

function count(least: number): Field<number> {
  const isWhole = (value: unknown): boolean => Number.isInteger(value) || value === Infinity;
  return checked(`a whole number, ${least} or more`, (value) => isWhole(value) && (value as number) >= least);
}

const anything: Field<unknown> = (value) => value;
const size: Field<number> = (value) => parseSize(value as Size);
const name = checked<string>(
  'a name of 1 to 255 characters, with no @ in front and no control characters',
  (value) => isTypeName(value) && !/^@|\p{Cc}/u.test(value),
);

const duration: Field<number> = (value) => {
  const ms = parseDuration(value as Duration);
  if (ms > 0) return ms;
  throw new RangeError('expected a duration above 0');
};

const policy = checked("'never' or { max, within }", (value) => value === 'never' || isRecord(value), [
  'never',
]);

const restart: Field<{ max: number; within: number }> = (value, path, complain) => {
  policy(value, path, complain);
  const given = value === 'never' ? { max: 0 } : readFields(RESTART_FIELDS, value, path, complain);
  return { ...DEFAULT_RESTART, ...given };
};

export const RESTART_FIELDS = { max: count(0), within: duration };
export const MAILBOX_FIELDS = { messages: count(1), bytes: size };
export const LAUNCHERS = ['static', 'delayed', 'dynamic', 'dynamicThread'] as const;
export const DEFAULT_RESTART = { max: 5, within: 30_000 };

const SUPERVISION = { restart, stuckAfter: duration, onStuck: oneOf('report', 'replace') };

export const MANIFEST_FIELDS = {
  url: checked<string | URL>('import.meta.url', (value) => typeof value === 'string' || value instanceof URL),
  groups: anything,
  senderLimit: size,
  startTimeout: duration,
  ...SUPERVISION,
};

export const GROUP_FIELDS = {
  modules: checked<unknown[]>('a list of entries', Array.isArray),
  thread: (...given: Parameters<typeof name>): string => {
    const thread = name(...given);
    if (thread === 'main' || thread.toLowerCase() !== 'main') return thread;
    throw new RangeError(`"${thread}" would be a worker thread. Did you mean "main"?`);
  },
  memoryLimit: (value: unknown): number => {
    const bytes = parseSize(value as Size);
    if (bytes >= MIN_MEMORY) return bytes;
    throw new RangeError(`${bytes} bytes is too little for a thread: give 16 MiB or more, as in '256MiB'`);
  },
  ...SUPERVISION,
};

export const ENTRY_FIELDS = {
  launcher: oneOf(...LAUNCHERS),
  module: anything,
  trigger: (value: unknown): string => {
    if (isMessageType(value)) return value.name;
    if (isTypeName(value)) return value;
    throw new TypeError(`expected a message type, but got ${show(value)}`);
  },
  name,
  config: anything,
  restart,
  limit: count(1),
  mailbox: (value: unknown, path: Path, complain: Complain) =>
    readFields(MAILBOX_FIELDS, value, path, complain),
  needs: needsOf,
};
