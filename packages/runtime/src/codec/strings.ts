// Short strings are mostly the same few over and over: units, states, keys, addresses. Making or taking
// apart a string costs far more than comparing a few words, so each side remembers the ones it has met.

import type { Bytes } from './bytes.js';
import { COUNT_SHIFT, MAX_SHORT_WORDS, Tag } from './format.js';

const LENGTH_SHIFT = COUNT_SHIFT;
const HASH_SHIFT = COUNT_SHIFT + 8;
const STRIDE = MAX_SHORT_WORDS;
const CACHE_BITS = 11;
const CACHE_ENTRIES = 2 ** CACHE_BITS;

/** The words that a short string takes, with its head. */
export function shortWords(head: number): number {
  return (((head >>> LENGTH_SHIFT) & 0xff) + 7) >> 2;
}

/** Writes a short string and returns its end, or -1 if it is not Latin-1. */
export function packShort(text: string, words: Int32Array, at: number): number {
  const length = text.length;
  let end = at + 1;
  let hash = length;
  let allBits = 0;
  for (let i = 0; i < length; i += 4) {
    const a = text.charCodeAt(i);
    const b = i + 1 < length ? text.charCodeAt(i + 1) : 0;
    const c = i + 2 < length ? text.charCodeAt(i + 2) : 0;
    const d = i + 3 < length ? text.charCodeAt(i + 3) : 0;
    const word = a | (b << 8) | (c << 16) | (d << 24);
    allBits |= a | b | c | d;
    hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
    words[end++] = word;
  }
  words[at] = Tag.SHORT_STRING | (length << LENGTH_SHIFT) | ((hash >>> HASH_SHIFT) << HASH_SHIFT);
  return allBits > 0xff ? -1 : end;
}

/** The short strings that a thread decoded last, one for each hash. */
export class StringCache {
  readonly #words = new Int32Array(CACHE_ENTRIES * STRIDE);
  readonly #texts = new Array<string>(CACHE_ENTRIES).fill('');

  /** The short string whose head is at word `at`. */
  read(from: Bytes, at: number, head: number): string {
    const source = from.i32;
    const words = this.#words;
    const entry = head >>> (32 - CACHE_BITS);
    const base = entry * STRIDE;
    if (words[base] !== head) return this.#replace(entry, from, at, head);
    for (let i = shortWords(head) - 1; i > 0; i--) {
      if (words[base + i] !== source[at + i]) return this.#replace(entry, from, at, head);
    }
    return this.#texts[entry]!;
  }

  #replace(entry: number, from: Bytes, at: number, head: number): string {
    for (let i = shortWords(head) - 1; i >= 0; i--) this.#words[entry * STRIDE + i] = from.i32[at + i]!;
    const length = (head >>> LENGTH_SHIFT) & 0xff;
    const start = 4 * at + 4;
    let text = '';
    // Up to this length V8 joins strings flat, and doing so is cheaper than a call into Node.
    if (length <= 12) {
      for (let i = 0; i < length; i += 4) {
        const word = from.i32[at + 1 + (i >> 2)]!;
        text += String.fromCharCode(word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24);
      }
      text = text.slice(0, length);
    } else {
      text = from.native.toString('latin1', start, start + length);
    }
    return (this.#texts[entry] = text);
  }
}
