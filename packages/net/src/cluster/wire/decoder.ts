import { ERROR_FIELDS, Extension, MAX_DEPTH, MAX_ELEMENTS, MAX_OBJECTS } from './format.js';

const ERRORS = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const VIEW_NAME = /^(DataView|(Big(Int|Uint)64|(Int|Uint)(8|16|32)|Uint8Clamped|Float(16|32|64))Array)$/;

/** Keys and short values come again and again, and making a string costs more than recognising one. */
const CACHED_LENGTH = 48;
const recentStrings = new Array<string>(1024).fill('');

/**
 * Reads one MessagePack value, which must fill the bytes. They may come from anyone.
 * @throws Error if they are malformed or pass a limit.
 */
export function decode(bytes: Uint8Array): unknown {
  const decoder = new Decoder(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const value = decoder.value();
  if (decoder.at !== bytes.length) throw new RangeError('bytes follow the value');
  return value;
}

class Decoder {
  at = 0;
  #depth = 0;
  #elements = 0;
  readonly #objects: unknown[] = [];

  constructor(private readonly bytes: Buffer) {}

  value(): unknown {
    const { bytes } = this;
    const tag = bytes[this.#skip(1)]!;
    if (tag < 0x80) return tag;
    if (tag < 0x90) return this.#map(tag - 0x80);
    if (tag < 0xa0) return this.#array(tag - 0x90);
    if (tag < 0xc0) return this.#string(tag - 0xa0);
    if (tag >= 0xe0) return tag - 0x100;
    if (tag === 0xc0) return null;
    if (tag === 0xc1) throw new RangeError('0xc1 is no MessagePack type');
    if (tag <= 0xc3) return tag === 0xc3;
    if (tag <= 0xc6) return this.#note(this.#binary(this.#unsigned(tag - 0xc4)));
    if (tag <= 0xc9) return this.#extension(this.#unsigned(tag - 0xc7));
    if (tag === 0xca) return bytes.readFloatBE(this.#skip(4));
    if (tag === 0xcb) return bytes.readDoubleBE(this.#skip(8));
    if (tag <= 0xce) return this.#unsigned(tag - 0xcc);
    if (tag === 0xcf) return narrow(bytes.readBigUInt64BE(this.#skip(8)));
    if (tag <= 0xd2) return bytes.readIntBE(this.#skip(1 << (tag - 0xd0)), 1 << (tag - 0xd0));
    if (tag === 0xd3) return narrow(bytes.readBigInt64BE(this.#skip(8)));
    if (tag <= 0xd8) return this.#extension(1 << (tag - 0xd4));
    if (tag <= 0xdb) return this.#string(this.#unsigned(tag - 0xd9));
    if (tag <= 0xdd) return this.#array(this.#unsigned(tag - 0xdb));
    return this.#map(this.#unsigned(tag - 0xdd));
  }

  #map(count: number): object {
    const object = this.#note<Record<string, unknown>>({});
    this.#enter(2 * count);
    for (let i = 0; i < count; i++) {
      const key = this.#key();
      if (key === '__proto__') define(object, key, this.value(), true);
      else object[key] = this.value();
    }
    this.#depth--;
    return object;
  }

  #array(count: number): unknown[] {
    const array = this.#note<unknown[]>([]);
    this.#enter(count);
    for (let i = 0; i < count; i++) array.push(this.value());
    this.#depth--;
    return array;
  }

  #key(): string {
    const key = this.value();
    if (typeof key === 'string') return key;
    if (typeof key === 'number') return String(key);
    throw new TypeError('a string was expected');
  }

  #string(size: number): string {
    const { bytes } = this;
    const at = this.#skip(size);
    if (size === 0 || size > CACHED_LENGTH) return bytes.toString('utf8', at, at + size);
    const slot = (size * 131 + bytes[at]! * 31 + bytes[at + (size >> 1)]! * 7 + bytes[at + size - 1]!) & 1023;
    const recent = recentStrings[slot]!;
    let same = 0;
    while (same < size && recent.charCodeAt(same) === bytes[at + same] && bytes[at + same]! < 0x80) same++;
    if (same === size && recent.length === size) return recent;
    return (recentStrings[slot] = bytes.toString('utf8', at, at + size));
  }

  /** A copy, so that it keeps no socket's buffer alive. */
  #binary(size: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.bytes.subarray(this.#skip(size), this.at));
  }

  /** The `bin` inside an extension, which is no object of the payload's. */
  #contents(): ArrayBuffer {
    const step = this.bytes[this.#skip(1)]! - 0xc4;
    if (step < 0 || step > 2) throw new TypeError('bytes were expected');
    return this.#binary(this.#unsigned(step)).buffer;
  }

  #extension(size: number): unknown {
    const type: Extension = this.bytes.readInt8(this.#skip(1));
    const end = this.at + size;
    this.#enter(0);
    const value = this.#extended(type, end);
    this.#depth--;
    if (this.at !== end) throw new RangeError(`extension ${type} has the wrong length`);
    return value;
  }

  #extended(type: Extension, end: number): unknown {
    switch (type) {
      case Extension.Timestamp:
        return this.#note(this.#date(end - this.at));
      case Extension.InvalidDate:
        return this.#note(new Date(NaN));
      case Extension.Undefined:
        return undefined;
      case Extension.BigInt: {
        const digits = this.#key();
        return digits.startsWith('-') ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
      }
      case Extension.Utf16:
        return Buffer.from(this.#contents()).toString('utf16le');
      case Extension.Reference:
        return this.#objects[this.#objects.length - this.#count()] ?? fail('a reference leads nowhere');
      case Extension.Map:
        return this.#fill(new Map(), end, (map) => map.set(this.value(), this.value()));
      case Extension.Set:
        return this.#fill(new Set(), end, (set) => set.add(this.value()));
      case Extension.RegExp:
        return this.#note(new RegExp(this.#key(), this.#key()));
      case Extension.Error:
        return this.#error(this.#key(), end);
      case Extension.Binary:
        return this.#note(viewOf(this.#key(), this.#contents()));
      case Extension.SparseArray:
        return this.#fill(sparse(this.#count()), end, (array) =>
          define(array, this.#key(), this.value(), true),
        );
      case Extension.Boxed:
        return this.#note(Object(this.value()));
      default:
        return fail(`extension ${type as number} is unknown`);
    }
  }

  #error(name: string, end: number): Error {
    const error = new (ERRORS.find((Class) => Class.name === name) ?? Error)();
    error.stack = undefined;
    return this.#fill(error, end, () => {
      const [key, value] = [this.#key(), this.value()];
      if (key !== 'cause' && typeof value === 'object') fail(`an error's ${key} is no string`);
      if (ERROR_FIELDS.includes(key)) define(error, key, value, false);
    });
  }

  #date(size: number): Date {
    const { bytes } = this;
    const at = this.#skip(size);
    const first = bytes.readUInt32BE(at);
    const dateOf = (seconds: number, nanos: number): Date =>
      new Date(1000 * seconds + Math.floor(nanos / 1e6));
    if (size === 4) return dateOf(first, 0);
    if (size === 8) return dateOf((first & 3) * 2 ** 32 + bytes.readUInt32BE(at + 4), first >>> 2);
    return size === 12
      ? dateOf(Number(bytes.readBigInt64BE(at + 4)), first)
      : fail('a timestamp is malformed');
  }

  #fill<T>(container: T, end: number, readEntry: (container: T) => unknown): T {
    this.#note(container);
    while (this.at < end) {
      if (++this.#elements > MAX_ELEMENTS) fail('it has too many values');
      readEntry(container);
    }
    return container;
  }

  #count(): number {
    const count = this.value();
    return typeof count === 'number' ? count : fail('a number was expected');
  }

  #note<T>(object: T): T {
    return this.#objects.push(object) > MAX_OBJECTS ? fail('it has too many objects') : object;
  }

  #enter(elements: number): void {
    if (++this.#depth > MAX_DEPTH) fail('it is nested too deeply');
    if ((this.#elements += elements) > MAX_ELEMENTS) fail('it has too many values');
  }

  /** A number of 1, 2 or 4 bytes, for a `step` of 0, 1 or 2. */
  #unsigned(step: number): number {
    return this.bytes.readUIntBE(this.#skip(1 << step), 1 << step);
  }

  #skip(size: number): number {
    const { at } = this;
    return (this.at += size) > this.bytes.length ? fail('it is cut short') : at;
  }
}

function narrow(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Passing the length to the constructor would allocate for it. */
function sparse(length: number): unknown[] {
  const array: unknown[] = [];
  array[2 ** 32 - 2] = 0;
  array.pop();
  array.length = length;
  return array;
}

function viewOf(name: string, buffer: ArrayBuffer): object {
  if (name === 'ArrayBuffer') return buffer;
  if (!VIEW_NAME.test(name)) fail('a typed array is of an unknown kind');
  return new globalThis[name as 'DataView'](buffer);
}

function define(object: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

function fail(why: string): never {
  throw new RangeError(why);
}
