import type { Address } from '../messages/address.js';
import type { Received } from '../messages/received.js';
import type { Duty } from '../requests/duty.js';
import type { Extras } from '../transport/frame.js';
import type { Topic } from './topic.js';

/** What a queued message is taken to cost beyond its encoded size. */
export const ENVELOPE_OVERHEAD = 128;

/** A message in its receiving thread. Those who get one broadcast share it, and handlers see it as `received`. */
export class Envelope implements Received {
  // Declared, not defined: the constructor's one store of each field is all that a message pays for.
  declare readonly topic: Topic;
  declare readonly payload: unknown;
  declare readonly senderId: number;
  declare readonly senderRow: number;
  /** The id or negated name symbol that it was sent to, or its topic's `key` if it was broadcast. */
  declare readonly target: number;
  /** Its cost in a mailbox, in bytes. */
  declare readonly size: number;
  declare readonly extras: Extras | undefined;
  /** Set if the sender waits for something. */
  declare readonly duty: Duty | undefined;

  constructor(
    topic: Topic,
    payload: unknown,
    senderId: number,
    senderRow: number,
    target: number,
    size: number,
    extras: Extras | undefined,
    duty: Duty | undefined,
  ) {
    this.topic = topic;
    this.payload = payload;
    this.senderId = senderId;
    this.senderRow = senderRow;
    this.target = target;
    this.size = size;
    this.extras = extras;
    this.duty = duty;
  }

  get type(): string {
    return this.topic.name;
  }

  get sender(): Address {
    return (this.extras?.from as Address | undefined) ?? this.topic.kernel.addresses.addressOf(this.senderId);
  }

  get signal(): AbortSignal {
    return this.duty?.signal ?? new AbortController().signal;
  }

  get abandoned(): boolean {
    return this.duty?.cancellation !== undefined;
  }

  get id(): string | undefined {
    return this.extras?.id;
  }

  get isBroadcast(): boolean {
    return this.target === this.topic.key;
  }

  /** The same message with other contents. */
  holding(topic: Topic, payload: unknown): Envelope {
    const { senderId, senderRow, target, size, extras, duty } = this;
    return new Envelope(topic, payload, senderId, senderRow, target, size, extras, duty);
  }

  toJSON(): object {
    return { type: this.type, sender: this.sender };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON();
  }
}
