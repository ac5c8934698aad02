import type { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import type { MessageType } from '../messages/message.js';
import { Call } from '../requests/call.js';
import { graver, NOBODY, type Outcome } from '../requests/outcome.js';
import { Expects, Kind } from '../transport/frame.js';
import type { Speaker } from './parcel.js';

/** A request from another system. */
export interface Question {
  readonly type: MessageType;
  readonly payload: unknown;
  readonly to: string | undefined;
  /** Without one it asks for a receipt: it ends with `DONE` when every handler has finished. */
  readonly reply?: MessageType;
  readonly isStream?: boolean;
  /** The reply, after which nothing is called; or an item of a stream. The mailbox waits for a promise. */
  onReply?(payload: unknown, speaker: Speaker, size: number): unknown;
  onEnd(outcome: Outcome): void;
}

/** A question that is waiting for its answer. */
export interface Asked {
  /** Lets the server of a stream send more items. */
  allow(items: number): void;
  /** Nothing is called afterwards. A later reply is dropped if the requester `isSatisfied`, or else is a dead letter. */
  cancel(isSatisfied?: boolean): void;
}

/** Passes on what happens to a request as it happens, so that it keeps its order with the server's other messages. */
export class RelayedCall extends Call implements Asked {
  #outcome = NOBODY;
  #isFinished = false;
  #server: number | undefined;

  constructor(
    gateway: Actor,
    private readonly question: Question,
  ) {
    const { type, reply, isStream, to } = question;
    const expects = reply === undefined ? Expects.Receipt : isStream ? Expects.Stream : Expects.Reply;
    super(gateway, type, reply, expects, { to, timeout: Infinity, signal: undefined });
  }

  allow(items: number): void {
    if (this.#server !== undefined && !this.isSettled && this.slots.length > 0)
      this.actor.kernel.outbox.signal(Kind.Credit, 0, this.correlation, items, this.slots[0]);
  }

  cancel(isSatisfied = false): void {
    this.settle(isSatisfied ? 'SATISFIED' : 'ABORTED');
  }

  override onReply(payload: unknown, { senderId, sender, extras, size }: Envelope, slot: number): void {
    if (this.expects === Expects.Reply) this.settle('SATISFIED', slot);
    else if (this.#server === undefined) {
      this.#server = senderId;
      this.cancelOthers('SATISFIED', slot);
      this.slots = [slot];
    } else if (senderId !== this.#server) return;
    this.#inTurn(() => this.question.onReply?.(payload, { from: sender, context: extras?.context }, size));
  }

  override onOutcome(outcome: Outcome, slot: number): void {
    if (this.#server !== undefined && slot !== this.slots[0]) return;
    this.#outcome = outcome.code === 'REJECTED' ? outcome : graver(this.#outcome, outcome);
    super.onOutcome(outcome, slot);
  }

  override finish(): void {
    this.#isFinished = true;
    super.finish();
  }

  protected override conclude(): void {
    const outcome: Outcome = this.#isFinished ? this.#outcome : { code: 'RECEIVER_GONE' };
    this.#inTurn(() => this.question.onEnd(outcome));
  }

  /** Behind the parcels that the server sent first. */
  #inTurn(callback: () => unknown): void {
    this.actor.enqueue(callback);
  }
}
