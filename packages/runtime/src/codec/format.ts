// A payload is a sequence of 32-bit words. It never leaves the process, so the format has no version.
// Each value starts with a head word:
//
//   odd    a 31-bit integer, shifted left by one
//   even   bits 0-6 a tag, bit 7 SHARED, bits 8-31 a count whose meaning depends on the tag
//
// The only positions inside a payload are relative, so it can be moved by any multiple of 8 bytes.

/** Each tag, with its count and what follows the head word. */
export const enum Tag {
  UNDEFINED = 0,
  NULL = 2,
  FALSE = 4,
  TRUE = 6,
  /** Two words. */
  DOUBLE = 8,
  /** Count: 1 if negative. The magnitude as a hexadecimal string. */
  BIGINT = 10,
  /** Count: the length in the low byte, then a hash. Latin-1 characters, padded with zeros. */
  SHORT_STRING = 12,
  /** Count: 1 for UTF-16, 0 for Latin-1. A length in bytes, then the bytes. */
  STRING = 14,
  /** Count: the shape's id. One value for each of its keys. */
  SHAPED = 16,
  /** Count: properties. A key and a value for each. */
  RECORD = 18,
  /** Count: elements. A value for each. */
  ARRAY = 20,
  /** An array with holes or named properties. Count: properties. Its length, then as RECORD. */
  SPARSE_ARRAY = 22,
  /** Count: entries. A key and a value for each. */
  MAP = 24,
  /** Count: members. A value for each. */
  SET = 26,
  /** Count: an index into BINARY_TYPES. A length in bytes, then the bytes from the next multiple of 8. */
  BINARY = 28,
  /** The time, as a number. */
  DATE = 30,
  /** The source and the flags. */
  REGEXP = 32,
  /** Count: an index into ERROR_TYPES. A word with a number of properties, then as RECORD. */
  ERROR = 34,
  /** The primitive. */
  BOXED = 36,
  /** Count: how many words back the head of an object is. That head has SHARED set. */
  REFERENCE = 38,
}

export const TAG_MASK = 0x7f;
/** Marks an object that a REFERENCE points at, so that the decoder keeps track of no others. */
export const SHARED = 0x80;
export const COUNT_SHIFT = 8;

export const MAX_PAYLOAD_BYTES = 64 * 1024 * 1024;
/** Low enough that whatever one thread could encode fits the stack of the thread that decodes it. */
export const MAX_DEPTH = 1000;
export const MAX_SHAPE_KEYS = 48;
export const MAX_SHORT_LENGTH = 92;
/** The words of the longest short string, with its head. */
export const MAX_SHORT_WORDS = 1 + MAX_SHORT_LENGTH / 4;

export const ERROR_TYPES = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

export const BINARY_TYPES = [
  'Uint8Array',
  'ArrayBuffer',
  'DataView',
  'Int8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];
