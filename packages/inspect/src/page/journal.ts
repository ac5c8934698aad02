import type { LoggedMessage } from './snapshot.js';

const RECENT = 1000;
const PER_FLOW = 50;
const CAPACITY = 4000;

/**
 * The messages that the log can show: the most recent, and beyond them the last few of each flow, so that a flood
 * does not wash out the rare one that someone is about to filter for. The server and the page each keep one.
 */
export class Journal {
  /** In the order of their ids. */
  messages: LoggedMessage[] = [];
  #trimAt = 2 * RECENT;

  get lastId(): number {
    return this.messages.at(-1)?.id ?? 0;
  }

  add(message: LoggedMessage): void {
    if (this.messages.push(message) >= this.#trimAt) this.#trim();
  }

  after(id: number): LoggedMessage[] {
    return this.messages.slice(this.messages.findLastIndex((message) => message.id <= id) + 1);
  }

  #trim(): void {
    const counts = new Map<string, number>();
    const kept = this.messages.toReversed().filter(({ type, from, to }, age) => {
      const key = JSON.stringify([type, from, to]);
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return age < RECENT || count <= PER_FLOW;
    });
    this.messages = kept.slice(0, CAPACITY).reverse();
    this.#trimAt = this.messages.length + RECENT;
  }
}
