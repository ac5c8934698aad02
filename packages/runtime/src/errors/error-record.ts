import { inspect } from 'node:util';
import { BusError } from './bus-error.js';

/** An error as plain data. `structuredClone` would drop its class name, its code and its other fields. */
export interface ErrorRecord {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly cause?: ErrorRecord;
  /** Its own primitive fields, `code` among them. */
  readonly fields?: Readonly<Record<string, string | number | boolean | null>>;
}

const MAX_CAUSES = 8;
const CLASSES = [BusError, TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError];

/** The text of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  if (typeof thrown === 'string') return thrown;
  const message = (thrown as Partial<Error> | undefined)?.message;
  return typeof message === 'string' ? message : inspect(thrown);
}

/** Turns anything that can be thrown into data that any transport can carry. */
export function recordError(thrown: unknown): ErrorRecord {
  return record(thrown, 0);
}

function record(thrown: unknown, depth: number): ErrorRecord {
  if (typeof thrown !== 'object' || thrown === null) return { name: 'Error', message: messageOf(thrown) };
  const { name, stack, cause, code } = thrown as Partial<Error> & { code?: unknown };
  return {
    name: typeof name === 'string' ? name : 'Error',
    message: messageOf(thrown),
    fields: Object.fromEntries(Object.entries({ ...thrown, code }).filter(isPlainField)),
    ...(typeof stack === 'string' && { stack }),
    ...(cause !== undefined && depth < MAX_CAUSES && { cause: record(cause, depth + 1) }),
  };
}

/** The error that a record stands for, with its name, message, code, cause and stack. */
export function reviveError({ name, message, stack, cause, fields }: ErrorRecord): Error {
  const Class = CLASSES.find(({ prototype }) => prototype.name === name) ?? Error;
  const error = new Error(message, cause && { cause: reviveError(cause) });
  Object.setPrototypeOf(error, Class.prototype);
  for (const [key, value] of Object.entries(fields ?? {})) {
    Object.defineProperty(error, key, { value, enumerable: true, writable: true, configurable: true });
  }
  if (error.name !== name) error.name = name;
  if (stack !== undefined) error.stack = stack;
  return error;
}

function isPlainField(field: [string, unknown]): field is [string, string | number | boolean | null] {
  return field[1] === null || ['string', 'number', 'boolean'].includes(typeof field[1]);
}
