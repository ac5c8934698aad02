import type { Endpoint } from '../../index.js';
import { hasCode, ServiceLink } from '../service-link.js';
import {
  CancelAllTimers,
  CancelTimer,
  type Expiry,
  GetEarliestExpiry,
  ScheduleTimer,
  TIMER_SERVICE,
  TimerExpired,
} from './messages.js';
import { missedSince, parseInterval } from './schedule.js';
import type { Timer } from './timers.js';

interface Running {
  readonly id: string;
  readonly callback: (expiry: Expiry<never>) => unknown;
  readonly cookie: unknown;
  deadline: number;
  interval: number | undefined;
}

/**
 * The owner's record of its running timers. It has the last word on whether a callback runs, since expiries may
 * be on their way or queued, and it is enough to start them all again if the service is replaced.
 */
export class OwnTimers {
  readonly #endpoint: Endpoint;
  readonly #link: ServiceLink;
  readonly #running = new Map<string, Running>();
  #idsMade = 0;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
    this.#link = new ServiceLink(endpoint, TIMER_SERVICE, () => this.#restore());
    endpoint.on(TimerExpired, (expiry) => this.#expire(expiry));
  }

  start<Cookie>(
    deadline: number,
    interval: number | undefined,
    callback: (expiry: Expiry<Cookie>) => unknown,
    cookie: Cookie,
  ): Timer<Cookie> {
    if (typeof callback !== 'function') throw new TypeError("A timer's callback must be a function");
    const id = `${this.#endpoint.address}#${++this.#idsMade}`;
    const timer = { id, callback, cookie, deadline, interval };
    this.#running.set(id, timer);
    this.#schedule(timer);
    return {
      id,
      cancel: () => this.cancel(id) as Cookie | undefined,
      setInterval: (duration) => this.#setInterval(timer, parseInterval(duration)),
    };
  }

  cancel(id: string): unknown {
    const timer = this.#running.get(id);
    if (this.#running.delete(id)) this.#link.forget(CancelTimer, { id });
    return timer?.cookie;
  }

  cancelAll(): unknown[] {
    const cookies = Array.from(this.#running.values(), ({ cookie }) => cookie);
    this.#running.clear();
    this.#link.forget(CancelAllTimers, undefined);
    return cookies;
  }

  async earliest(): Promise<number | undefined> {
    return (await this.#link.request(GetEarliestExpiry, undefined)).deadline;
  }

  #setInterval(timer: Running, interval: number): boolean {
    if (!this.#running.has(timer.id)) return false;
    timer.interval = interval;
    timer.deadline = this.#endpoint.clock.now() + interval;
    this.#schedule(timer);
    return true;
  }

  #schedule(timer: Running): void {
    const { id, deadline, interval } = timer;
    this.#link.request(ScheduleTimer, { id, deadline, interval }).catch((error: unknown) => {
      if (!this.#running.has(id) || this.#endpoint.signal.aborted) return;
      if (hasCode(error, 'RECEIVER_GONE')) return this.#schedule(timer);
      this.#running.delete(id);
      this.#link.crash(error);
    });
  }

  async #restore(): Promise<void> {
    for (const timer of this.#running.values()) {
      this.#schedule(timer);
      await this.#endpoint.drained();
    }
  }

  #expire({ id, deadline }: Expiry): unknown {
    const timer = this.#running.get(id);
    if (timer === undefined) return undefined;
    const { interval, cookie, callback } = timer;
    let missed = 0;
    if (interval === undefined) {
      this.#running.delete(id);
    } else {
      // When this module is what stalled, its expiries queue up. The first stands in for the rest.
      const ahead = Math.round((deadline - timer.deadline) / interval);
      if (ahead < 0 || this.#endpoint.signal.aborted) return undefined;
      missed = Math.max(ahead, missedSince(timer.deadline, interval, this.#endpoint.clock.now()));
      deadline = timer.deadline + missed * interval;
      timer.deadline = deadline + interval;
    }
    return callback({ id, cookie: cookie as never, deadline, missed });
  }
}
