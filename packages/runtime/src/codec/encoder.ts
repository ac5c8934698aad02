import type { SymbolTable } from '../shared/symbol-table.js';
import { writeBuiltIn, writeBinary } from './built-ins.js';
import { Bytes } from './bytes.js';
import {
  COUNT_SHIFT,
  MAX_DEPTH,
  MAX_PAYLOAD_BYTES,
  MAX_SHAPE_KEYS,
  MAX_SHORT_LENGTH,
  MAX_SHORT_WORDS,
  SHARED,
  Tag,
} from './format.js';
import { describeInstance, isOrdinary, Refusal } from './refusal.js';
import { Hint, ShapeLearner } from './shapes.js';
import { packShort } from './strings.js';
import { Visited } from './visited.js';

const MAX_WORDS = MAX_PAYLOAD_BYTES / 4;
/** Room past the limit for a whole shape of numbers and short strings, which are written unchecked. */
const SLACK_WORDS = (MAX_SHAPE_KEYS + 2) * MAX_SHORT_WORDS;
const INITIAL_BYTES = 16 * 1024;
const MAX_KEPT_BYTES = 1024 * 1024;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** Writes payloads into a scratch buffer. Positions are in words; each method returns where it ended. */
export class Encoder {
  out = new Bytes(new ArrayBuffer(INITIAL_BYTES));
  i32 = this.out.i32;
  readonly #shapes: ShapeLearner;
  readonly #visited = new Visited();
  readonly #keyHint = new Hint();
  #type = this.#keyHint;
  #start = 0;
  /** Every object starts at or before this word, and `value` ends there at the latest. */
  #limit = 0;
  #depth = 0;

  constructor(shapes: SymbolTable) {
    this.#shapes = new ShapeLearner(shapes);
  }

  payload(value: unknown, at: number, type: Hint): number {
    this.#type = type;
    this.#start = at;
    this.#limit = Math.min(this.i32.length - SLACK_WORDS, at + MAX_WORDS);
    if (at > this.#limit) this.reserve(at);
    try {
      let end = -1;
      if (type.write !== undefined && typeof value === 'object' && value !== null) {
        end = type.write(this, value, at, false);
      }
      if (end < 0) end = this.value(value, at, type);
      else if (end > this.#limit) this.reserve(end);
      if (this.#visited.size !== 0) this.#visited.clear();
      return end;
    } catch (error) {
      this.#visited.clear();
      this.#depth = 0;
      throw error instanceof Refusal ? error.toBusError() : error;
    }
  }

  trim(): void {
    if (this.out.u8.length > MAX_KEPT_BYTES) this.#use(new Bytes(new ArrayBuffer(INITIAL_BYTES)));
  }

  /** Makes room up to `end`. That may replace `out` and `i32`. */
  reserve(end: number): void {
    if (end <= this.#limit) return;
    const maxEnd = this.#start + MAX_WORDS;
    if (end > maxEnd) {
      throw new Refusal('TOO_LARGE', 'takes the message past the limit of 64 MiB; send the data in parts');
    }
    const words = Math.min(Math.max(end, 2 * this.i32.length), maxEnd) + SLACK_WORDS;
    const larger = new Bytes(new ArrayBuffer(8 * Math.ceil(words / 2)));
    larger.u8.set(this.out.u8);
    this.#use(larger);
    this.#limit = words - SLACK_WORDS;
  }

  value(value: unknown, at: number, hint: Hint): number {
    let end = at + 1;
    if (typeof value === 'number') end = this.number(value, at);
    else if (typeof value === 'string') end = this.#string(value, at, hint);
    else if (value === undefined) this.i32[at] = Tag.UNDEFINED;
    else if (value === null) this.i32[at] = Tag.NULL;
    else if (typeof value === 'object') end = this.#object(value, at, hint);
    else if (typeof value === 'boolean') this.i32[at] = value ? Tag.TRUE : Tag.FALSE;
    else if (typeof value === 'bigint') end = this.#bigint(value, at, hint);
    else throw Refusal.notData(`a ${typeof value}`);
    if (end > this.#limit) this.reserve(end);
    return end;
  }

  /** Writes a property of `owner`, whose head is at `ownerAt`. */
  field(owner: object, ownerAt: number, key: string, value: unknown, at: number, hint: Hint): number {
    // Most payloads hold no second object, so the first is not noted until one turns up.
    if (typeof value === 'object' && this.#visited.size === 0) this.#visited.visit(owner, ownerAt);
    try {
      return this.value(value, at, hint);
    } catch (error) {
      throw Refusal.under(error, key);
    }
  }

  /** Writes the key and the value of each of `keys`. */
  properties(owner: object, keys: readonly string[], at: number, hint: Hint): number {
    for (const key of keys) {
      const value = (owner as Record<string, unknown>)[key];
      try {
        at = this.value(value, this.value(key, at, this.#keyHint), hint);
      } catch (error) {
        throw Refusal.under(error, key);
      }
    }
    return at;
  }

  number(value: number, at: number): number {
    if ((value << 1) >> 1 === value && !Object.is(value, -0)) {
      this.i32[at] = (value << 1) | 1;
      return at + 1;
    }
    this.i32[at] = Tag.DOUBLE;
    this.out.view.setFloat64(4 * at + 4, value, true);
    return at + 3;
  }

  /** Returns -1 if `text` is not Latin-1. */
  shortString(text: string, at: number, hint: Hint): number {
    const count = hint.wordCount;
    if (count === 0 || text !== hint.text) return this.#newShortString(text, at, hint);
    const { i32 } = this;
    const words = hint.words!;
    // Two words outright, since the commonest strings then need no loop. One too many falls in the slack.
    i32[at] = words[0]!;
    i32[at + 1] = words[1]!;
    for (let i = 2; i < count; i++) i32[at + i] = words[i]!;
    return at + count;
  }

  #newShortString(text: string, at: number, hint: Hint): number {
    const end = packShort(text, this.i32, at);
    if (end < 0) return end;
    if (text === hint.text) {
      const words = (hint.words ??= new Int32Array(MAX_SHORT_WORDS));
      for (let i = at; i < end; i++) words[i - at] = this.i32[i]!;
      hint.wordCount = end - at;
    } else {
      hint.text = text;
      hint.wordCount = 0;
    }
    return end;
  }

  #string(text: string, at: number, hint: Hint): number {
    const isShort = text.length <= MAX_SHORT_LENGTH;
    let end = isShort ? this.shortString(text, at, hint) : -1;
    if (end >= 0) return end;
    // UTF-8 would lose lone surrogates, and is slower both ways.
    const wide = isShort || BEYOND_LATIN1.test(text) ? 1 : 0;
    const byteLength = text.length * (1 + wide);
    this.reserve((end = at + 2 + Math.ceil(byteLength / 4)));
    this.i32[at] = Tag.STRING | (wide << COUNT_SHIFT);
    this.i32[at + 1] = byteLength;
    this.out.native.write(text, 4 * at + 8, byteLength, wide ? 'utf16le' : 'latin1');
    return end;
  }

  #bigint(value: bigint, at: number, hint: Hint): number {
    this.i32[at] = Tag.BIGINT | ((value < 0n ? 1 : 0) << COUNT_SHIFT);
    return this.#string((value < 0n ? -value : value).toString(16), at + 1, hint);
  }

  #object(value: object, at: number, hint: Hint): number {
    if (at > this.#limit) this.reserve(at);
    const firstAt = this.#visited.visit(value, at);
    if (firstAt !== at) {
      this.i32[firstAt]! |= SHARED;
      this.i32[at] = Tag.REFERENCE | ((at - firstAt) << COUNT_SHIFT);
      return at + 1;
    }
    // The payload itself is not counted, because a learned one does not come through here.
    const levels = at === this.#start ? 0 : 1;
    if ((this.#depth += levels) >= MAX_DEPTH) {
      throw new Refusal('BAD_PAYLOAD', `is nested more than ${MAX_DEPTH} levels deep; flatten the data`);
    }
    let end: number;
    if (Array.isArray(value)) end = this.#array(value, at, hint);
    else if (ArrayBuffer.isView(value)) end = writeBinary(this, value, at);
    else if (hint.write === undefined || (end = hint.write(this, value, at, false)) < 0) {
      end = isOrdinary(value) ? this.#record(value, at, hint) : writeBuiltIn(this, value, at, hint);
      if (end < 0) throw Refusal.notData(describeInstance(value));
    }
    this.#depth -= levels;
    return end;
  }

  #record(value: object, at: number, hint: Hint): number {
    const keys = Object.keys(value);
    const write = this.#shapes.writerFor(keys, this.#type);
    const end = write === undefined ? -1 : (hint.write = write)(this, value, at, true);
    if (end >= 0) return end;
    this.i32[at] = Tag.RECORD | (keys.length << COUNT_SHIFT);
    return this.properties(value, keys, at + 1, hint);
  }

  #array(array: unknown[], at: number, hint: Hint): number {
    const { length } = array;
    if (!hasOnlyElements(array)) {
      const keys = Object.keys(array);
      this.i32[at] = Tag.SPARSE_ARRAY | (keys.length << COUNT_SHIFT);
      return this.properties(array, keys, this.value(length, at + 1, hint), hint);
    }
    this.i32[at++] = Tag.ARRAY | (length << COUNT_SHIFT);
    let i = 0;
    try {
      for (; i < length; i++) at = this.value(array[i], at, hint);
    } catch (error) {
      throw Refusal.at(error, `[${i}]`);
    }
    return at;
  }

  #use(out: Bytes): void {
    this.out = out;
    this.i32 = out.i32;
  }
}

/** Whether an array has no holes and no named properties. Listing its keys would make a string of each. */
function hasOnlyElements(array: unknown[]): boolean {
  if (Object.values(array).length !== array.length) return false;
  // As many holes as named properties would pass that count. Named ones are listed last.
  return !array.includes(undefined) || Object.keys(array).at(-1) === String(array.length - 1);
}
