import type { ConnectionFailure } from '../failure.js';
import { ENTRY_COST } from '../options/socket-options.js';

/** The most that goes to a link at once. A large write goes in pieces, so that its progress shows. */
const BATCH = 65_536;

type Flushed = (failure?: ConnectionFailure) => void;

/** What has been written and the link does not have yet, and who waits for that. */
export class Outbox {
  #queue: Buffer[] = [];
  /** The first entry is the rest of a write that has been started. */
  #split = false;
  /** Positions in the stream: `#confirmed <= #taken <= #accepted`. */
  #confirmed = 0;
  #taken = 0;
  #accepted = 0;
  readonly #waiters: { position: number; done: Flushed }[] = [];

  get empty(): boolean {
    return this.#confirmed === this.#accepted;
  }

  /** The memory that waits behind the batch in flight. */
  get size(): number {
    return this.#accepted - this.#taken + ENTRY_COST * this.#queue.length;
  }

  push(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.#queue.push(bytes);
    this.#accepted += bytes.length;
  }

  /** Calls `done` when everything pushed so far is confirmed, or lost. */
  flush(done: Flushed): void {
    if (this.empty) done();
    else this.#waiters.push({ position: this.#accepted, done });
  }

  /** The next batch, unless one is in flight. Small writes are joined, which saves system calls. */
  take(): Buffer | undefined {
    const queue = this.#queue;
    const first = queue[0];
    if (!first || this.#taken > this.#confirmed) return undefined;
    this.#split = first.length > BATCH;
    let batch: Buffer;
    if (this.#split) {
      batch = first.subarray(0, BATCH);
      queue[0] = first.subarray(BATCH);
    } else {
      let count = 1;
      let length = first.length;
      while (count < queue.length && (length += queue[count]!.length) <= BATCH) count++;
      batch = count === 1 ? queue.shift()! : Buffer.concat(queue.splice(0, count));
    }
    this.#taken += batch.length;
    return batch;
  }

  /** The batch in flight has been written. */
  confirm(): void {
    this.#confirmed = this.#taken;
    while (this.#waiters[0] && this.#waiters[0].position <= this.#confirmed) this.#waiters.shift()!.done();
  }

  /** Gives up the writes that a lost link had started, so that the next link begins with a whole one. */
  dropStarted(failure: ConnectionFailure): void {
    if (this.#split) this.#taken += this.#queue.shift()!.length;
    this.#split = false;
    // Whoever waits now waits for the lost bytes too.
    const waiters = this.#taken > this.#confirmed ? this.#waiters.splice(0) : [];
    this.#confirmed = this.#taken;
    for (const { done } of waiters) done(failure);
  }

  dropAll(failure: ConnectionFailure): void {
    this.#queue = [];
    this.#split = false;
    this.#taken = this.#accepted;
    this.dropStarted(failure);
  }
}
