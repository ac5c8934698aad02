// Each shape gets functions of its own, so that V8 sees one hidden class at each property access and one
// type in each field. Keys are data: they enter the source only through JSON.stringify.

import type { Bytes } from './bytes.js';
import type { Decoder } from './decoder.js';
import type { Encoder } from './encoder.js';
import { COUNT_SHIFT, MAX_SHORT_LENGTH, Tag, TAG_MASK } from './format.js';
import type { Hint } from './shapes.js';
import { shortWords } from './strings.js';

/**
 * Writes `object` at word `at` and returns the end. Returns -1, having read no field, unless it has exactly
 * the shape's keys and is either a plain object or known to be `ordinary`.
 */
export type ShapeWriter = (encoder: Encoder, object: object, at: number, ordinary: boolean) => number;

/** Reads the object whose head is at word `at`, and leaves its end in `decoder.at`. */
export type ShapeReader = (decoder: Decoder, from: Bytes, at: number) => object;

export function compileWriter(id: number, keys: readonly string[], hints: readonly Hint[]): ShapeWriter {
  const head = Tag.SHAPED | (id << COUNT_SHIFT);
  const quoted = keys.map((key) => JSON.stringify(key));
  const fields = quoted.map(
    (key, i) => `
      value = object[${key}];
      if (typeof value === 'number') {
        if ((value << 1) >> 1 === value && (value !== 0 || 1 / value > 0)) i32[end++] = (value << 1) | 1;
        else { i32[end] = ${Tag.DOUBLE}; encoder.out.view.setFloat64(4 * end + 4, value, true); end += 3; }
      }
      else if (typeof value === 'boolean') i32[end++] = value ? ${Tag.TRUE} : ${Tag.FALSE};
      else if (typeof value === 'string' && value.length <= ${MAX_SHORT_LENGTH} &&
        (next = encoder.shortString(value, end, hint${i})) >= 0) end = next;
      else { end = encoder.field(object, at, ${key}, value, end, hint${i}); i32 = encoder.i32; }`,
  );
  // V8 turns for-in with hasOwnProperty into a walk over the hidden class's cached keys, with no allocation.
  const source = `
    const [${hints.map((_, i) => `hint${i}`).join()}] = hints;
    const { hasOwnProperty } = Object.prototype;
    return function write(encoder, object, at, ordinary) {
      if (!ordinary && object.constructor !== Object) return -1;
      let count = 0;
      for (const key in object) {
        if (!hasOwnProperty.call(object, key)) continue;
        switch (count++) {
          ${quoted.map((key, i) => `case ${i}: if (key === ${key}) continue; break;`).join('\n')}
        }
        return -1;
      }
      if (count !== ${keys.length}) return -1;
      let { i32 } = encoder;
      i32[at] = ${head};
      let value, next, end = at + 1;
      ${fields.join('')}
      return end;
    }`;
  return evaluate<ShapeWriter>(source, { hints }) ?? interpretWriter(head, keys, hints);
}

function interpretWriter(head: number, keys: readonly string[], hints: readonly Hint[]): ShapeWriter {
  return (encoder, object, at, ordinary) => {
    if (!ordinary && object.constructor !== Object) return -1;
    const actual = Object.keys(object);
    if (actual.length !== keys.length || actual.some((key, i) => key !== keys[i])) return -1;
    encoder.i32[at] = head;
    let end = at + 1;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      end = encoder.field(object, at, key, (object as Record<string, unknown>)[key], end, hints[i]!);
    }
    return end;
  };
}

/** Gives `undefined` where code may not be generated. */
export function compileReader(keys: readonly string[]): ShapeReader | undefined {
  const fields = keys.map(
    (_, i) => `
      let value${i};
      head = i32[at];
      if (head & 1) { value${i} = head >> 1; at += 1; }
      else if (head === ${Tag.DOUBLE}) { value${i} = from.view.getFloat64(4 * at + 4, true); at += 3; }
      else if ((head | 2) === ${Tag.TRUE}) { value${i} = head === ${Tag.TRUE}; at += 1; }
      else if ((head & ${TAG_MASK}) === ${Tag.SHORT_STRING}) {
        value${i} = decoder.strings.read(from, at, head);
        at += shortWords(head);
      } else { decoder.at = at; value${i} = decoder.value(from); at = decoder.at; }`,
  );
  // In a literal, only a computed __proto__ is a key like any other.
  const names = keys.map((key) => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key)));
  const source = `
    const shortWords = wordsOfShortString;
    return function read(decoder, from, at) {
      const { i32 } = from;
      let head;
      at += 1;
      ${fields.join('')}
      decoder.at = at;
      return { ${names.map((name, i) => `${name}: value${i}`).join()} };
    }`;
  return evaluate<ShapeReader>(source, { wordsOfShortString: shortWords });
}

let evaluations = 0;

function evaluate<T>(source: string, scope: Record<string, unknown>): T | undefined {
  // V8 shares code between equal sources, and no longer folds the constants of a function that has twins.
  const body = `'use strict'; // ${evaluations++}\n${source}`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- generating code is this file's job
    return (new Function(...Object.keys(scope), body) as (...values: unknown[]) => T)(
      ...Object.values(scope),
    );
  } catch (error) {
    if (error instanceof EvalError) return undefined; // --disallow-code-generation-from-strings
    throw error;
  }
}
