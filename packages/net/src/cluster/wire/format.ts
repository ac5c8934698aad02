/*
 * Values on the wire are MessagePack. The codec is written here because the libraries change payloads that threads
 * keep (-0, `undefined`, a `__proto__` key, a lone surrogate, a cycle), and put no bound on what input may allocate.
 *
 * Durable messages outlive releases, so nothing in this file may change its meaning.
 */

/** MessagePack's extension types, and the values that each one's data holds, one after another. */
export const enum Extension {
  /** The standard one. */
  Timestamp = -1,
  /** Nothing. */
  Undefined = 1,
  /** Hexadecimal digits, after a `-` if it is negative. */
  BigInt = 2,
  /** The bytes of a string that is not valid Unicode, as UTF-16LE. */
  Utf16 = 3,
  /** How many objects ago the same object began. Whatever is an object in JavaScript counts. */
  Reference = 4,
  /** A key and a value for each entry. */
  Map = 5,
  /** The members. */
  Set = 6,
  /** The source and the flags. */
  RegExp = 7,
  /** The class's name, then a key and a value for each of `message`, `stack` and `cause` that it has. */
  Error = 8,
  /** The class's name, and the bytes, little-endian. */
  Binary = 9,
  /** An array with holes or named properties: its length, then a key and a value for each property. */
  SparseArray = 10,
  /** The primitive. */
  Boxed = 11,
  /** Nothing. */
  InvalidDate = 12,
}

/** The bus's 64 MiB, with room for a header. */
export const MAX_PACKET_BYTES = 65 * 2 ** 20;
/** The bus's 1,000, with room for a header. */
export const MAX_DEPTH = 1008;
/** One byte can stand for a whole object, so the size alone does not bound the memory of a packet. */
export const MAX_OBJECTS = 2 ** 21;
export const MAX_ELEMENTS = 2 ** 24;

export const ERROR_FIELDS = ['message', 'stack', 'cause'];
