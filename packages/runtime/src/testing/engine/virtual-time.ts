import type { TimeSource } from '../../time/time-source.js';

interface Timer {
  readonly due: number;
  readonly serial: number;
  readonly callback: () => void;
}

/** A clock that stands still until it is moved. Timers that are due together fire in the order they were set. */
export class VirtualTime implements TimeSource {
  #now = 0;
  #serial = 0;
  /** The next to fire is the last. */
  readonly #timers: Timer[] = [];

  constructor(
    private readonly epoch: number,
    private readonly onTimerSet: () => void,
  ) {}

  /** When the next timer is due, or `Infinity`. */
  get nextDue(): number {
    return this.#timers.at(-1)?.due ?? Infinity;
  }

  now(): number {
    return this.#now;
  }

  date(): number {
    return Math.floor(this.epoch + this.#now);
  }

  after(ms: number, callback: () => void): () => void {
    // A delay that rounds away would have code that waits out a remainder ask again for ever.
    const due = this.#now + (ms > 0 ? Math.max(ms, this.#now * Number.EPSILON) : 0);
    if (due === Infinity) return () => {};
    const timer = { due, serial: this.#serial++, callback };
    this.#timers.splice(this.#placeOf(timer), 0, timer);
    this.onTimerSet();
    return () => {
      const index = this.#placeOf(timer);
      if (this.#timers[index] === timer) this.#timers.splice(index, 1);
    };
  }

  /** `time` must not be past `nextDue`. */
  moveTo(time: number): void {
    this.#now = time;
  }

  /** A timer must be due. */
  fireNext(): void {
    this.#timers.pop()!.callback();
  }

  /** How many timers fire after this one. */
  #placeOf({ due, serial }: Timer): number {
    let [low, high] = [0, this.#timers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.#timers[middle]!;
      if ((other.due - due || other.serial - serial) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
