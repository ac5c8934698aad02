import { Hint } from '../codec/codec.js';
import {
  assertMessageType,
  isBuiltIn,
  type MessageType,
  type RequestType,
  type Token,
} from '../messages/message.js';
import { matcher } from '../messages/pattern.js';
import { MAX_NAMES } from '../shared/shared-state.js';
import type { Kernel } from './kernel.js';
import type { Subscription } from './subscription.js';

/** The name under which the module that holds the bridge to other systems is found. */
export const GATEWAY = 'ringbus.gateway';
/** The type under which that module is handed what is to leave this system. */
export const PARCEL = 'ringbus.Parcel';

const LONG_AGO = -(2 ** 30);

/** The threads that want a type. This thread, if it is one, comes last: see `Outbox`. */
export interface Route {
  readonly version: number;
  readonly slots: readonly number[];
  readonly stamps: readonly number[];
  /** Whether the gateway carries the type to other systems. */
  readonly exported: boolean;
  /** Set if the gateway chooses which system gets each broadcast: the way to it alone. Requests do not take it. */
  readonly detour: Route | undefined;
}

/** Patterns of the types that a gateway carries, and of those among them whose broadcasts it shares out. */
export interface GatewayPatterns {
  readonly broadcasts: readonly string[];
  readonly shared: readonly string[];
}

/** A message type as one thread knows it. */
export class Topic {
  readonly hint = new Hint();
  /** Those in this thread that get its broadcasts. */
  readonly subscriptions: Subscription[] = [];
  /** Stands for its broadcasts wherever a send would have a target. No id or name has this number. */
  readonly key: number;
  /** Subscriptions ever made in this slot: the listener table's stamp, without the wrap. */
  stamp: number;
  /** The reply type that a listener in this thread last declared for it. */
  reply: Topic | undefined;
  /** The token that it was last asked for by. */
  token: MessageType | null = null;
  #route: Route | undefined;
  #audience: readonly Subscription[] | undefined;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly kernel: Kernel,
  ) {
    this.key = -(MAX_NAMES + 1 + id);
    this.stamp = kernel.shared.listeners.stamp(kernel.slot, id);
  }

  /** A copy of `subscriptions` that stays as it is. */
  get audience(): readonly Subscription[] {
    return (this.#audience ??= [...this.subscriptions]);
  }

  get route(): Route {
    const route = this.#route;
    const version = this.kernel.shared.listeners.version(this.id);
    return route?.version === version ? route : (this.#route = this.#findRoute(version));
  }

  /** Adds a subscription that sees what is broadcast from now on; or, `retroactive`, what is on its way too. */
  add(subscription: Subscription, retroactive = false): void {
    subscription.since = retroactive ? LONG_AGO : ++this.stamp;
    this.#audience = undefined;
    subscription.index = this.subscriptions.push(subscription) - 1;
    this.publish();
    if (this.subscriptions.length === 1) this.kernel.announceListeners();
  }

  remove(subscription: Subscription): void {
    if (subscription.index < 0) return;
    this.#audience = undefined;
    const last = this.subscriptions.pop()!;
    if (last !== subscription) this.subscriptions[(last.index = subscription.index)] = last;
    subscription.index = -1;
    if (this.subscriptions.length > 0) return;
    this.publish();
    this.kernel.announceListeners();
  }

  /** Tells senders whether this thread listens. */
  publish(): void {
    this.kernel.shared.listeners.publish(
      this.kernel.slot,
      this.id,
      this.stamp,
      this.subscriptions.length > 0,
    );
  }

  #findRoute(version: number): Route {
    const { shared, mesh, slot: here } = this.kernel;
    const symbol = shared.threads.gateway;
    const isAmong = (key: keyof GatewayPatterns): boolean =>
      matcher(shared.recall<GatewayPatterns>(symbol)[key])(this.name);
    const exported = symbol !== 0 && !isBuiltIn(this.name) && isAmong('broadcasts');
    const gateway = exported ? shared.homeOf(shared.names.find(GATEWAY)) : -1;
    const wants = (slot: number): boolean => slot === gateway || shared.listeners.isListening(slot, this.id);
    const slots: number[] = [];
    for (let slot = 0, count = mesh.rings.slots; slot < count; slot++) {
      if (slot !== here && wants(slot)) slots.push(slot);
    }
    if (wants(here)) slots.push(here);
    const routeTo = (slots: number[], detour?: Route): Route => {
      const stamps = slots.map((slot) => shared.listeners.stamp(slot, this.id));
      return { version, slots, stamps, exported, detour };
    };
    return routeTo(slots, gateway >= 0 && isAmong('shared') ? routeTo([gateway]) : undefined);
  }
}

/** Finds a thread's {@link Topic} for a token, a name or an id. */
export class Topics {
  readonly #byId: (Topic | undefined)[] = [];
  readonly #byName = new Map<string, Topic>();

  constructor(private readonly kernel: Kernel) {}

  /** A token remembers its id in the last system that used it. That is only a guess, so the topic confirms it. */
  of(type: MessageType): Topic {
    const topic = this.#byId[(type as Token | undefined)?.lastId ?? 0];
    return topic !== undefined && topic.token === type ? topic : this.#meet(type);
  }

  /** As `of`, and notes the token's reply type for a gateway, which must not take a stranger's word for it. */
  listenedAs(type: MessageType): Topic {
    const topic = this.of(type);
    const { reply } = type as Partial<RequestType>;
    if (reply !== undefined && reply.name !== topic.reply?.name) {
      topic.reply = this.named(reply.name);
      this.kernel.shared.publish([topic.name, reply.name]);
    }
    return topic;
  }

  named(name: string): Topic {
    return this.#byName.get(name) ?? this.withId(this.kernel.shared.typeId(name));
  }

  withId(id: number): Topic {
    return this.#byId[id] ?? this.#add(id);
  }

  #meet(type: MessageType): Topic {
    assertMessageType(type);
    const topic = this.named(type.name);
    topic.token = type;
    Reflect.set(type, 'lastId', topic.id);
    return topic;
  }

  #add(id: number): Topic {
    const topic = new Topic(id, id === 0 ? '' : internalize(this.kernel.shared.types.text(id)), this.kernel);
    if (id !== 0) this.#byName.set(topic.name, topic);
    return (this.#byId[id] = topic);
  }
}

/** V8 compares a string that has been a property key by its address, and any other by its characters. */
function internalize(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}
