/*
 * Which threads listen for which types, so that a broadcast goes only where it is wanted.
 *
 *   version[type]      bumped after any change to the type's cells; senders cache a route until it moves
 *   cell[slot][type]   `stamp << 1 | listening`, stored by the slot's thread alone
 *
 * A stamp counts that thread's subscriptions to the type. A broadcast carries the stamp that its sender saw,
 * and the receiving thread withholds it from later subscribers, however long it was on its way.
 *
 * Senders load `version` plainly. If a subscription happened before a broadcast, then whatever ordered the
 * two also makes the new version visible; if nothing did, either outcome is right.
 */
import { MAX_THREADS } from './thread-table.js';

export const MAX_TYPES = 8191;
const STRIDE = MAX_TYPES + 1;

export class ListenerTable {
  static readonly BYTES = 4 * STRIDE * (1 + MAX_THREADS);

  readonly #words: Int32Array;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.#words = new Int32Array(buffer, byteOffset, length / 4);
  }

  version(type: number): number {
    return this.#words[type]!;
  }

  isListening(slot: number, type: number): boolean {
    return (Atomics.load(this.#words, STRIDE * (1 + slot) + type) & 1) === 1;
  }

  stamp(slot: number, type: number): number {
    return Atomics.load(this.#words, STRIDE * (1 + slot) + type) >>> 1;
  }

  publish(slot: number, type: number, stamp: number, listening: boolean): void {
    Atomics.store(this.#words, STRIDE * (1 + slot) + type, (stamp << 1) | Number(listening));
    this.invalidate(type);
  }

  invalidate(type: number): void {
    Atomics.add(this.#words, type, 1);
  }
}

/** How many subscriptions came between a stamp that a sender saw and the `latest`. Stamps wrap at 2^31. */
export function stampsSince(seen: number, latest: number): number {
  return (latest - seen) & 0x7fffffff;
}
