import type { SymbolTable } from '../shared/symbol-table.js';
import type { Bytes } from './bytes.js';
import { compileReader, type ShapeReader } from './compile.js';
import { BINARY_TYPES, COUNT_SHIFT, ERROR_TYPES, SHARED, Tag, TAG_MASK } from './format.js';
import { keysOfShape } from './shapes.js';
import { shortWords, StringCache } from './strings.js';

/** V8 keeps a typed array up to this size on its heap, where it is cheap to make. */
const MAX_HEAP_BYTES = 64;

type Properties = Record<string, unknown>;
type ViewType = new (buffer: ArrayBufferLike) => ArrayBufferView;

/** Reads what an `Encoder` of any thread wrote. Nothing that it returns points into the source. */
export class Decoder {
  /** The next word to read. */
  at = 0;
  readonly strings = new StringCache();
  readonly #table: SymbolTable;
  readonly #keys: (string[] | undefined)[] = [];
  readonly #readers: (ShapeReader | undefined)[] = [];
  /** The objects of this payload that are referred to again, by position. */
  #shared: Map<number, object> | undefined = undefined;

  constructor(shapes: SymbolTable) {
    this.#table = shapes;
  }

  payload(from: Bytes, at: number): unknown {
    this.at = at;
    const value = this.value(from);
    this.#shared = undefined;
    return value;
  }

  value(from: Bytes): unknown {
    const { at } = this;
    const head = from.i32[at]!;
    if ((head & (TAG_MASK | SHARED)) === (Tag.SHAPED as number)) {
      const read = this.#readers[head >>> COUNT_SHIFT];
      if (read !== undefined) return read(this, from, at);
    }
    this.at = at + 1;
    return head & 1 ? head >> 1 : this.#tagged(from, at, head);
  }

  #tagged(from: Bytes, at: number, head: number): unknown {
    const count = head >>> COUNT_SHIFT;
    const tag: Tag = head & TAG_MASK;
    switch (tag) {
      case Tag.SHORT_STRING:
        this.at = at + shortWords(head);
        return this.strings.read(from, at, head);
      case Tag.DOUBLE:
        this.at = at + 3;
        return from.view.getFloat64(4 * at + 4, true);
      case Tag.UNDEFINED:
        return undefined;
      case Tag.NULL:
        return null;
      case Tag.FALSE:
        return false;
      case Tag.TRUE:
        return true;
      case Tag.ARRAY:
        return this.#array(from, at, head);

      case Tag.STRING: {
        const end = 4 * at + 8 + from.i32[at + 1]!;
        this.at = (end + 3) >> 2;
        return from.native.toString(count === 1 ? 'utf16le' : 'latin1', 4 * at + 8, end);
      }
      case Tag.BIGINT: {
        const magnitude = BigInt(`0x${this.value(from) as string}`);
        return count === 1 ? -magnitude : magnitude;
      }
      case Tag.REFERENCE:
        return this.#shared!.get(at - count);
      case Tag.SHAPED: {
        const object = this.#note({}, at, head);
        for (const key of this.#keysOf(count)) assign(object, key, this.value(from));
        return object;
      }
      case Tag.RECORD:
        return this.#properties(from, this.#note({}, at, head), count);
      default:
        return this.#builtIn(from, at, head);
    }
  }

  #builtIn(from: Bytes, at: number, head: number): object {
    const count = head >>> COUNT_SHIFT;
    const tag: Tag = head & TAG_MASK;
    switch (tag) {
      case Tag.BINARY:
        return this.#note(this.#binary(from, at, BINARY_TYPES[count]!), at, head);
      case Tag.DATE:
        return this.#note(new Date(this.value(from) as number), at, head);
      case Tag.MAP: {
        const map = this.#note(new Map(), at, head);
        for (let i = 0; i < count; i++) map.set(this.value(from), this.value(from));
        return map;
      }
      case Tag.SET: {
        const set = this.#note(new Set(), at, head);
        for (let i = 0; i < count; i++) set.add(this.value(from));
        return set;
      }
      case Tag.SPARSE_ARRAY:
        return this.#properties(from, this.#note(sparseArray(this.value(from) as number), at, head), count);
      case Tag.REGEXP:
        return this.#note(new RegExp(this.value(from) as string, this.value(from) as string), at, head);
      case Tag.BOXED:
        return this.#note(Object(this.value(from)) as object, at, head);
      case Tag.ERROR: {
        const error = this.#note(new ERROR_TYPES[count]!(), at, head);
        for (let left = from.i32[this.at++]!; left > 0; left--) {
          const key = this.value(from) as string;
          Object.defineProperty(error, key, { value: this.value(from), writable: true, configurable: true });
        }
        return error;
      }
      default:
        throw new Error(`A payload is corrupt: it has the unknown tag ${tag}`);
    }
  }

  #array(from: Bytes, at: number, head: number): unknown[] {
    const { i32, view } = from;
    const length = head >>> COUNT_SHIFT;
    let next = at + 1;
    let i = 0;
    const array = this.#note(new Array<unknown>(length), at, head);
    // Arrays of numbers are the long ones, and need no call for each element.
    for (; i < length; i++) {
      const word = i32[next]!;
      if (word & 1) array[i] = word >> 1;
      else if (word === (Tag.DOUBLE as number)) array[i] = view.getFloat64(4 * next + 4, true);
      else break;
      next += word & 1 ? 1 : 3;
    }
    this.at = next;
    for (; i < length; i++) array[i] = this.value(from);
    return array;
  }

  #properties(from: Bytes, object: object, count: number): object {
    for (let i = 0; i < count; i++) assign(object, this.value(from) as string, this.value(from));
    return object;
  }

  #binary(from: Bytes, at: number, type: string): object {
    const length = from.i32[at + 1]!;
    const start = 4 * ((at + 3) & ~1);
    this.at = (start + length + 3) >> 2;
    let bytes: Uint8Array;
    if (length <= MAX_HEAP_BYTES) {
      bytes = new Uint8Array(length);
      for (let i = 0; i < length; i++) bytes[i] = from.u8[start + i]!;
    } else {
      // `fill` is a plain memcpy, where `set` and `copy` read shared memory a word at a time.
      const copy = Buffer.allocUnsafeSlow(length).fill(from.u8.subarray(start, start + length));
      bytes = new Uint8Array(copy.buffer);
    }
    if (type === 'Uint8Array') return bytes;
    if (type === 'ArrayBuffer') return bytes.buffer;
    return new (Reflect.get(globalThis, type) as ViewType)(bytes.buffer);
  }

  /** Called before an object's contents are read, because they may refer back to it. */
  #note<T extends object>(object: T, at: number, head: number): T {
    if (head & SHARED) (this.#shared ??= new Map()).set(at, object);
    return object;
  }

  #keysOf(id: number): string[] {
    let keys = this.#keys[id];
    if (keys === undefined) {
      while (this.#keys.length <= id) {
        this.#keys.push(undefined);
        this.#readers.push(undefined);
      }
      keys = this.#keys[id] = keysOfShape(this.#table, id);
      this.#readers[id] = compileReader(keys);
    }
    return keys;
  }
}

/** Makes an own property even where the prototype has a setter, such as `__proto__`, or is frozen. */
function assign(object: object, key: string, value: unknown): void {
  if (key in object) {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (object as Properties)[key] = value;
  }
}

/** `new Array(length)` would allocate every hole. */
function sparseArray(length: number): unknown[] {
  const array: unknown[] = [];
  if (length > 0) {
    array[length - 1] = undefined;
    Reflect.deleteProperty(array, length - 1);
  }
  return array;
}
