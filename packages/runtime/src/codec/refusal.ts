import { EventEmitter } from 'node:events';
import { BusError } from '../errors/bus-error.js';

const STEPS_SHOWN_AT_EACH_END = 8;
const MAX_KEY_SHOWN = 60;

/** Why a value cannot be sent. It gathers its path as the encoder unwinds, so good payloads pay for none. */
export class Refusal extends Error {
  readonly #code: 'BAD_PAYLOAD' | 'TOO_LARGE';
  readonly #steps: string[] = [];

  constructor(code: 'BAD_PAYLOAD' | 'TOO_LARGE', predicate: string) {
    super(predicate);
    this.#code = code;
  }

  /** For a value that is not data. `what` names its kind and never shows the value. */
  static notData(what: string): Refusal {
    return new Refusal('BAD_PAYLOAD', `is ${what}, which cannot be copied; send plain data`);
  }

  /** Notes that `error` came from under a property. What a getter threw passes unchanged. */
  static under(error: unknown, key: string): unknown {
    if (/^\d{1,10}$/.test(key)) return Refusal.at(error, `[${key}]`);
    const shown = key.length > MAX_KEY_SHOWN ? `${key.slice(0, MAX_KEY_SHOWN)}…` : key;
    return Refusal.at(error, /^[a-z_$][\w$]*$/i.test(shown) ? `.${shown}` : `[${JSON.stringify(shown)}]`);
  }

  /** The same for any step of a path, as it should be printed. */
  static at(error: unknown, step: string): unknown {
    if (error instanceof Refusal) error.#steps.unshift(step);
    return error;
  }

  toBusError(): BusError {
    const steps = [...this.#steps];
    const hidden = steps.length - 2 * STEPS_SHOWN_AT_EACH_END;
    if (hidden > 0) steps.splice(STEPS_SHOWN_AT_EACH_END, hidden, '…');
    return new BusError(this.#code, `payload${steps.join('')} ${this.message}`);
  }
}

const verdicts = new WeakMap<object, boolean>();

/**
 * Whether an object's own properties are all there is to it: it is no instance of a class of the engine or
 * of Node. `structuredClone` cannot be asked, because it turns a URL into `{}` on some versions of Node.
 */
export function isOrdinary(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return true;
  let verdict = verdicts.get(prototype);
  if (verdict === undefined)
    verdicts.set(prototype, (verdict = !isBuiltIn(prototype) && isOrdinary(prototype)));
  return verdict;
}

function isBuiltIn(prototype: object): boolean {
  // Sockets, streams, servers, workers and file handles.
  if (prototype === EventEmitter.prototype) return true;
  // The language and Web IDL both brand their classes with a read-only tag; programs use a getter or a field.
  if (Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.writable === false) return true;
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof type !== 'function' || type.name === 'Object') return false;
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(type));
}

/** Names the class of an object for a refusal. */
export function describeInstance(value: object): string {
  const { constructor, [Symbol.toStringTag]: tag } = value as {
    constructor?: unknown;
    [key: symbol]: unknown;
  };
  const name = typeof constructor === 'function' && constructor !== Object ? constructor.name : tag;
  return typeof name === 'string' && name !== '' ? `an instance of ${name}` : 'a host object';
}
