import { BusError } from 'ringbus';
import { ERROR_FIELDS, Extension, MAX_OBJECTS, MAX_PACKET_BYTES } from './format.js';

const INITIAL_BYTES = 128 * 1024;
/** Up to this many objects, a search is quicker than a map. */
const FEW_OBJECTS = 16;
/** Up to this length, a loop is quicker than a call into the engine. */
const SHORT_STRING = 31;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Appends MessagePack to a buffer. It takes what the bus delivers, which is plain data of this realm. */
export class Encoder {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  #objects: object[] = [];
  #indexes: Map<object, number> | undefined;

  /**
   * Appends a value, which refers to no earlier one.
   * @throws BusError `TOO_LARGE`, and then nothing was appended.
   */
  write(value: unknown): void {
    const start = this.length;
    try {
      this.#value(value);
    } catch (error) {
      this.length = start;
      throw error;
    } finally {
      if (this.#objects.length > 0) this.#objects = [];
      this.#indexes = undefined;
    }
  }

  /** Begins a map. Its keys and values are written next. */
  beginMap(entries: number): void {
    this.#head(entries, 0x80, 0xde);
  }

  /** Begins an array of unknown length, and gives the place for `endArray`. */
  beginArray(): number {
    this.#tagged(0xdd, 0, 4);
    return this.length - 4;
  }

  endArray(place: number, elements: number): void {
    this.#bytes.writeUInt32BE(elements, place);
  }

  /** Gives a copy of what has been written, and starts again. */
  take(): Uint8Array {
    const bytes = Buffer.from(this.#bytes.subarray(0, this.length));
    this.length = 0;
    if (this.#bytes.length > INITIAL_BYTES) this.#bytes = Buffer.allocUnsafeSlow(INITIAL_BYTES);
    return bytes;
  }

  #value(value: unknown): void {
    if (typeof value === 'string') this.#string(value);
    else if (typeof value === 'number') this.#number(value);
    else if (typeof value === 'boolean') this.#byte(value ? 0xc3 : 0xc2);
    else if (value === null) this.#byte(0xc0);
    else if (typeof value === 'object') this.#object(value);
    else if (typeof value === 'bigint') this.#extension(Extension.BigInt, [value.toString(16)]);
    else this.#extension(Extension.Undefined, []);
  }

  #number(value: number): void {
    const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
    if (isInteger && value >= -32 && value < 128) return this.#byte(value & 0xff);
    if (isInteger && value > 0 && value < 2 ** 16) return this.#tagged(0xcd, value, 2);
    if (isInteger && (value | 0) === value) return this.#tagged(0xd2, value, 4);
    this.#byte(isInteger ? 0xd3 : 0xcb);
    const at = this.#reserve(8);
    if (isInteger) this.#bytes.writeBigInt64BE(BigInt(value), at);
    else this.#bytes.writeDoubleBE(value, at);
  }

  #string(text: string): void {
    if (text.length <= SHORT_STRING) {
      const at = this.#reserve(1 + text.length);
      const bytes = this.#bytes;
      let bits = 0;
      bytes[at] = 0xa0 | text.length;
      for (let i = 0; i < text.length; i++) bits |= bytes[at + 1 + i] = text.charCodeAt(i);
      if (bits < 0x80) return;
      this.length = at;
    }
    const size = Buffer.byteLength(text);
    if (size > text.length && LONE_SURROGATE.test(text)) {
      const end = this.#beginExtension(Extension.Utf16);
      this.#binary(Buffer.from(text, 'utf16le'));
      return end();
    }
    this.#sized(size, 0xd9);
    const at = this.#reserve(size);
    this.#bytes.write(text, at);
  }

  #object(value: object): void {
    const distance = this.#visit(value);
    if (distance > 0) return this.#extension(Extension.Reference, [distance]);
    if (Array.isArray(value)) return this.#array(value);
    if (Object.getPrototypeOf(value) !== Object.prototype && this.#builtIn(value)) return;
    const keys = Object.keys(value);
    this.beginMap(keys.length);
    for (const key of keys) {
      this.#string(key);
      this.#value((value as Record<string, unknown>)[key]);
    }
  }

  #array(array: unknown[]): void {
    // As many named properties as holes would leave the count right.
    const hasHole = array.includes(undefined) && array.findIndex((_, i) => !(i in array)) >= 0;
    if (hasHole || Object.values(array).length !== array.length)
      return this.#extension(Extension.SparseArray, [array.length, ...Object.entries(array).flat()]);
    this.#head(array.length, 0x90, 0xdc);
    for (const element of array) this.#value(element);
  }

  #builtIn(value: object): boolean {
    if (value instanceof Uint8Array) this.#binary(value);
    else if (value instanceof Date) this.#date(value.getTime());
    else if (value instanceof Map) this.#extension(Extension.Map, [...value].flat());
    else if (value instanceof Set) this.#extension(Extension.Set, value);
    else if (value instanceof RegExp) this.#extension(Extension.RegExp, [value.source, value.flags]);
    else if (value instanceof Error) {
      const fields = ERROR_FIELDS.filter((key) => Object.hasOwn(value, key));
      const entries = fields.flatMap((key) => [key, value[key as keyof Error]]);
      this.#extension(Extension.Error, [value.name, ...entries]);
    } else if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
      const end = this.#beginExtension(Extension.Binary);
      this.#string(value.constructor.name);
      if (value instanceof ArrayBuffer) this.#binary(new Uint8Array(value));
      else this.#binary(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      end();
    } else if ([Number, String, Boolean, BigInt].some((Box) => value instanceof Box)) {
      this.#extension(Extension.Boxed, [value.valueOf()]);
    } else return false;
    return true;
  }

  #date(time: number): void {
    if (Number.isNaN(time)) return this.#extension(Extension.InvalidDate, []);
    const seconds = Math.floor(time / 1000);
    this.#tagged(0xc7, 12, 1);
    this.#tagged(Extension.Timestamp, (time - 1000 * seconds) * 1e6, 4);
    const at = this.#reserve(8);
    this.#bytes.writeBigInt64BE(BigInt(seconds), at);
  }

  #binary(bytes: Uint8Array): void {
    this.#sized(bytes.length, 0xc4);
    const at = this.#reserve(bytes.length);
    this.#bytes.set(bytes, at);
  }

  #extension(type: Extension, values: Iterable<unknown>): void {
    const end = this.#beginExtension(type);
    for (const value of values) this.#value(value);
    end();
  }

  #beginExtension(type: Extension): () => void {
    this.#tagged(0xc9, 0, 4);
    this.#byte(type);
    const start = this.length;
    return () => void this.#bytes.writeUInt32BE(this.length - start, start - 5);
  }

  /** How many objects ago this one began, or 0 if it is new. */
  #visit(value: object): number {
    const objects = this.#objects;
    if (objects.length === FEW_OBJECTS) this.#indexes ??= new Map(objects.map((each, i) => [each, i]));
    const index = this.#indexes ? (this.#indexes.get(value) ?? -1) : objects.indexOf(value);
    if (index >= 0) return objects.length - index;
    // It leaves room for the payloads that may share its packet.
    if (objects.length === MAX_OBJECTS - INITIAL_BYTES) throw tooLarge(`${objects.length} objects`);
    this.#indexes?.set(value, objects.length);
    objects.push(value);
    return 0;
  }

  #head(count: number, fixed: number, tag16: number): void {
    if (count < 16) this.#byte(fixed | count);
    else if (count < 2 ** 16) this.#tagged(tag16, count, 2);
    else this.#tagged(tag16 + 1, count, 4);
  }

  #sized(size: number, tag8: number): void {
    const step = size < 2 ** 8 ? 0 : size < 2 ** 16 ? 1 : 2;
    this.#tagged(tag8 + step, size, 1 << step);
  }

  #tagged(tag: number, value: number, width: number): void {
    const at = this.#reserve(1 + width);
    const bytes = this.#bytes;
    bytes[at] = tag;
    for (let i = width; i > 0; i--, value >>= 8) bytes[at + i] = value;
  }

  #byte(value: number): void {
    const at = this.#reserve(1);
    this.#bytes[at] = value;
  }

  /** Gives the place for more bytes. It may replace the buffer. */
  #reserve(size: number): number {
    const at = this.length;
    if ((this.length += size) > this.#bytes.length) {
      if (this.length > MAX_PACKET_BYTES) throw tooLarge(`${MAX_PACKET_BYTES} bytes`);
      const larger = Buffer.allocUnsafeSlow(Math.min(2 * this.length, MAX_PACKET_BYTES));
      this.#bytes.copy(larger, 0, 0, at);
      this.#bytes = larger;
    }
    return at;
  }
}

function tooLarge(limit: string): BusError {
  return new BusError('TOO_LARGE', `a message between nodes may have at most ${limit}`);
}
