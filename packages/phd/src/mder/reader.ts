import { DecodeError } from './decode-error.js';

/** Part of an APDU that is not decoded yet. It is not a copy, so errors in it name the APDU's offsets. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

export function spanOf(bytes: Uint8Array): Span {
  return { bytes, start: 0, end: bytes.length };
}

export function bytesOf({ bytes, start, end }: Span): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** A big-endian cursor that never reads past the innermost length field. */
export class Reader {
  readonly bytes: Uint8Array;
  offset: number;
  #end: number;

  constructor({ bytes, start, end }: Span) {
    this.bytes = bytes;
    this.offset = start;
    this.#end = end;
  }

  get left(): number {
    return this.#end - this.offset;
  }

  /** Steps over `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.offset;
    if (length > this.#end - start) throw this.#short(length, start);
    this.offset = start + length;
    return start;
  }

  u8(): number {
    return this.bytes[this.skip(1)]!;
  }

  u16(): number {
    const at = this.skip(2);
    return (this.bytes[at]! << 8) | this.bytes[at + 1]!;
  }

  u32(): number {
    const { bytes } = this;
    const at = this.skip(4);
    return ((bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!) >>> 0;
  }

  /** Reads a length field and checks it against what is there, before anything is built from it. */
  length(): number {
    const length = this.u16();
    if (length <= this.left) return length;
    throw new DecodeError(`a length field says ${length} bytes but ${this.left} follow`, this.offset - 2);
  }

  span(length: number): Span {
    const start = this.skip(length);
    return { bytes: this.bytes, start, end: this.offset };
  }

  /** Confines reading to the next `length` bytes. Pass the result to `leave`. */
  enter(length: number): number {
    if (length > this.left) throw this.#short(length, this.offset);
    const outer = this.#end;
    this.#end = this.offset + length;
    return outer;
  }

  /** Skips whatever is unread of the part entered: devices pad, and later editions append fields. */
  leave(outer: number): void {
    this.offset = this.#end;
    this.#end = outer;
  }

  #short(length: number, at: number): DecodeError {
    return new DecodeError(`a field needs ${length} bytes but ${this.#end - at} are left`, at);
  }
}
