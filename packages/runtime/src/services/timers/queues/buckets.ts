import { NONE, type Slots } from './slots.js';

/** Lists of slots, newest first. A slot's two links are the next and the previous slot of its list. */
export class Buckets<T> {
  readonly #slots: Slots<T>;
  readonly #firsts: Int32Array;
  /** Each bucket's earliest deadline. NaN after that slot has left, until somebody asks. */
  readonly #earliest: Float64Array;

  constructor(slots: Slots<T>, count: number) {
    this.#slots = slots;
    this.#firsts = new Int32Array(count).fill(NONE);
    this.#earliest = new Float64Array(count).fill(Infinity);
  }

  isEmpty(bucket: number): boolean {
    return this.#firsts[bucket] === NONE;
  }

  add(bucket: number, slot: number): void {
    const { links, deadlines } = this.#slots;
    const next = this.#firsts[bucket]!;
    links[2 * slot] = next;
    links[2 * slot + 1] = NONE;
    if (next !== NONE) links[2 * next + 1] = slot;
    this.#firsts[bucket] = slot;
    if (deadlines[slot]! < this.#earliest[bucket]!) this.#earliest[bucket] = deadlines[slot]!;
  }

  remove(bucket: number, slot: number): void {
    const { links, deadlines } = this.#slots;
    const next = links[2 * slot]!;
    const previous = links[2 * slot + 1]!;
    if (previous === NONE) this.#firsts[bucket] = next;
    else links[2 * previous] = next;
    if (next !== NONE) links[2 * next + 1] = previous;
    if (deadlines[slot] === this.#earliest[bucket]) this.#earliest[bucket] = NaN;
  }

  earliest(bucket: number): number {
    if (Number.isNaN(this.#earliest[bucket])) {
      const { links, deadlines } = this.#slots;
      let earliest = Infinity;
      for (let slot = this.#firsts[bucket]!; slot !== NONE; slot = links[2 * slot]!) {
        earliest = Math.min(earliest, deadlines[slot]!);
      }
      this.#earliest[bucket] = earliest;
    }
    return this.#earliest[bucket]!;
  }

  /** Takes the slots whose deadline is `time` or earlier out of a bucket, oldest first. */
  takeUntil(time: number, bucket: number): number[] {
    const taken: number[] = [];
    const { links, deadlines } = this.#slots;
    for (let slot = this.#firsts[bucket]!; slot !== NONE; slot = links[2 * slot]!) {
      if (deadlines[slot]! > time) continue;
      this.remove(bucket, slot);
      taken.push(slot);
    }
    return taken.reverse();
  }
}
