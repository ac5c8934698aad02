/** Items that wait for their deadlines. A queue is handed the time, and never reads a clock. */
export interface TimerQueue<T> {
  /** Returns a handle, which is valid until the item is removed or has expired. */
  add(deadline: number, item: T): number;
  remove(handle: number): void;
  /** The earliest deadline, or `Infinity`. */
  earliest(): number;
  /** Takes out every item whose deadline is `now` or earlier, and no other. */
  expire(now: number): T[];
}
