// Writes the classes of the language that count as data. Their contents are read through the original
// prototypes, as structuredClone does, so that a subclass or another realm makes no difference.

import { types } from 'node:util';
import type { Encoder } from './encoder.js';
import { BINARY_TYPES, COUNT_SHIFT, ERROR_TYPES, Tag } from './format.js';
import { Refusal } from './refusal.js';
import type { Hint } from './shapes.js';

/** Returns -1 for an object that is not data. */
export function writeBuiltIn(encoder: Encoder, value: object, at: number, hint: Hint): number {
  if (types.isDate(value)) {
    encoder.i32[at] = Tag.DATE;
    return encoder.number(Date.prototype.getTime.call(value), at + 1);
  }
  if (types.isMap(value)) {
    const entries = [...Map.prototype.entries.call(value)];
    encoder.i32[at] = Tag.MAP | (entries.length << COUNT_SHIFT);
    const stepTo = (i: number): string => `.${i % 2 === 0 ? 'keys' : 'values'}()[${i >> 1}]`;
    return writeItems(encoder, entries.flat(), at + 1, hint, stepTo);
  }
  if (types.isSet(value)) {
    const members = [...Set.prototype.values.call(value)];
    encoder.i32[at] = Tag.SET | (members.length << COUNT_SHIFT);
    return writeItems(encoder, members, at + 1, hint, (i) => `.values()[${i}]`);
  }
  if (types.isArrayBuffer(value)) return writeBinary(encoder, value, at);
  // A DOMException, such as the reason of an abort, is a native error only on later versions of Node.
  if (types.isNativeError(value) || value instanceof Error) return writeError(encoder, value, at, hint);
  if (types.isRegExp(value)) {
    encoder.i32[at] = Tag.REGEXP;
    return encoder.value(value.flags, encoder.value(value.source, at + 1, hint), hint);
  }
  if (types.isBoxedPrimitive(value)) {
    encoder.i32[at] = Tag.BOXED;
    return encoder.value(value.valueOf(), at + 1, hint);
  }
  return -1;
}

export function writeBinary(encoder: Encoder, value: ArrayBufferView | ArrayBuffer, at: number): number {
  const bytes = bytesOf(value);
  const type = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  const typeIndex = BINARY_TYPES.indexOf(type ?? '');
  if (typeIndex < 0) throw Refusal.notData('binary data of an unknown type');
  const start = (at + 3) & ~1;
  const end = start + Math.ceil(bytes.length / 4);
  encoder.reserve(end);
  encoder.i32[at] = Tag.BINARY | (typeIndex << COUNT_SHIFT);
  encoder.i32[at + 1] = bytes.length;
  encoder.out.u8.set(bytes, 4 * start);
  return end;
}

function bytesOf(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  if (value instanceof Uint8Array && value.length > 0) return value;
  try {
    if (!ArrayBuffer.isView(value)) return new Uint8Array(value);
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  } catch {
    throw Refusal.notData('a detached buffer');
  }
}

function writeError(encoder: Encoder, error: Error, at: number, hint: Hint): number {
  const { name, message, stack } = error;
  const kept: Partial<Error> = { stack: typeof stack === 'string' ? stack : undefined };
  if (Object.hasOwn(error, 'message') || message) kept.message = String(message);
  if (Object.hasOwn(error, 'cause')) kept.cause = error.cause;
  const keys = Object.keys(kept);
  const typeIndex = ERROR_TYPES.findIndex((type) => type.name === name);
  encoder.i32[at] = Tag.ERROR | (Math.max(typeIndex, 0) << COUNT_SHIFT);
  encoder.i32[at + 1] = keys.length;
  return encoder.properties(kept, keys, at + 2, hint);
}

function writeItems(
  encoder: Encoder,
  items: readonly unknown[],
  at: number,
  hint: Hint,
  stepTo: (index: number) => string,
): number {
  let i = 0;
  try {
    for (; i < items.length; i++) at = encoder.value(items[i], at, hint);
  } catch (error) {
    throw Refusal.at(error, stepTo(i));
  }
  return at;
}
