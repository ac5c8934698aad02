import { BusError } from '../errors/bus-error.js';
import type { Actor } from '../kernel/actor.js';
import { type Duration, parseDuration } from '../time/duration.js';

/** A module's view of time: real in a running system, virtual in a simulation. Its timers end with the module. */
export interface Clock {
  /** Monotonic milliseconds, from an origin that all threads share. */
  now(): number;
  /** Milliseconds since the epoch. */
  date(): number;
  /**
   * Calls back once, never early, outside the mailbox: wrap the work in `enqueue` to have it wait its turn.
   * A throw is a crash. Returns a function that cancels.
   */
  after(delay: Duration, callback: () => unknown): () => void;
  /** Rejects with `ABORTED` if the signal aborts first, and with `STOPPED` if the module ends. */
  sleep(duration: Duration, options?: { signal?: AbortSignal }): Promise<void>;
}

export function clockOf(actor: Actor): Clock {
  const { time } = actor.kernel;
  const schedule = (delay: Duration, fire: () => void, onAbandoned?: () => void): (() => void) => {
    const cancelTimer = time.after(parseDuration(delay), () => (actor.disown(timer), fire()));
    const timer = { abandon: () => (cancelTimer(), onAbandoned?.()) };
    actor.own(timer);
    return () => (actor.disown(timer), cancelTimer());
  };
  return {
    now: () => time.now(),
    date: () => time.date(),
    after: (delay, callback) => schedule(delay, () => void actor.invoke('a timer', callback)),
    sleep: (duration, { signal } = {}) =>
      new Promise((resolve, reject) => {
        const aborted = (): Error =>
          new BusError('ABORTED', `${actor.label}'s sleep was aborted`, { cause: signal?.reason });
        if (signal?.aborted) return reject(aborted());
        const abort = (): void => (cancel(), reject(aborted()));
        const finish = (error?: Error): void => {
          signal?.removeEventListener('abort', abort);
          if (error) reject(error);
          else resolve();
        };
        const cancel = schedule(duration, finish, () =>
          finish(actor.kernel.farewell(`${actor.label} has ended`)),
        );
        signal?.addEventListener('abort', abort, { once: true });
      }),
  };
}
