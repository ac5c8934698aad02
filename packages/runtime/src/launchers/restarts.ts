import type { RestartLimit } from '../manifest/spec.js';

const FIRST_BACK_OFF_MS = 10;
/** The back-off grows by this much between the first failure and the limit: by default, it doubles each time. */
const BACK_OFF_GROWTH = 32;

/** The recent failures of one module or thread, against its limit. */
export class Restarts {
  #times: number[] = [];

  constructor(private readonly limit: RestartLimit) {}

  /** Counts a failure. Gives the time to wait before the restart, or `undefined` if it is one too many. */
  fail(now: number): number | undefined {
    const { max, within } = this.limit;
    if (max === Infinity) return FIRST_BACK_OFF_MS;
    this.#times = this.#times.filter((time) => now - time < within);
    const earlier = this.#times.push(now) - 1;
    return earlier < max ? Math.round(FIRST_BACK_OFF_MS * BACK_OFF_GROWTH ** (earlier / max)) : undefined;
  }

  /** Why there is to be no restart. */
  get verdict(): string {
    const { max, within } = this.limit;
    return max === 0 ? "its restart policy is 'never'" : `that is more than ${max} times in ${within} ms`;
  }
}
