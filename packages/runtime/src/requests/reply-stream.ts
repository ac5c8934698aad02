import { Queue } from '../collections/queue.js';
import type { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import type { MessageType } from '../messages/message.js';
import { Expects, Kind } from '../transport/frame.js';
import { Call, type CallOptions } from './call.js';
import { STREAM_WINDOW } from './duty.js';

interface Reader {
  resolve(result: IteratorResult<unknown>): void;
  reject(error: Error): void;
}

const END: IteratorResult<unknown> = { done: true, value: undefined };

/** A call with many replies. Its timeout runs only while the reader waits for an item. */
export class ReplyStream extends Call implements AsyncIterableIterator<unknown> {
  readonly #items = new Queue<unknown>();
  readonly #readers = new Queue<Reader>();
  /** Thrown to the reader once it has had the items that came before. */
  #error: Error | undefined;
  #server: number | undefined;
  #takenSinceCredit = 0;

  constructor(actor: Actor, type: MessageType, reply: MessageType, options: CallOptions) {
    super(actor, type, reply, Expects.Stream, options);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    return new Promise((resolve, reject) => {
      this.#readers.push({ resolve, reject });
      this.#feed();
    });
  }

  return(): Promise<IteratorResult<unknown>> {
    this.settle('SATISFIED');
    this.#error = undefined;
    while (this.#items.length > 0) this.#items.shift();
    this.#feed();
    return Promise.resolve(END);
  }

  override arm(): void {
    this.actor.own(this);
  }

  override onReply(payload: unknown, envelope: Envelope, slot: number): void {
    if (this.#server === undefined) {
      this.#server = envelope.senderId;
      this.cancelOthers('SATISFIED', slot);
      this.slots = [slot];
    }
    if (envelope.senderId !== this.#server) return;
    this.#items.push(payload);
    this.actor.kernel.scheduler.yieldTo(this.actor);
    this.#feed();
  }

  override onOutcome(...[outcome, slot]: Parameters<Call['onOutcome']>): void {
    if (this.#server === undefined || slot === this.slots[0]) super.onOutcome(outcome, slot);
  }

  protected override conclude(error: Error | undefined): void {
    this.#error = error;
    this.#feed();
  }

  #feed(): void {
    while (this.#readers.length > 0 && (this.#items.length > 0 || this.isSettled)) {
      const reader = this.#readers.shift();
      if (this.#items.length > 0) reader.resolve({ done: false, value: this.#take() });
      else if (this.#error) reader.reject(this.#error);
      else reader.resolve(END);
    }
    if (this.#readers.length > 0) this.restartTimer();
    else this.stopTimer();
  }

  #take(): unknown {
    if (++this.#takenSinceCredit === STREAM_WINDOW / 2 && this.slots.length > 0 && !this.isSettled) {
      this.actor.kernel.outbox.signal(
        Kind.Credit,
        0,
        this.correlation,
        this.#takenSinceCredit,
        this.slots[0],
      );
      this.#takenSinceCredit = 0;
    }
    return this.#items.shift();
  }
}
