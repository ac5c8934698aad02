import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import { type Address, type Duration, Module, parseDuration, type PayloadOf } from '../../index.js';
import { Owners } from '../owners.js';
import { hasCode } from '../service-link.js';
import {
  CancelAllTimers,
  CancelTimer,
  GetEarliestExpiry,
  ScheduleTimer,
  TIMER_SERVICE,
  TimerExpired,
  type TimersCancelled,
} from './messages.js';
import { TimerHash } from './queues/timer-hash.js';
import { TimerHeap } from './queues/timer-heap.js';
import type { TimerQueue } from './queues/timer-queue.js';
import { TimerWheel } from './queues/timer-wheel.js';
import { deadlineAt, missedSince, parseInterval } from './schedule.js';

/** Every key is optional. */
export interface TimerServiceConfig {
  /** How timers are kept. Default `'wheel'`. With `'hash'`, those that are due together come in any order. */
  queue?: 'wheel' | 'heap' | 'hash';
  /** The spokes of each level of the wheel, or the buckets of the hashed table. Default 256. */
  spokes?: number;
  /** The time that a spoke of the wheel spans. It affects speed and never accuracy. Default 1 ms. */
  resolution?: Duration;
  /** When a timer expires, so do those that are due within this time, which saves waking. Default 0. */
  skew?: Duration;
}

interface Entry {
  readonly id: string;
  readonly owner: Address;
  readonly cookie: unknown;
  readonly interval: number | undefined;
  deadline: number;
  handle: number;
}

/** How long an expiry waits when its owner has so much unread that the bus refuses more. */
const RETRY_MS = 100;

const finiteDuration = (least: number): v.GenericSchema<Duration> =>
  v.custom<Duration>((duration) => {
    try {
      const ms = parseDuration(duration as Duration);
      return ms >= least && ms < Infinity;
    } catch {
      return false;
    }
  }, `Expected a finite duration of at least ${least} ms, such as 10 or '10ms'`);

/** Keeps the timers of every module, on one monotonic clock. `Timers` is its client. */
export class TimerService extends Module<TimerServiceConfig | undefined> {
  static readonly service = TIMER_SERVICE.name;
  static readonly config: StandardSchemaV1<TimerServiceConfig | undefined> = v.optional(
    v.strictObject({
      queue: v.optional(v.picklist(['wheel', 'heap', 'hash'])),
      spokes: v.optional(v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(65_536))),
      resolution: v.optional(finiteDuration(0.001)),
      skew: v.optional(finiteDuration(0)),
    }),
  );

  readonly #queue = createQueue(this.config);
  readonly #skew = parseDuration(this.config?.skew ?? 0);
  readonly #owners = new Owners<string, Entry>(this, (entries) => this.#cancel(entries));
  #idsMade = 0;
  #wakeAt = Infinity;
  #cancelWake: (() => void) | undefined;

  override onInit(): void {
    this.serve(ScheduleTimer, (schedule, { sender }) => this.#schedule(schedule, sender));
    this.serve(CancelTimer, ({ id }, { sender }) => {
      const entry = this.#owners.get(sender, id);
      return this.#cancel(entry === undefined ? [] : [entry]);
    });
    this.serve(CancelAllTimers, (_, { sender }) => this.#cancel(this.#owners.all(sender)));
    this.serve(GetEarliestExpiry, () => {
      const deadline = this.#queue.earliest();
      return { deadline: deadline === Infinity ? undefined : deadline };
    });
  }

  #schedule(schedule: PayloadOf<typeof ScheduleTimer>, owner: Address): { id: string; deadline: number } {
    const interval = schedule.interval === undefined ? undefined : parseInterval(schedule.interval);
    const deadline = this.#firstDeadline(schedule, interval);
    // An address is never reused, so neither is an id, even by this service's replacement.
    const id = schedule.id ?? `${this.address}#${++this.#idsMade}`;
    const replaced = this.#owners.get(owner, id);
    if (replaced !== undefined) this.#queue.remove(replaced.handle);
    const { cookie = replaced?.cookie } = schedule;
    const entry = { id, owner, cookie, interval, deadline, handle: 0 };
    entry.handle = this.#queue.add(deadline, entry);
    this.#owners.set(owner, id, entry);
    this.#wakeBy(deadline);
    return { id, deadline };
  }

  #firstDeadline({ delay, date, deadline }: PayloadOf<typeof ScheduleTimer>, interval?: number): number {
    const given = [delay, date, deadline].filter((time) => time !== undefined).length;
    if (given === 0 && interval !== undefined) return this.clock.now() + interval;
    if (given !== 1)
      throw new TypeError('A timer needs one of delay, date and deadline, or just an interval');
    if (delay !== undefined) return this.clock.now() + parseDuration(delay);
    if (date !== undefined) return deadlineAt(date, this.clock);
    if (typeof deadline === 'number' && deadline > -Infinity) return deadline;
    throw new RangeError("A timer's deadline is a number on the scale of clock.now()");
  }

  /** The wake-up is left as it is: one that finds nothing due costs less than a search at every cancel. */
  #cancel(entries: Entry[]): PayloadOf<typeof TimersCancelled> {
    for (const { owner, id, handle } of entries) {
      this.#queue.remove(handle);
      this.#owners.delete(owner, id);
    }
    return { timers: entries.map(({ id, cookie }) => ({ id, cookie })) };
  }

  #wakeBy(time: number): void {
    if (time >= this.#wakeAt) return;
    this.#cancelWake?.();
    this.#wakeAt = time;
    this.#cancelWake = this.clock.after(Math.max(0, time - this.clock.now()), () => this.#wake());
  }

  #wake(): void {
    const now = this.clock.now();
    const overloaded = new Set<Address>();
    for (const entry of this.#queue.expire(now + this.#skew)) {
      const isOver = entry.interval !== undefined && this.signal.aborted;
      if (!isOver && (overloaded.has(entry.owner) || !this.#fire(entry, now))) {
        overloaded.add(entry.owner);
        entry.handle = this.#queue.add(now + RETRY_MS, entry);
      } else if (isOver || entry.interval === undefined) {
        this.#owners.delete(entry.owner, entry.id);
      } else {
        entry.handle = this.#queue.add(entry.deadline, entry);
      }
    }
    this.#wakeAt = Infinity;
    this.#cancelWake = undefined;
    this.#wakeBy(this.#queue.earliest());
  }

  /** Tells the owner and moves an interval on, unless the owner can take no more. */
  #fire(entry: Entry, now: number): boolean {
    const { id, cookie, interval = 0 } = entry;
    const missed = interval === 0 ? 0 : missedSince(entry.deadline, interval, now);
    const deadline = entry.deadline + missed * interval;
    try {
      this.send(TimerExpired, { id, cookie, deadline, missed }, entry.owner);
    } catch (error) {
      if (hasCode(error, 'OVERLOADED')) return false;
      throw error;
    }
    // From the deadline and not from now, so that lateness does not add up.
    entry.deadline = deadline + interval;
    return true;
  }
}

function createQueue({
  queue = 'wheel',
  spokes = 256,
  resolution = 1,
}: TimerServiceConfig = {}): TimerQueue<Entry> {
  switch (queue) {
    case 'wheel':
      return new TimerWheel(spokes, parseDuration(resolution));
    case 'heap':
      return new TimerHeap<Entry>();
    case 'hash':
      return new TimerHash(spokes);
  }
}
