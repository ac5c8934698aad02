/*
 * A single-producer, single-consumer queue of records in shared memory.
 *
 *   byte 0    HEAD     bytes ever written. The writer stores it once a record is whole.
 *   byte 4    BURST    1 while the writer may be leaving out its fences. The writer stores it, atomically.
 *   byte 128  TAIL     bytes given back to the writer. The reader stores it, atomically, now and then.
 *   byte 132  STALLED  1 while the writer waits for room. The writer sets it and the reader clears it.
 *   byte 256  CURSOR   bytes taken. The reader stores it before it acts on a record, and only the reader's
 *                      successor loads it: that is why a thread's death repeats nothing and skips nothing.
 *   byte 384  records  each a multiple of 8 bytes that starts with its size. A record never straddles the
 *                      end: the size WRAP says that the next one is at the start.
 *
 * The counters wrap at 2^32, and only their differences mean anything. Each side works from a stale copy of
 * the other's counter, which can only make it wait for longer than it must. The three groups are two cache
 * lines apart because processors fetch lines in pairs. Only to fetch their lines early, the writer stores zeros in
 * room that is free, and the reader loads bytes that may not be a record yet and makes no use of them.
 */
import { Bytes } from '../codec/bytes.js';

const HEAD = 0;
const BURST = 1;
const TAIL = 32;
const STALLED = 33;
const CURSOR = 64;
const CONTROL_BYTES = 384;
const WRAP = -1;
const CACHE_LINE_BYTES = 64;
const BLOCK_BYTES = 1024;

/**
 * An atomic store stalls until the record's cache lines have come back from the reader, which costs more than all
 * the rest of a send. On x86 stores become visible in program order, so a plain one publishes a record as well.
 */
const STORES_ARE_ORDERED = process.arch === 'x64';

/** Where a ring lies. `capacity` is a power of two. */
export interface RingPlace {
  readonly buffer: SharedArrayBuffer;
  readonly offset: number;
  readonly capacity: number;
}

export function ringBytes(capacity: number): number {
  return CONTROL_BYTES + capacity;
}

export class RingWriter {
  /** The largest record that fits, with the gap at a wrap, in the three quarters that an idle reader leaves free. */
  readonly maxRecord: number;
  readonly #control: Int32Array;
  readonly #data: Bytes;
  readonly #capacity: number;
  #head: number;
  #tail: number;

  constructor({ buffer, offset, capacity }: RingPlace) {
    this.#control = new Int32Array(buffer, offset, CONTROL_BYTES / 4);
    this.#data = new Bytes(buffer, offset + CONTROL_BYTES, capacity);
    this.#capacity = capacity;
    this.maxRecord = (capacity / 8) * 3;
    this.#head = Atomics.load(this.#control, HEAD);
    this.#tail = Atomics.load(this.#control, TAIL);
  }

  /** Copies in a record, which starts with its `size`. False if there is no room. */
  write(from: Bytes, at: number, size: number): boolean {
    if (!this.#fits(size) && !this.hasRoom(size)) return false;
    let position = this.#head & (this.#capacity - 1);
    let advance = size;
    if (position + size > this.#capacity) {
      this.#data.i32[position >> 2] = WRAP;
      advance += this.#capacity - position;
      position = 0;
    }
    this.#data.copy(position, from, at, size);
    this.#head = (this.#head + advance) | 0;
    if (STORES_ARE_ORDERED) this.#control[HEAD] = this.#head;
    else Atomics.store(this.#control, HEAD, this.#head);
    if ((position ^ (position + size)) >= BLOCK_BYTES) this.#claimNextBlock();
    return true;
  }

  /** Orders what has been written before whatever this thread loads next, and says whether later writes will be. */
  fence(isLast = false): void {
    Atomics.store(this.#control, BURST, isLast ? 1 : 0);
  }

  hasRoom(size: number): boolean {
    this.#tail = Atomics.load(this.#control, TAIL);
    return this.#fits(size);
  }

  /** Asks the reader to say when it has made room. Check `hasRoom` afterwards: it may just have. */
  stall(): void {
    Atomics.store(this.#control, STALLED, 1);
  }

  /**
   * The lines ahead are still in the reader's cache. Stores that come close together fetch theirs side by side, where
   * each record would wait for its own. It takes a sixth off a small message.
   */
  #claimNextBlock(): void {
    const start = (this.#head + BLOCK_BYTES) & -BLOCK_BYTES;
    if (((start + BLOCK_BYTES - this.#tail) | 0) > this.#capacity) return;
    const { u8 } = this.#data;
    const position = start & (this.#capacity - 1);
    for (let at = position; at < position + BLOCK_BYTES; at += CACHE_LINE_BYTES) u8[at] = 0;
  }

  #fits(size: number): boolean {
    const toEnd = this.#capacity - (this.#head & (this.#capacity - 1));
    return ((this.#head - this.#tail) | 0) + (size > toEnd ? toEnd + size : size) <= this.#capacity;
  }
}

export class RingReader {
  readonly data: Bytes;
  /** It means nothing. It is stored so that the compiler keeps the loads that make it. */
  glimpse = 0;
  readonly #control: Int32Array;
  readonly #capacity: number;
  #head: number;
  #cursor: number;
  #tail: number;

  constructor({ buffer, offset, capacity }: RingPlace) {
    this.#control = new Int32Array(buffer, offset, CONTROL_BYTES / 4);
    this.data = new Bytes(buffer, offset + CONTROL_BYTES, capacity);
    this.#capacity = capacity;
    this.#tail = Atomics.load(this.#control, TAIL);
    this.#head = this.#cursor = Atomics.load(this.#control, CURSOR);
  }

  /** Bytes ever taken, wrapping. */
  get taken(): number {
    return this.#cursor;
  }

  /** Bytes that waited at the last `poll` and have not been taken since. */
  get waiting(): number {
    return (this.#head - this.#cursor) | 0;
  }

  get isInBurst(): boolean {
    return Atomics.load(this.#control, BURST) === 1;
  }

  /** Looks for new records, and says whether any wait. */
  poll(): boolean {
    // The next record's lines are then on their way together with the head's, and not after it.
    const { u8 } = this.data;
    const mask = this.#capacity - 1;
    this.glimpse = u8[this.#cursor & mask]! | u8[(this.#cursor + CACHE_LINE_BYTES - 8) & mask]!;
    this.#head = Atomics.load(this.#control, HEAD);
    return this.#head !== this.#cursor;
  }

  /** Takes a waiting record and gives its position in `data`, where it stays until `release`. */
  take(): number {
    const words = this.data.i32;
    let position = this.#cursor & (this.#capacity - 1);
    let advance = words[position >> 2]!;
    if (advance === WRAP) {
      advance = this.#capacity - position + words[0]!;
      position = 0;
    }
    this.#control[CURSOR] = this.#cursor = (this.#cursor + advance) | 0;
    return position;
  }

  /**
   * Gives the records taken back to the writer, a quarter of the ring at a time, so that a stalled writer
   * wakes to a useful amount of room. True if it must be woken.
   */
  release(): boolean {
    if (((this.#cursor - this.#tail) | 0) < this.#capacity >> 2) return false;
    Atomics.store(this.#control, TAIL, (this.#tail = this.#cursor));
    return Atomics.exchange(this.#control, STALLED, 0) === 1;
  }
}
