import { type RingPlace, ringBytes } from '../shared/ring.js';

/** About two milliseconds of small messages, so that a writer need not stall while its reader collects garbage. */
export const RING_CAPACITY = 1024 * 1024;

/**
 * The rings of a system. The host makes a block for each slot, holding the rings both ways between that slot and
 * every lower one, and posts it to the threads before the slot is first used. A ring that nobody writes to is
 * never touched, so it takes no memory.
 */
export class RingStore {
  constructor(
    readonly capacity: number,
    /** By slot. The main thread's is empty. */
    readonly blocks: SharedArrayBuffer[] = [new SharedArrayBuffer(0)],
    /** The next block that the host has posted, without waiting for the event loop. */
    private readonly fetch: () => SharedArrayBuffer | undefined = () => undefined,
  ) {}

  addSlot(): SharedArrayBuffer {
    const block = new SharedArrayBuffer(2 * this.blocks.length * ringBytes(this.capacity));
    this.blocks.push(block);
    return block;
  }

  /** The number of slots made so far. */
  get slots(): number {
    for (let block; (block = this.fetch());) this.blocks.push(block);
    return this.blocks.length;
  }

  place(writer: number, reader: number): RingPlace {
    const index = 2 * Math.min(writer, reader) + Number(writer < reader);
    const buffer = this.blocks[Math.max(writer, reader)]!;
    return { buffer, offset: index * ringBytes(this.capacity), capacity: this.capacity };
  }
}
