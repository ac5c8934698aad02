import { type Period, PERIOD_MS } from '../traffic/report.js';

const WINDOW_MS = 4000;
/** The window ends this long ago, since what is more recent may not have been reported yet. */
const LAG_MS = 1.5 * PERIOD_MS;
const SHORTEST_WINDOW_MS = 1000;

/** Messages a second over the last few seconds, from counts for periods that may overlap and leave gaps. */
export class Rate {
  #periods: (Period & { count: number })[] = [];
  #first = Infinity;

  add({ start, end }: Period, count: number): void {
    this.#first = Math.min(this.#first, start);
    this.#periods = this.#periods.filter((old) => old.end > end - WINDOW_MS - LAG_MS);
    this.#periods.push({ start, end, count });
  }

  at(now: number): number {
    const to = now - LAG_MS;
    const from = Math.max(to - WINDOW_MS, this.#first);
    let sum = 0;
    for (const { start, end, count } of this.#periods) {
      const overlap = Math.min(end, to) - Math.max(start, from);
      if (overlap > 0) sum += (count * overlap) / (end - start);
    }
    return (1000 * sum) / Math.max(to - from, SHORTEST_WINDOW_MS);
  }
}
