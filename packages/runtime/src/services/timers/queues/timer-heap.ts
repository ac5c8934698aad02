import { enlarged, Slots } from './slots.js';
import type { TimerQueue } from './timer-queue.js';

/** A binary heap: logarithmic in everything. Items expire by deadline, and then in the order added. */
export class TimerHeap<T> implements TimerQueue<T> {
  /** A slot's first link is its index in the heap. */
  readonly #slots = new Slots<T>();
  #heap = new Int32Array(64);
  #size = 0;

  add(deadline: number, item: T): number {
    const slot = this.#slots.take(deadline, item);
    if (this.#size === this.#heap.length) this.#heap = enlarged(this.#heap);
    this.#put(slot, this.#rise(slot, this.#size++));
    return slot;
  }

  remove(slot: number): T {
    const gap = this.#slots.links[2 * slot]!;
    const last = this.#heap[--this.#size]!;
    if (last !== slot) this.#put(last, this.#sink(last, this.#rise(last, gap)));
    return this.#slots.free(slot);
  }

  earliest(): number {
    return this.#size === 0 ? Infinity : this.#slots.deadlines[this.#heap[0]!]!;
  }

  expire(now: number): T[] {
    const due: T[] = [];
    while (this.earliest() <= now) due.push(this.remove(this.#heap[0]!));
    return due;
  }

  /** Moves a gap up to where `slot` may go. */
  #rise(slot: number, gap: number): number {
    while (gap > 0) {
      const parent = (gap - 1) >> 1;
      if (this.#slots.compare(this.#heap[parent]!, slot) < 0) break;
      this.#put(this.#heap[parent]!, gap);
      gap = parent;
    }
    return gap;
  }

  /** Moves a gap down to where `slot` may go. */
  #sink(slot: number, gap: number): number {
    const heap = this.#heap;
    for (let child; (child = 2 * gap + 1) < this.#size; gap = child) {
      if (child + 1 < this.#size && this.#slots.compare(heap[child + 1]!, heap[child]!) < 0) child++;
      if (this.#slots.compare(slot, heap[child]!) < 0) break;
      this.#put(heap[child]!, gap);
    }
    return gap;
  }

  #put(slot: number, index: number): void {
    this.#heap[index] = slot;
    this.#slots.links[2 * slot] = index;
  }
}
