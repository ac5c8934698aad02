import { BusError, parseDuration, type Clock, type WaitOptions } from 'ringbus';
import { END, type Attempt } from '../protocol/stack.js';
import { onAbort } from './on-abort.js';

interface PendingRead {
  readonly attempt: () => Attempt<unknown>;
  readonly atEnd: unknown;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
  cleanUp: (() => void) | undefined;
}

/** The reads of one connection, served in the order asked. A read that gives up has taken nothing. */
export class ReadQueue {
  readonly #pending: PendingRead[] = [];
  #running = false;

  /** `run` makes each attempt. */
  constructor(
    private readonly clock: Clock,
    private readonly run: (attempt: () => Attempt<unknown>) => Attempt<unknown>,
  ) {}

  /** Tries `attempt` until it has a value, or gives `atEnd` when the stream is over. */
  read<Value, AtEnd>(
    attempt: () => Attempt<Value>,
    atEnd: AtEnd,
    options?: WaitOptions,
  ): Promise<Value | AtEnd> {
    return new Promise((resolve, reject) => {
      const read: PendingRead = { attempt, atEnd, resolve, reject, cleanUp: undefined };
      if (options) this.#limit(read, options);
      if (this.#pending.push(read) === 1) this.retry();
    });
  }

  /** Serves the reads that can be. An attempt may itself cause a call, which the loop makes up for. */
  retry(): void {
    if (this.#running) return;
    this.#running = true;
    for (let read; (read = this.#pending[0]) && this.#settle(read); this.#pending.shift()) read.cleanUp?.();
    this.#running = false;
  }

  #settle({ attempt, atEnd, resolve, reject }: PendingRead): boolean {
    try {
      const value = this.run(attempt);
      if (value === undefined) return false;
      resolve((value === END ? atEnd : value) as never);
    } catch (error) {
      reject(error);
    }
    return true;
  }

  #limit(read: PendingRead, { timeout = Infinity, signal }: WaitOptions): void {
    const limit = parseDuration(timeout);
    const aborted = (cause: unknown): BusError => new BusError('ABORTED', 'The read was aborted.', { cause });
    if (signal?.aborted) throw aborted(signal.reason);
    const giveUp = (error: Error): void => {
      read.cleanUp!();
      this.#pending.splice(this.#pending.indexOf(read), 1);
      read.reject(error);
      this.retry();
    };
    const late = (): void =>
      giveUp(new BusError('TIMEOUT', `The read was not satisfied within ${limit} ms.`));
    const cancelTimer = limit < Infinity ? this.clock.after(limit, late) : undefined;
    const stopListening = signal && onAbort(signal, (reason) => giveUp(aborted(reason)));
    read.cleanUp = () => (cancelTimer?.(), stopListening?.());
  }
}
