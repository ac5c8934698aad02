/** The upper bounds of the buckets, in milliseconds. */
export const BOUNDS = [0.01, 0.1, 1, 5, 25, 100, 500, 2500, 10_000, Infinity];

/** How long handlers took. It is plain data, because it crosses threads. */
export interface Timings {
  count: number;
  totalMs: number;
  maxMs: number;
  /** For each bound, how many took no longer than it, and longer than the one before. */
  readonly buckets: number[];
}

export function noTimings(): Timings {
  return { count: 0, totalMs: 0, maxMs: 0, buckets: BOUNDS.map(() => 0) };
}

/** Adds a measurement that stands for `weight` messages. */
export function record(timings: Timings, ms: number, weight: number): void {
  timings.count += weight;
  timings.totalMs += ms * weight;
  timings.maxMs = Math.max(timings.maxMs, ms);
  timings.buckets[BOUNDS.findIndex((bound) => ms <= bound)]! += weight;
}

export function merge(into: Timings, { count, totalMs, maxMs, buckets }: Readonly<Timings>): void {
  into.count += count;
  into.totalMs += totalMs;
  into.maxMs = Math.max(into.maxMs, maxMs);
  buckets.forEach((each, i) => (into.buckets[i]! += each));
}
