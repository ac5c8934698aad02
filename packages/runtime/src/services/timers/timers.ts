import { type Duration, type Endpoint, parseDuration } from '../../index.js';
import { perEndpoint } from '../service-link.js';
import type { Expiry } from './messages.js';
import { OwnTimers } from './own-timers.js';
import { deadlineAt, parseInterval } from './schedule.js';

/** A timer that has been started. */
export interface Timer<Cookie = undefined> {
  /** Never used for another timer. */
  readonly id: string;
  /** Its callback never runs again, even if an expiry is queued. Gives the cookie if the timer was running. */
  cancel(): Cookie | undefined;
  /** Makes it fire every `interval`, counted from now. Returns false if the timer has ended. */
  setInterval(interval: Duration): boolean;
}

export interface TimerOptions<Cookie> {
  /** Any value. It comes back on expiry and on cancel. */
  cookie?: Cookie;
}

const timersOf = perEndpoint((endpoint) => new OwnTimers(endpoint));

/**
 * A module's timers, kept by the `TimerService`. Callbacks wait their turn in the mailbox like handlers, and a
 * throw is a crash. So is starting a timer when the manifest has no `TimerService`.
 *
 * A negative, NaN or unreadable time throws a `RangeError`.
 */
export class Timers {
  readonly #endpoint: Endpoint;
  readonly #own: OwnTimers;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
    this.#own = timersOf(endpoint);
  }

  /** Calls back once, after a delay of any length. */
  after<Cookie = undefined>(
    delay: Duration,
    callback: (expiry: Expiry<Cookie>) => unknown,
    options?: TimerOptions<Cookie>,
  ): Timer<Cookie> {
    const deadline = this.#endpoint.clock.now() + parseDuration(delay);
    return this.#own.start(deadline, undefined, callback, options?.cookie as Cookie);
  }

  /** Calls back once at a date, or soon if it has passed. Setting the machine's clock later does not move it. */
  at<Cookie = undefined>(
    date: Date | number,
    callback: (expiry: Expiry<Cookie>) => unknown,
    options?: TimerOptions<Cookie>,
  ): Timer<Cookie> {
    return this.#own.start(
      deadlineAt(date, this.#endpoint.clock),
      undefined,
      callback,
      options?.cookie as Cookie,
    );
  }

  /**
   * Calls back at every multiple of `interval` from now, until the module is going down. After a stall it calls
   * back once, and says how many were `missed`.
   */
  every<Cookie = undefined>(
    interval: Duration,
    callback: (expiry: Expiry<Cookie>) => unknown,
    options?: TimerOptions<Cookie>,
  ): Timer<Cookie> {
    const ms = parseInterval(interval);
    return this.#own.start(this.#endpoint.clock.now() + ms, ms, callback, options?.cookie as Cookie);
  }

  /** Cancels one of this module's timers, as `Timer.cancel` does. */
  cancel(id: string): unknown {
    return this.#own.cancel(id);
  }

  /** Cancels all of this module's timers, and gives the cookie of each. */
  cancelAll(): unknown[] {
    return this.#own.cancelAll();
  }

  /** When the next timer of any module is due, on the scale of `clock.now()`. */
  earliest(): Promise<number | undefined> {
    return this.#own.earliest();
  }
}
