import { Bytes } from '../codec/bytes.js';
import { type RingPlace, RingReader } from '../shared/ring.js';
import { Status, type ThreadTable } from '../shared/thread-table.js';
import { Kind, PIECE_HEADER_BYTES, Word } from './frame.js';

/** Where frames go. It must have decoded a frame before it runs anything that might read on. */
export interface FrameSink {
  /** With `direct`, it may run a handler there and then. */
  accept(bytes: Bytes, at: number, direct: boolean): void;
}

/** The receiving end of the ring from one thread. */
export class Inlet {
  readonly ring: RingReader;
  #takenAtReview: number;
  #whole: Bytes | undefined;

  constructor(
    readonly slot: number,
    place: RingPlace,
    private readonly threads: ThreadTable,
    private readonly status: Int32Array,
    private readonly sink: FrameSink,
  ) {
    this.ring = new RingReader(place);
    this.#takenAtReview = this.ring.taken;
    // A predecessor may have died between taking records and giving them back, or before it woke the writer.
    this.ring.release();
    threads.wake(slot);
  }

  /** Passes on up to `limit` of the records that `ring.poll` has seen, and says how many. */
  read(limit: number, direct: boolean): number {
    const { ring, sink } = this;
    const { data } = ring;
    let count = 0;
    for (; count < limit && ring.waiting > 0; count++) {
      const at = ring.take();
      if (data.i32[(at >> 2) + Word.Flags] === (Kind.Piece as number)) this.#assemble(at, direct);
      else sink.accept(data, at, direct);
    }
    if (ring.release()) this.threads.wake(this.slot);
    return count;
  }

  /** Whether more waits than has been read since this was last asked. */
  isFallingBehind(): boolean {
    const read = (this.ring.taken - this.#takenAtReview) | 0;
    this.#takenAtReview = this.ring.taken;
    return this.ring.poll() && this.ring.waiting > read;
  }

  /** A first piece discards what a dead writer left unfinished; later ones without it were a dead reader's. */
  #assemble(at: number, direct: boolean): void {
    const { i32, u8 } = this.ring.data;
    const offset = i32[(at >> 2) + Word.PieceOffset]!;
    if (offset === 0) {
      if (this.#whole === undefined) this.status[Status.InTransit]!++;
      this.#whole = new Bytes(new ArrayBuffer(i32[(at >> 2) + Word.WholeSize]!));
    }
    const whole = this.#whole;
    if (whole === undefined) return;
    const piece = u8.subarray(at + PIECE_HEADER_BYTES, at + i32[at >> 2]!);
    whole.u8.set(piece, offset);
    if (offset + piece.length < whole.u8.length) return;
    this.#whole = undefined;
    this.status[Status.InTransit]!--;
    this.sink.accept(whole, 0, direct);
  }
}
