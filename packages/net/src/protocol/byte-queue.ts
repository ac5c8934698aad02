const EMPTY = Buffer.alloc(0);

/** V8 keeps arrays this short in its heap, and asking for their `buffer` costs more than a copy. */
const ON_HEAP = 64;

/** The bytes of a value, which may share its memory. Text becomes UTF-8. */
export function toBuffer(data: unknown): Buffer {
  if (Buffer.isBuffer(data)) return data;
  if (typeof data === 'string') return Buffer.from(data);
  if (data instanceof Uint8Array) {
    return data.length <= ON_HEAP
      ? Buffer.from(data)
      : Buffer.from(data.buffer, data.byteOffset, data.length);
  }
  throw new TypeError(`Expected a Uint8Array or a string, but got ${data === null ? 'null' : typeof data}.`);
}

/** The bytes that have arrived and are not yet read, as a stream layer sees them. */
export interface ByteInput {
  readonly length: number;
  /** No more will come: what is here is the remainder. */
  readonly ended: boolean;
  /** The unread bytes, which stay unread. */
  peek(): Buffer;
  /** Where `pattern` first starts, or -1. Asking again with the same object searches only what is new. */
  indexOf(pattern: Uint8Array): number;
  /** Removes the first `count` bytes and returns them. They are the caller's to keep. */
  take(count: number): Buffer;
}

/**
 * Joins chunks into one run of bytes. Memory before `#end` is never written again, so what was taken
 * needs no copy. Growth by doubling and the remembered search keep a byte-at-a-time peer linear.
 */
export class ByteQueue implements ByteInput {
  ended = false;
  #buffer: Buffer = EMPTY;
  #start = 0;
  #end = 0;
  #pattern: Uint8Array | undefined;
  /** How many unread bytes are known not to start `#pattern`. */
  #searched = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  append(chunk: Buffer): void {
    if (this.length === 0) {
      this.#use(chunk, chunk.length);
      return;
    }
    if (this.#end + chunk.length > this.#buffer.length) {
      const grown = Buffer.allocUnsafe(2 * this.length + chunk.length);
      this.#use(grown, this.#buffer.copy(grown, 0, this.#start, this.#end));
    }
    this.#end += chunk.copy(this.#buffer, this.#end);
  }

  prepend(chunk: Buffer): void {
    const joined = Buffer.concat([chunk, this.peek()]);
    this.#use(joined, joined.length);
    this.#searched = 0;
  }

  peek(): Buffer {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  indexOf(pattern: Uint8Array): number {
    const from = pattern === this.#pattern ? this.#searched : 0;
    // The spare room after `#end` holds arbitrary bytes, and must not be searched.
    const filled = this.#end === this.#buffer.length ? this.#buffer : this.#buffer.subarray(0, this.#end);
    const found = filled.indexOf(pattern.length === 1 ? pattern[0]! : pattern, this.#start + from);
    this.#pattern = pattern;
    this.#searched = found < 0 ? Math.max(0, this.length - pattern.length + 1) : found - this.#start;
    return found < 0 ? -1 : this.#searched;
  }

  take(count: number): Buffer {
    if (!Number.isInteger(count) || count < 0 || count > this.length) {
      throw new RangeError(`Cannot take ${count} bytes when ${this.length} have arrived.`);
    }
    const taken = this.#buffer.subarray(this.#start, (this.#start += count));
    this.#searched = 0;
    if (this.length === 0) this.#use(EMPTY, 0); // an idle connection holds no chunk
    return taken;
  }

  #use(buffer: Buffer, length: number): void {
    this.#buffer = buffer;
    this.#start = 0;
    this.#end = length;
  }
}
