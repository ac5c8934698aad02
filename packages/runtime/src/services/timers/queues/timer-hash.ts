import { Buckets } from './buckets.js';
import { Slots } from './slots.js';
import type { TimerQueue } from './timer-queue.js';

/**
 * A hashed table: adding and removing take constant time, and expiring scans a share of all the items.
 * Nothing expires early, but items that expire together come in no particular order.
 */
export class TimerHash<T> implements TimerQueue<T> {
  readonly #slots = new Slots<T>();
  readonly #buckets: Buckets<T>;
  readonly #bucketCount: number;

  constructor(bucketCount: number) {
    this.#buckets = new Buckets(this.#slots, bucketCount);
    this.#bucketCount = bucketCount;
  }

  add(deadline: number, item: T): number {
    const slot = this.#slots.take(deadline, item);
    this.#buckets.add(this.#bucketOf(deadline), slot);
    return slot;
  }

  remove(slot: number): void {
    this.#buckets.remove(this.#bucketOf(this.#slots.deadlines[slot]!), slot);
    this.#slots.free(slot);
  }

  earliest(): number {
    let earliest = Infinity;
    for (let i = 0; i < this.#bucketCount; i++) earliest = Math.min(earliest, this.#buckets.earliest(i));
    return earliest;
  }

  expire(now: number): T[] {
    const due: T[] = [];
    for (let i = 0; i < this.#bucketCount; i++) {
      if (this.#buckets.earliest(i) > now) continue;
      for (const slot of this.#buckets.takeUntil(now, i)) due.push(this.#slots.free(slot));
    }
    return due;
  }

  /** Deadlines within one millisecond share a bucket, since they tend to expire together. */
  #bucketOf(deadline: number): number {
    return (Math.imul(deadline, 0x9e3779b1) >>> 8) % this.#bucketCount;
  }
}
