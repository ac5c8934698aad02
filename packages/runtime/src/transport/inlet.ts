import { Bytes } from '../codec/bytes.js';
import { type RingPlace, RingReader } from '../shared/ring.js';
import { Status, type ThreadTable } from '../shared/thread-table.js';
import { Kind, PIECE_HEADER_BYTES, Word } from './frame.js';

/** Where frames go. It must have decoded a frame before it runs anything that might read on. */
export interface FrameSink {
  /** It may run up to `budget` handlers there and then. It gives the amount of work that it did, at least 1. */
  accept(bytes: Bytes, at: number, budget: number): number;
}

/** The receiving end of the ring from one thread. */
export class Inlet {
  readonly ring: RingReader;
  /** Where the head stood at the time `#markedAt`. */
  #mark: number;
  #markedAt = 0;
  #whole: Bytes | undefined;

  constructor(
    readonly slot: number,
    place: RingPlace,
    private readonly threads: ThreadTable,
    private readonly status: Int32Array,
    private readonly sink: FrameSink,
  ) {
    this.ring = new RingReader(place);
    this.#mark = this.ring.taken;
    // A predecessor may have died between taking records and giving them back, or before it woke the writer.
    this.ring.release();
    threads.wake(slot);
  }

  /** Passes on the records that `ring.poll` has seen until about `limit` work is done, and says how much was. */
  read(limit: number, direct: boolean): number {
    const { ring, sink } = this;
    const { data } = ring;
    const budget = direct ? limit : 0;
    let count = 0;
    while (count < limit && ring.waiting > 0) {
      const at = ring.take();
      const isPiece = data.i32[(at >> 2) + Word.Flags] === (Kind.Piece as number);
      count += isPiece ? this.#assemble(at, budget) : sink.accept(data, at, budget);
    }
    if (ring.release()) this.threads.wake(this.slot);
    return count;
  }

  /** For how long the oldest record has waited, as far as earlier calls have seen. */
  delay(now: number): number {
    const { ring } = this;
    ring.poll();
    if (((this.#mark - ring.taken) | 0) <= 0)
      [this.#mark, this.#markedAt] = [(ring.taken + ring.waiting) | 0, now];
    return now - this.#markedAt;
  }

  /** A first piece discards what a dead writer left unfinished; later ones without it were a dead reader's. */
  #assemble(at: number, budget: number): number {
    const { i32, u8 } = this.ring.data;
    const offset = i32[(at >> 2) + Word.PieceOffset]!;
    if (offset === 0) {
      if (this.#whole === undefined) this.status[Status.InTransit]!++;
      this.#whole = new Bytes(new ArrayBuffer(i32[(at >> 2) + Word.WholeSize]!));
    }
    const whole = this.#whole;
    if (whole === undefined) return 1;
    const piece = u8.subarray(at + PIECE_HEADER_BYTES, at + i32[at >> 2]!);
    whole.u8.set(piece, offset);
    if (offset + piece.length < whole.u8.length) return 1;
    this.#whole = undefined;
    this.status[Status.InTransit]!--;
    return this.sink.accept(whole, 0, budget);
  }
}
