import { inspect } from 'node:util';
import { type Clock, type Duration, parseDuration } from '../../index.js';

/** An interval in milliseconds. A shorter one than this could not be kept, and 0 would never let time pass. */
export function parseInterval(interval: Duration): number {
  const ms = parseDuration(interval);
  if (ms >= 1 && ms < Infinity) return ms;
  throw new RangeError(`An interval is finite and at least 1 ms, not ${inspect(interval)}`);
}

/** A date on the monotonic scale, so that setting the machine's clock later does not move the timer. */
export function deadlineAt(date: Date | number, clock: Clock): number {
  const time = date instanceof Date ? date.getTime() : date;
  if (Number.isFinite(time)) return clock.now() + (time - clock.date());
  throw new RangeError(`${inspect(date)} is not a date: give a Date, or milliseconds since the epoch`);
}

/** How many more firings of an interval have come due since the one at `deadline`. */
export function missedSince(deadline: number, interval: number, now: number): number {
  return Math.max(0, Math.floor((now - deadline) / interval));
}
