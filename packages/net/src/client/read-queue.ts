import { BusError, parseDuration, type Clock, type WaitOptions } from 'ringbus';
import type { Attempt, END } from '../protocol/stack.js';
import { onAbort } from './on-abort.js';

interface PendingRead {
  /** Settles the read if it can, and says whether it did. */
  retry(): boolean;
  cleanUp?: () => void;
}

/** The reads of one connection, served in the order asked. A read that gives up has taken nothing. */
export class ReadQueue {
  readonly #pending: PendingRead[] = [];
  #running = false;

  constructor(private readonly clock: Clock) {}

  read<Value, AtEnd>(
    attempt: () => Attempt<Value>,
    finish: (value: Value | typeof END) => Value | AtEnd,
    { timeout = Infinity, signal }: WaitOptions = {},
  ): Promise<Value | AtEnd> {
    return new Promise((resolve, reject: (error: Error) => void) => {
      const limit = parseDuration(timeout);
      const aborted = (cause: unknown): BusError =>
        new BusError('ABORTED', 'The read was aborted.', { cause });
      if (signal?.aborted) throw aborted(signal.reason);
      const read: PendingRead = {
        retry() {
          try {
            const value = attempt();
            if (value === undefined) return false;
            resolve(finish(value));
          } catch (error) {
            reject(error as Error);
          }
          this.cleanUp?.();
          return true;
        },
      };
      if (this.#pending.push(read) === 1) this.retry();
      if ((limit === Infinity && !signal) || this.#pending.at(-1) !== read) return;

      const giveUp = (error: Error): void => {
        read.cleanUp!();
        this.#pending.splice(this.#pending.indexOf(read), 1);
        reject(error);
        this.retry();
      };
      const late = (): void =>
        giveUp(new BusError('TIMEOUT', `The read was not satisfied within ${limit} ms.`));
      const cancelTimer = limit < Infinity ? this.clock.after(limit, late) : undefined;
      const stopListening = signal && onAbort(signal, (reason) => giveUp(aborted(reason)));
      read.cleanUp = () => (cancelTimer?.(), stopListening?.());
    });
  }

  /** Serves the reads that can be. An attempt may itself cause a call, which the loop makes up for. */
  retry(): void {
    if (this.#running) return;
    this.#running = true;
    while (this.#pending[0]?.retry()) this.#pending.shift();
    this.#running = false;
  }
}
