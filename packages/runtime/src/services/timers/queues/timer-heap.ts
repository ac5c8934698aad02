import { enlarged, Slots } from './slots.js';
import type { TimerQueue } from './timer-queue.js';

/** A binary heap: logarithmic in everything. Items expire by deadline, and then in the order added. */
export class TimerHeap<T> implements TimerQueue<T> {
  /** A slot's first link is its index in the heap, and its second a serial number. */
  readonly #slots = new Slots<T>();
  #heap = new Int32Array(64);
  #size = 0;
  #serial = 0;

  add(deadline: number, item: T): number {
    const slot = this.#slots.take(deadline, item);
    this.#slots.links[2 * slot + 1] = this.#serial = (this.#serial + 1) | 0;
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
      if (this.#precedes(this.#heap[parent]!, slot)) break;
      this.#put(this.#heap[parent]!, gap);
      gap = parent;
    }
    return gap;
  }

  /** Moves a gap down to where `slot` may go. */
  #sink(slot: number, gap: number): number {
    const heap = this.#heap;
    for (let child; (child = 2 * gap + 1) < this.#size; gap = child) {
      if (child + 1 < this.#size && this.#precedes(heap[child + 1]!, heap[child]!)) child++;
      if (this.#precedes(slot, heap[child]!)) break;
      this.#put(heap[child]!, gap);
    }
    return gap;
  }

  #precedes(a: number, b: number): boolean {
    const { deadlines, links } = this.#slots;
    // Serial numbers wrap, so they are compared by their difference.
    return (deadlines[a]! - deadlines[b]! || (links[2 * a + 1]! - links[2 * b + 1]!) | 0) < 0;
  }

  #put(slot: number, index: number): void {
    this.#heap[index] = slot;
    this.#slots.links[2 * slot] = index;
  }
}
