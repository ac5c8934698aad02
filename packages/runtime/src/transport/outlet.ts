import { Bytes } from '../codec/bytes.js';
import { Queue } from '../collections/queue.js';
import { RingWriter, type RingPlace } from '../shared/ring.js';
import { Status, type ThreadTable } from '../shared/thread-table.js';
import { Kind, PIECE_HEADER_BYTES, Word } from './frame.js';

const SLAB_BYTES = 256 * 1024;
/**
 * A writer must have a fence between its frame and its look at the reader's bell, or it may miss that the reader has
 * just gone to sleep. A burst of more frames than this gets one fence, at its end.
 */
const FENCED_FRAMES = 8;

/** A frame that waits on the heap for room in the ring. */
interface Parked {
  readonly bytes: Bytes;
  readonly at: number;
  readonly size: number;
  /** How much of it has gone, as pieces. */
  sent: number;
  readonly onSent: (() => void) | undefined;
}

/** The sending end of the ring to one thread. It takes frames of any size, keeps their order and never blocks. */
export class Outlet {
  /** The receiving thread's incarnation, as far as this thread has acted on it. */
  incarnation: number;
  readonly #ring: RingWriter;
  readonly #backlog = new Queue<Parked>();
  #slab: Bytes | undefined;
  #slabUsed = 0;
  /** Frames written since `confirm` or the reader's last sleep, up to the last that is fenced. */
  #run = 0;
  #piece: Bytes | undefined;

  constructor(
    readonly slot: number,
    place: RingPlace,
    private readonly threads: ThreadTable,
    private readonly status: Int32Array,
    /** Must see to it that `confirm` is called soon. */
    private readonly onBurst: () => void,
  ) {
    this.#ring = new RingWriter(place);
    this.incarnation = threads.incarnation(slot);
  }

  get isBacklogged(): boolean {
    return this.#backlog.length > 0;
  }

  backlogMark(): () => boolean {
    const last = this.isBacklogged ? this.#backlog.at(this.#backlog.length - 1) : undefined;
    return () => last === undefined || last.sent === last.size;
  }

  /** Whether `flush` would get anywhere. */
  get canFlush(): boolean {
    return this.isBacklogged && this.#ring.hasRoom(this.#nextRecordSize(this.#backlog.at(0)));
  }

  /** Writes the frame at the start of `from`, if it can go now. If not, `park` it. */
  write(from: Bytes, size: number): boolean {
    if (this.#backlog.length > 0 || size > this.#ring.maxRecord || !this.#ring.write(from, 0, size))
      return false;
    if (this.#run < FENCED_FRAMES) this.#announce();
    else if (this.threads.seemsAsleep(this.slot)) this.threads.wake(this.slot);
    return true;
  }

  /** Wakes the reader if it fell asleep just as the last frame of a burst was written. */
  confirm(): void {
    if (this.#run === FENCED_FRAMES) this.#fenceAndWake();
    this.#run = 0;
  }

  park(from: Bytes, size: number, onSent?: () => void): void {
    if (!this.isBacklogged) this.#slabUsed = 0;
    if (this.#slab === undefined || this.#slabUsed + size > SLAB_BYTES) {
      this.#slab = new Bytes(new ArrayBuffer(Math.max(size, SLAB_BYTES)));
      this.#slabUsed = 0;
    }
    this.#slab.copy(this.#slabUsed, from, 0, size);
    this.#backlog.push({ bytes: this.#slab, at: this.#slabUsed, size, sent: 0, onSent });
    this.#slabUsed += size;
    if (this.#slabUsed > SLAB_BYTES) this.#slab = undefined;
    this.status[Status.InTransit]!++;
    this.flush();
  }

  /** Moves as much of the backlog into the ring as fits, and has the reader say when more will. */
  flush(): void {
    let wrote = false;
    while (this.isBacklogged) {
      const parked = this.#backlog.at(0);
      const size = this.#nextRecordSize(parked);
      if (!this.#ring.hasRoom(size)) {
        this.#ring.stall();
        if (!this.#ring.hasRoom(size)) break;
      }
      wrote = true;
      if (parked.size > this.#ring.maxRecord) this.#writePiece(parked, size);
      else this.#ring.write(parked.bytes, parked.at, (parked.sent = size));
      if (parked.sent < parked.size) continue;
      this.#backlog.shift();
      this.status[Status.InTransit]!--;
      parked.onSent?.();
    }
    if (wrote) this.#fenceAndWake();
  }

  /** The reader has died with the pieces that it had, so a frame that is partly sent starts again. */
  restartPieces(): void {
    if (this.isBacklogged) this.#backlog.at(0).sent = 0;
  }

  #announce(): void {
    const isLast = ++this.#run === FENCED_FRAMES;
    this.#ring.fence(isLast);
    // Frames that each find the reader asleep are no burst.
    if (this.threads.wake(this.slot)) this.#run = 0;
    else if (isLast) this.onBurst();
  }

  #fenceAndWake(): void {
    this.#run = 0;
    this.#ring.fence();
    this.threads.wake(this.slot);
  }

  #nextRecordSize({ size, sent }: Parked): number {
    const { maxRecord } = this.#ring;
    return size > maxRecord ? Math.min(maxRecord, PIECE_HEADER_BYTES + size - sent) : size;
  }

  #writePiece(parked: Parked, size: number): void {
    const piece = (this.#piece ??= new Bytes(new ArrayBuffer(this.#ring.maxRecord)));
    piece.i32[Word.Size] = size;
    piece.i32[Word.Flags] = Kind.Piece;
    piece.i32[Word.WholeSize] = parked.size;
    piece.i32[Word.PieceOffset] = parked.sent;
    piece.copy(PIECE_HEADER_BYTES, parked.bytes, parked.at + parked.sent, size - PIECE_HEADER_BYTES);
    this.#ring.write(piece, 0, size);
    parked.sent += size - PIECE_HEADER_BYTES;
  }
}
