import { BusError } from '../errors/bus-error.js';
import type { Address } from '../messages/address.js';
import { checkPayload } from '../messages/check-payload.js';
import { Column } from '../shared/module-table.js';
import type { Actor, Owner } from './actor.js';
import type { Envelope } from './envelope.js';
import type { Kernel } from './kernel.js';
import type { Listener } from './subscription.js';
import { PARCEL, type Topic } from './topic.js';

/** The messages of one type from one manifest entry to another. */
export interface Flow {
  readonly type: string;
  /** The sender's entry: for a sender in another system the gateway's, and for the runtime `ringbus`. */
  readonly from: string;
  /** The receiver's entry, or `undefined` for broadcasts that nobody listens to. */
  readonly to: string | undefined;
}

/** One message of a flow. */
export interface Delivery {
  readonly kind: 'broadcast' | 'send' | 'request' | 'reply';
  readonly payload: unknown;
  readonly sender: Address;
  readonly receiver: Address | undefined;
  /** What a tap's `context` gave when the message was sent. It may come from another system, so check it. */
  readonly context: unknown;
  /** What a request has been failed with so far. A throw in `serve` shows here, and not as a throw. */
  rejection(): unknown;
}

/** Watches one flow in one thread. */
export interface Follower {
  /** How many deliveries are to pass unseen before the next call. The runtime counts it down; set it at any time. */
  skip: number;
  /** Must call `handle` once, and return or throw what that does. Anything else that it throws crashes the receiver. */
  around(delivery: Delivery, handle: () => unknown): unknown;
}

/** Watches the messages that are handled in one thread. */
export interface Tap {
  /** Called at a flow's first message. Flows that it gives no follower for cost next to nothing. */
  follow(flow: Flow): Follower | undefined;
  /** Called within each send. What it gives, plain data or `undefined`, travels with the message. */
  context?(): unknown;
}

/** A flow, with a place for each tap's follower. */
interface Lane {
  readonly owner: Owner | undefined;
  /** The symbol of the sender's card. Unlike its row, it never comes to mean another entry. */
  readonly card: number;
  readonly flow: Flow;
  readonly byTap: Map<Tap, Follower | undefined>;
  followers: Follower[];
}

/** The slow road to a handler, taken by a message that a tap wants or that has come from another system. */
export class Taps {
  carriesContext = false;
  isOn = false;
  #taps: Tap[] = [];
  /** By receiver, then by the sender's card and the type. */
  readonly #lanes = new Map<Owner | undefined, Map<number, Lane>>();
  /** By type. Messages mostly come in runs, and this saves them both look-ups. */
  #recent: (Lane | undefined)[] = [];
  #parcels: Topic | undefined;

  constructor(private readonly kernel: Kernel) {}

  /** Returns a function that detaches it. */
  attach(tap: Tap): () => void {
    this.#parcels = this.kernel.topics.named(PARCEL);
    this.#use([...this.#taps, tap]);
    return () => this.#use(this.#taps.filter((other) => other !== tap));
  }

  context(): unknown {
    return this.#taps.find((tap) => tap.context !== undefined)?.context?.();
  }

  /** Counts a delivery that no follower wants, or says that it must go through `observe`. */
  isDue(owner: Owner, envelope: Envelope): boolean {
    return this.isOn && this.#isWanted(owner, envelope);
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
    const isBroadcast = envelope.target === this.#contentsOf(envelope).topic.key;
    const kind = envelope.duty ? 'request' : isBroadcast ? 'broadcast' : 'send';
    return this.observe(actor, envelope, kind, () => handler(payload, envelope));
  }

  observe(actor: Actor, envelope: Envelope, kind: Delivery['kind'], handle: () => unknown): unknown {
    if (!this.isOn) return handle();
    const { topic, payload } = this.#contentsOf(envelope);
    const { sender, extras, duty } = envelope;
    const context = extras?.context;
    const delivery = {
      kind,
      payload,
      sender,
      receiver: actor.address,
      context,
      rejection: () => duty?.rejection,
    };
    return show(this.#lane(actor.owner, envelope.senderRow, topic), delivery, handle);
  }

  /** A broadcast has reached no thread. To someone looking for a missing listener, that is the one that matters. */
  unheard({ owner, address: sender }: Actor, topic: Topic, payload: unknown): void {
    const delivery = { payload, sender, receiver: undefined, context: undefined, rejection: nothing };
    show(this.#lane(undefined, owner.row, topic), { kind: 'broadcast', ...delivery }, nothing);
  }

  #isWanted(owner: Owner, { topic, senderRow }: Envelope): boolean {
    if (topic === this.#parcels) return true;
    const { followers } = this.#lane(owner, senderRow, topic);
    for (let i = 0; i < followers.length; i++) if (followers[i]!.skip <= 0) return true;
    for (let i = 0; i < followers.length; i++) followers[i]!.skip--;
    return false;
  }

  /** What the gateway is handed is shown as the message that it carries. */
  #contentsOf(envelope: Envelope): Pick<Envelope, 'topic' | 'payload'> {
    if (envelope.topic !== this.#parcels) return envelope;
    const { type, payload } = envelope.payload as { type: string; payload: unknown };
    return { topic: this.kernel.topics.named(type), payload };
  }

  #lane(owner: Owner | undefined, senderRow: number, topic: Topic): Lane {
    const card = this.kernel.shared.modules.cell(senderRow, Column.Card);
    const recent = this.#recent[topic.id];
    if (recent !== undefined && recent.owner === owner && recent.card === card) return recent;
    const lanes = this.#lanes.get(owner) ?? this.#lanes.set(owner, new Map()).get(owner)!;
    const key = (topic.id << 16) | card;
    let lane = lanes.get(key);
    if (lane === undefined) {
      const from = this.kernel.shared.card(senderRow)?.name ?? 'ringbus';
      const flow = { type: topic.name, from, to: owner?.label };
      lanes.set(key, (lane = { owner, card, flow, byTap: new Map(), followers: [] }));
      this.#offer(lane);
    }
    return (this.#recent[topic.id] = lane);
  }

  #use(taps: Tap[]): void {
    this.#taps = taps;
    this.isOn = taps.length > 0;
    this.carriesContext = taps.some((tap) => tap.context !== undefined);
    for (const lanes of this.#lanes.values()) for (const lane of lanes.values()) this.#offer(lane);
    if (this.isOn) return;
    this.#lanes.clear();
    this.#recent = [];
  }

  /** Asks each tap about a lane, once. The commands between the host and the threads are no traffic. */
  #offer(lane: Lane): void {
    const { byTap, flow, owner } = lane;
    if (owner === this.kernel.agent.owner) return;
    for (const tap of byTap.keys()) if (!this.#taps.includes(tap)) byTap.delete(tap);
    for (const tap of this.#taps) if (!byTap.has(tap)) byTap.set(tap, tap.follow(flow));
    lane.followers = [...byTap.values()].filter((follower) => follower !== undefined);
  }
}

function show({ followers }: Lane, delivery: Delivery, handle: () => unknown): unknown {
  for (const follower of followers) {
    const inner = handle;
    if (follower.skip > 0) follower.skip--;
    else handle = () => follower.around(delivery, inner);
  }
  return handle();
}

function nothing(): void {}
