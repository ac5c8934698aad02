import { MAX_PACKET_BYTES } from './format.js';
import { BadPacket, type Body } from './packet.js';

/** For all the packets that are partly here. */
const BUDGET_BYTES = 4 * MAX_PACKET_BYTES;
/** What a piece is taken to cost beyond its bytes. */
const PIECE_OVERHEAD = 1024;

interface Partial {
  readonly size: number;
  readonly pieces: Uint8Array[];
  received: number;
  cost: number;
  isStale: boolean;
}

/** Joins pieces. A sender publishes those of one packet in order, with nothing between them. */
export class Assembly {
  readonly #partials = new Map<string, Partial>();
  #cost = 0;

  /**
   * Gives the whole packet with its last piece. One whose beginning was missed is passed over.
   * @param source Stands for the sender and the subject.
   */
  add(source: string, { offset, size, bytes }: Body<'piece'>): Uint8Array | undefined {
    if (offset === 0) {
      this.#forget(source);
      if (size > MAX_PACKET_BYTES) throw new BadPacket('oversized', `it would have ${size} bytes`);
      this.#partials.set(source, { size, pieces: [], received: 0, cost: 0, isStale: false });
    }
    const partial = this.#partials.get(source);
    if (partial === undefined) return undefined;
    const cost = bytes.length + PIECE_OVERHEAD;
    const fits = offset === partial.received && size === partial.size && offset + bytes.length <= size;
    if (!fits || this.#cost + cost > BUDGET_BYTES) {
      this.#forget(source);
      if (fits) throw new BadPacket('oversized', 'too many large packets are arriving at once');
      throw new BadPacket('malformed', 'its pieces do not fit together');
    }
    partial.pieces.push(bytes);
    partial.received += bytes.length;
    partial.cost += cost;
    partial.isStale = false;
    this.#cost += cost;
    if (partial.received < size) return undefined;
    this.#forget(source);
    return Buffer.concat(partial.pieces);
  }

  /** Forgets the packets that have had no piece since the last sweep, and says how many. */
  sweep(): number {
    const before = this.#partials.size;
    for (const [source, partial] of this.#partials) {
      if (partial.isStale) this.#forget(source);
      partial.isStale = true;
    }
    return before - this.#partials.size;
  }

  #forget(source: string): void {
    this.#cost -= this.#partials.get(source)?.cost ?? 0;
    this.#partials.delete(source);
  }
}
