import { BusError } from '../errors/bus-error.js';
import type { Address } from '../messages/address.js';
import { checkPayload } from '../messages/check-payload.js';
import { Column } from '../shared/module-table.js';
import type { Actor } from './actor.js';
import type { Envelope } from './envelope.js';
import type { Kernel } from './kernel.js';
import type { Listener } from './subscription.js';

/** One message reaching one module. */
export interface Delivery {
  readonly type: string;
  readonly payload: unknown;
  readonly kind: 'broadcast' | 'send' | 'request' | 'reply';
  readonly sender: Address;
  /** The name of the sender's manifest entry: for a sender in another system, the gateway's. */
  readonly senderName: string;
  readonly receiver: Address;
  readonly receiverName: string;
  /** What the taps' `context` gave when the message was sent. */
  readonly context: unknown;
}

/** Watches the messages that are handled in one thread. */
export interface Tap {
  /** It sees one delivery in about this many; by default, each. It may be changed at any time. */
  every?: number;
  /**
   * Must call `handle` once, and return or throw what that does. `weight` is the number of deliveries that this
   * one stands for.
   */
  around(delivery: Delivery, handle: () => unknown, weight: number): unknown;
  /** Called within each send. What it gives, plain data or `undefined`, travels with the message. */
  context?(): unknown;
}

interface Attached {
  readonly tap: Tap;
  /** The counts of deliveries at which it last saw one, and will next. */
  last: number;
  next: number;
}

const NEVER = 2 ** 30;

/** The slow road to a handler, taken by a message that a tap wants or that has come from another system. */
export class Taps {
  carriesContext = false;
  #attached: Attached[] = [];
  /** The count of deliveries is `#due - #countdown`, so that the fast road pays for one decrement. */
  #countdown = NEVER;
  #due = NEVER;

  constructor(private readonly kernel: Kernel) {}

  /** Returns a function that detaches it. */
  attach(tap: Tap): () => void {
    const now = this.#due - this.#countdown;
    this.#use([...this.#attached, { tap, last: now, next: now + 1 }]);
    return () => this.#use(this.#attached.filter((attached) => attached.tap !== tap));
  }

  context(): unknown {
    return this.#attached.find(({ tap }) => tap.context !== undefined)?.tap.context?.();
  }

  /** Counts a delivery that no tap wants, or says that it must go through `observe`. */
  isDue(): boolean {
    if (this.#countdown === 1) return true;
    this.#countdown--;
    return false;
  }

  handle(actor: Actor, { handler, schema }: Listener, envelope: Envelope): unknown {
    let { payload } = envelope;
    try {
      // Within a system the sender has run the schema. Another system may have run nothing.
      if (schema && envelope.extras?.from !== undefined) payload = checkPayload(schema, payload);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      actor.owner.counters[Column.Handled]--;
      envelope.duty?.reject(
        new BusError('BAD_PAYLOAD', `${actor.label} refused ${envelope.type}: ${error.message}`),
      );
      return this.kernel.losses.deadLetter(actor.owner, envelope, 'BAD_PAYLOAD');
    }
    const kind = envelope.duty ? 'request' : envelope.isBroadcast ? 'broadcast' : 'send';
    return this.observe(actor, envelope, kind, () => handler(payload, envelope));
  }

  observe(actor: Actor, envelope: Envelope, kind: Delivery['kind'], handle: () => unknown): unknown {
    const now = this.#due - --this.#countdown;
    if (this.#countdown > 0) return handle();
    const isOwn = actor === this.kernel.agent;
    let delivery: Delivery | undefined;
    for (const attached of this.#attached) {
      if (attached.next > now) continue;
      const { tap, last } = attached;
      const inner = handle;
      // At random, so that traffic with a period is not always caught in the same phase.
      const gap = (tap.every ?? 1) > 1 ? Math.floor(this.kernel.random() * (2 * tap.every! - 1)) : 0;
      attached.last = now;
      attached.next = now + 1 + gap;
      if (!isOwn)
        handle = () => tap.around((delivery ??= this.#describe(actor, envelope, kind)), inner, now - last);
    }
    this.#use(this.#attached);
    return handle();
  }

  #describe(actor: Actor, envelope: Envelope, kind: Delivery['kind']): Delivery {
    return {
      type: envelope.type,
      payload: envelope.payload,
      kind,
      sender: envelope.sender,
      senderName: this.kernel.shared.card(envelope.senderRow)?.name ?? 'ringbus',
      receiver: actor.address,
      receiverName: actor.label,
      context: envelope.extras?.context,
    };
  }

  #use(attached: Attached[]): void {
    const now = this.#due - this.#countdown;
    this.#attached = attached;
    this.carriesContext = attached.some(({ tap }) => tap.context !== undefined);
    this.#due = attached.reduce((due, { next }) => Math.min(due, next), now + NEVER);
    this.#countdown = (this.#due - now) | 0;
  }
}
