import { type Duration, message } from '../../index.js';

export const TIMER_SERVICE = { name: 'ringbus.timers', className: 'TimerService', entry: 'ringbus/services' };

/** One firing of a timer. */
export interface Expiry<Cookie = unknown> {
  readonly id: string;
  readonly cookie: Cookie;
  /** When it was due, on the scale of `clock.now()`. */
  readonly deadline: number;
  /** How many earlier firings of an interval this one stands in for, after a stall. */
  readonly missed: number;
}

/** Sent to a timer's owner when it is due. */
export const TimerExpired = message<Expiry>('ringbus.timers.Expired');

/** The reply to `ScheduleTimer`. `deadline` is on the scale of `clock.now()`. */
export const TimerScheduled = message<{ id: string; deadline: number }>('ringbus.timers.Scheduled');

/**
 * Starts a timer that belongs to the sender. It first expires after `delay`, at `date` or at `deadline`;
 * with none of them, after one `interval`.
 */
export const ScheduleTimer = message<{
  delay?: Duration;
  date?: Date | number;
  /** On the scale of `clock.now()`. */
  deadline?: number;
  /** Makes it repeat. At least 1 ms. */
  interval?: Duration;
  /** Comes back on expiry and on cancel. */
  cookie?: unknown;
  /**
   * The id of one of the sender's timers gives that timer this new schedule, and keeps its cookie unless there
   * is another. Without an id, the service makes one that it never uses again.
   */
  id?: string;
}>('ringbus.timers.Schedule').repliesWith(TimerScheduled);

/** The timers that a cancellation found still running. */
export const TimersCancelled = message<{ timers: { id: string; cookie: unknown }[] }>(
  'ringbus.timers.Cancelled',
);

/** Cancels one of the sender's timers. An expiry that was sent before still arrives. */
export const CancelTimer = message<{ id: string }>('ringbus.timers.Cancel').repliesWith(TimersCancelled);

/** Cancels all of the sender's timers. */
export const CancelAllTimers = message('ringbus.timers.CancelAll').repliesWith(TimersCancelled);

/** The reply to `GetEarliestExpiry`, on the scale of `clock.now()`; `undefined` if no timer will expire. */
export const EarliestExpiry = message<{ deadline: number | undefined }>('ringbus.timers.Earliest');

/** Asks when the next timer of any module is due. */
export const GetEarliestExpiry = message('ringbus.timers.GetEarliest').repliesWith(EarliestExpiry);
