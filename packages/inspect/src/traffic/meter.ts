import type { Delivery, Flow, Follower } from 'ringbus/extend';
import { whenDone } from '../when-done.js';
import type { Reading } from './report.js';
import { noTimings, record } from './timings.js';

/** So many messages of a flow are all seen in each period. After them, the gaps grow with the count. */
export const SEEN_IN_FULL = 50;

/** What a meter takes from its thread. */
export interface Surroundings {
  now(): number;
  random(): number;
  /** It has something to report. */
  wake(meter: Meter): void;
  /** Offers the `nth` message of the period to the log, and says whether that took it. */
  log(flow: Flow, delivery: Delivery, nth: number, skipped: number): boolean;
}

/** Counts a flow's messages exactly, and times a sample of them: about 120 out of a million. */
export class Meter implements Follower {
  skip = 0;
  /** What `skip` was last set to. The difference is how many have passed unseen. */
  #granted = 0;
  #count = 0;
  #unlogged = 0;
  #untimed = 0;
  #lastMs: number | undefined;
  #isReply = false;
  #timings = noTimings();

  constructor(
    private readonly flow: Flow,
    private readonly surroundings: Surroundings,
  ) {}

  around(delivery: Delivery, handle: () => unknown): unknown {
    const { flow, surroundings } = this;
    const weight = 1 + this.#countUnseen();
    const nth = ++this.#count;
    surroundings.wake(this);
    this.#isReply = delivery.kind === 'reply';
    const isLogged = nth <= SEEN_IN_FULL && surroundings.log(flow, delivery, nth, this.#unlogged);
    this.#unlogged = isLogged ? 0 : this.#unlogged + 1;
    // At random, so that traffic with a period is not always caught in the same phase.
    if (nth >= SEEN_IN_FULL) this.skip = this.#granted = Math.floor((surroundings.random() * nth) / 4) | 0;
    if (!this.#hasHandler) return handle();
    const start = surroundings.now();
    return whenDone(handle, () => {
      this.#lastMs = surroundings.now() - start;
      record(this.#timings, this.#lastMs, weight);
      surroundings.wake(this);
    });
  }

  /** Ends the period. Those that passed after the last sample are taken to have been like it. */
  take(): Reading {
    const unseen = this.#countUnseen();
    if (this.#hasHandler) this.#untimed += unseen;
    if (this.#untimed > 0 && this.#lastMs !== undefined) {
      record(this.#timings, this.#lastMs, this.#untimed);
      this.#untimed = 0;
    }
    const reading = { ...this.flow, isReply: this.#isReply, count: this.#count, timings: this.#timings };
    this.#count = 0;
    this.#timings = noTimings();
    return reading;
  }

  get #hasHandler(): boolean {
    return !this.#isReply && this.flow.to !== undefined;
  }

  #countUnseen(): number {
    const unseen = this.#granted - this.skip;
    this.skip = this.#granted = 0;
    this.#count += unseen;
    this.#unlogged += unseen;
    return unseen;
  }
}
