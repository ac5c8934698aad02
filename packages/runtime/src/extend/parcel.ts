import { BusError } from '../errors/bus-error.js';
import { type ErrorRecord, recordError } from '../errors/error-record.js';
import type { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import type { Address } from '../messages/address.js';
import { message } from '../messages/message.js';
import type { DeadLetterReason } from '../messages/notices.js';
import { STREAM_WINDOW } from '../requests/duty.js';
import type { Outcome } from '../requests/outcome.js';
import { respond } from '../requests/respond.js';
import { Expects, type Extras } from '../transport/frame.js';

/** Whom a gateway speaks for. */
export interface Speaker {
  /** What receivers see as `received.sender`, and where their responses go. */
  readonly from: string;
  /** What they see as `received.id`. */
  readonly id?: string;
  /** What a tracer had attached. */
  readonly context?: unknown;
}

/** @internal */
export function speakFor<T>(actor: Actor, speaker: Speaker, verb: () => T): T {
  actor.extras = speaker satisfies Extras;
  try {
    return verb();
  } finally {
    actor.extras = undefined;
  }
}

/** A message on its way out of this system. A request stays open until it is answered, ended or refused. */
export class Parcel {
  readonly type: string;
  readonly payload: unknown;
  readonly #gateway: Actor;
  readonly #envelope: Envelope;
  #answers = 0;

  /** @internal */
  constructor(gateway: Actor, envelope: Envelope) {
    ({ type: this.type, payload: this.payload } = envelope.payload as Pick<Parcel, 'type' | 'payload'>);
    this.#gateway = gateway;
    this.#envelope = envelope;
  }

  get sender(): Address {
    return this.#envelope.sender;
  }

  /** An address in another system, or a name that this one does not have. Absent for a broadcast. */
  get to(): string | undefined {
    return this.#envelope.extras?.to;
  }

  /** What a tracer has attached. */
  get context(): unknown {
    return this.#envelope.extras?.context;
  }

  /** About how many bytes it takes to keep. */
  get size(): number {
    return this.#envelope.size;
  }

  /** Set if the sender waits for a response of this type: one, or with `isStream` many. */
  get reply(): string | undefined {
    const { duty, topic } = this.#envelope;
    return duty && topic.kernel.topics.withId(duty.replyType).name;
  }

  get isStream(): boolean {
    return this.#envelope.duty?.expects === Expects.Stream;
  }

  /** Whether the sender waits for an answer that may still come from another system. */
  get isAwaited(): boolean {
    const { duty } = this.#envelope;
    return duty !== undefined && duty.isOpen && (duty.server ?? this.#gateway) === this.#gateway;
  }

  /** Whether its sender has been told that the request failed. */
  get hasFailed(): boolean {
    return (this.#envelope.duty?.cancellation ?? 'SATISFIED') !== 'SATISFIED';
  }

  /** Calls back when a stream's reader has room for more items, and with 0 when the request is over. */
  follow(callback: (room: number) => void): void {
    const duty = this.#envelope.duty!;
    let allowed = STREAM_WINDOW;
    duty.onCredit = () => {
      const room = duty.credit + this.#answers - allowed;
      allowed += room;
      if (!duty.isOpen) callback(0);
      else if (room > 0) callback(room);
    };
  }

  /** Gives the sender its reply, or the next item of its stream. It throws as `respond` does. */
  answer(speaker: Speaker, payload: unknown): void {
    speakFor(this.#gateway, speaker, () =>
      respond(this.#gateway, message(this.reply!), payload, this.#envelope),
    );
    this.#answers++;
  }

  /** Says that no further answer will come. Unless it is `REJECTED`, a module of this system may still give one. */
  end(outcome: Outcome): void {
    const duty = this.#envelope.duty!;
    if (outcome.code === 'REJECTED') duty.end(outcome);
    else duty.releaseBy(this.#gateway, outcome);
  }

  /**
   * Gives up on it. A request ends, with `why` in its error; anything else becomes a dead letter, except a
   * broadcast with `NO_RECEIVER`.
   */
  refuse(reason: Exclude<DeadLetterReason, 'CRASHED'>, why?: string): void {
    const { kernel, owner } = this.#gateway;
    const explain = (): ErrorRecord => recordError(new BusError(reason, `${this.type} was not sent: ${why}`));
    if (this.#envelope.duty) this.end({ code: reason, ...(why !== undefined && { error: explain() }) });
    else if (this.to !== undefined || reason !== 'NO_RECEIVER')
      kernel.losses.deadLetter(owner, this, reason, this.to);
  }
}
