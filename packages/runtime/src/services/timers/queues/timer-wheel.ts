import { Buckets } from './buckets.js';
import { NONE, Slots } from './slots.js';
import type { TimerQueue } from './timer-queue.js';

/** Later ticks all count as this one, which keeps the arithmetic exact. */
const LAST_TICK = 2 ** 52;

/**
 * A hierarchical timing wheel: adding and removing take constant time. Items expire by their exact deadline,
 * and then in the order added; the resolution only decides how many share a spoke.
 *
 * Write ticks in base `spokes`. An item is on the level of the highest digit in which its tick differs from
 * the cursor, at the spoke of that digit. So lower levels are due first, and when the cursor reaches a spoke
 * of a higher level, its items move down.
 */
export class TimerWheel<T> implements TimerQueue<T> {
  readonly #slots = new Slots<T>();
  readonly #buckets: Buckets<T>;
  readonly #spokes: number;
  readonly #resolution: number;
  /** For each level: the ticks that a spoke spans, the items on it, and the tick at which its turn began. */
  readonly #spans: Float64Array;
  readonly #counts: Int32Array;
  readonly #origins: Float64Array;
  #cursor = 0;

  constructor(spokes: number, resolution: number) {
    const spans = [1];
    while (spans.at(-1)! <= LAST_TICK) spans.push(spans.at(-1)! * spokes);
    this.#spans = Float64Array.from(spans);
    this.#counts = new Int32Array(spans.length - 1);
    this.#origins = new Float64Array(spans.length - 1);
    this.#buckets = new Buckets(this.#slots, this.#counts.length * spokes);
    this.#spokes = spokes;
    this.#resolution = resolution;
  }

  add(deadline: number, item: T): number {
    const slot = this.#slots.take(deadline, item);
    this.#place(slot);
    return slot;
  }

  remove(slot: number): void {
    const tick = this.#tickOf(this.#slots.deadlines[slot]!);
    const level = this.#levelOf(tick);
    this.#counts[level]!--;
    this.#buckets.remove(this.#bucketOf(tick, level), slot);
    this.#slots.free(slot);
  }

  earliest(): number {
    const bucket = this.#firstBucket();
    return bucket === NONE ? Infinity : this.#buckets.earliest(bucket);
  }

  expire(now: number): T[] {
    const target = this.#tickOf(now);
    const due: number[] = [];
    for (let bucket; (bucket = this.#firstBucket()) !== NONE;) {
      const level = Math.floor(bucket / this.#spokes);
      const start = this.#origins[level]! + (bucket % this.#spokes) * this.#spans[level]!;
      if (start > target) break;
      this.#moveTo(start);
      // What is due anyway is not worth moving down.
      for (const slot of this.#buckets.takeUntil(now, bucket)) {
        this.#counts[level]!--;
        due.push(slot);
      }
      if (level === 0 && !this.#buckets.isEmpty(bucket)) break;
      for (const slot of this.#buckets.takeUntil(Infinity, bucket)) {
        this.#counts[level]!--;
        this.#place(slot);
      }
    }
    this.#moveTo(target);
    // Equal deadlines share a spoke, which keeps them in the order added, and the sort is stable.
    const { deadlines } = this.#slots;
    return due.sort((a, b) => deadlines[a]! - deadlines[b]!).map((slot) => this.#slots.free(slot));
  }

  #place(slot: number): void {
    const tick = this.#tickOf(this.#slots.deadlines[slot]!);
    const level = this.#levelOf(tick);
    this.#counts[level]!++;
    this.#buckets.add(this.#bucketOf(tick, level), slot);
  }

  #tickOf(time: number): number {
    const tick = Math.floor(time / this.#resolution);
    return tick < this.#cursor ? this.#cursor : tick > LAST_TICK ? LAST_TICK : tick;
  }

  #levelOf(tick: number): number {
    let level = 0;
    while (tick - this.#origins[level]! >= this.#spans[level + 1]!) level++;
    return level;
  }

  #bucketOf(tick: number, level: number): number {
    return level * this.#spokes + (((tick - this.#origins[level]!) / this.#spans[level]!) | 0);
  }

  #firstBucket(): number {
    const level = this.#counts.findIndex((count) => count > 0);
    if (level < 0) return NONE;
    let bucket = this.#bucketOf(this.#cursor, level);
    while (this.#buckets.isEmpty(bucket)) bucket++;
    return bucket;
  }

  #moveTo(tick: number): void {
    this.#cursor = tick;
    for (let level = 0; level < this.#origins.length; level++) {
      const turn = this.#spans[level + 1]!;
      if (tick - this.#origins[level]! < turn) break;
      this.#origins[level] = tick - (tick % turn);
    }
  }
}
