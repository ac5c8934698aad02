import { type Clock, type Duration, parseDuration } from 'ringbus';
import type { Connection } from '../link/connection.js';
import { MemoryStore } from './memory-store.js';

export interface MemoryBrokerOptions {
  /** How long a packet takes. Default 1 ms. */
  latency?: Duration;
  /** In bytes, 1,024 or more. Default 1 MiB, as on a NATS server. */
  maxPayload?: number;
}

/** @internal */
export interface Client {
  readonly node: string;
  readonly cluster: string;
  readonly clock: Clock;
  /** How long a durable message may go unacknowledged. */
  readonly ackWait: number;
}

/** @internal A client while it is connected. */
export interface Session extends Client {
  isOpen: boolean;
  readonly close: (reason: string) => void;
  /** Runs a delivery after the latency, and after those before it. */
  readonly later: (deliver: () => void) => void;
  readonly reachesStore: () => boolean;
}

interface Subscription {
  readonly session: Session;
  readonly shared: boolean;
  readonly onPacket: (bytes: Uint8Array) => void;
}

/** Stands in for the NATS servers of the systems in one thread. Give it to each one's `MemoryGateway`. */
export class MemoryBroker {
  readonly #latency: number;
  readonly #maxPayload: number;
  readonly #sessions = new Set<Session>();
  readonly #subscriptions = new Map<string, Set<Subscription>>();
  readonly #stores = new Map<string, MemoryStore>();
  /** A node that is not here is with the store. */
  readonly #sides = new Map<string, object>();
  readonly #disconnected = new Set<string>();

  constructor({ latency = 1, maxPayload = 2 ** 20 }: MemoryBrokerOptions = {}) {
    if (!(maxPayload >= 1024)) throw new RangeError("A broker's maxPayload must be 1,024 bytes or more");
    this.#latency = parseDuration(latency);
    this.#maxPayload = maxPayload;
  }

  /**
   * Cuts these nodes off from the others, and from durable messages and leases. They still reach each other, and
   * their links stay up, as when a cluster of servers splits. Packets across the cut are lost.
   */
  partition(...nodes: string[]): void {
    const side = {};
    for (const node of nodes) this.#sides.set(node, side);
  }

  /** Breaks these nodes' links, with what is on its way to them, and refuses their attempts to connect. */
  disconnect(...nodes: string[]): void {
    for (const node of nodes) this.#disconnected.add(node);
    for (const session of this.#sessions)
      if (nodes.includes(session.node)) session.close('it was disconnected');
  }

  /** Ends every partition and disconnection. */
  heal(): void {
    this.#sides.clear();
    this.#disconnected.clear();
  }

  /** @internal */
  connect(client: Client): Promise<Connection> {
    if (this.#disconnected.has(client.node)) return Promise.reject(new Error('it was disconnected'));
    const store = this.#stores.get(client.cluster) ?? new MemoryStore();
    this.#stores.set(client.cluster, store);
    let session!: Session;
    const closed = new Promise<string>((resolve) => (session = this.#open(client, resolve)));
    return Promise.resolve({
      server: 'memory',
      maxPayload: this.#maxPayload,
      closed,
      publish: (subject, bytes) => this.#publish(session, subject, bytes),
      subscribe: (subject, shared, onPacket) => this.#subscribe(subject, { session, shared, onPacket }),
      flush: () => Promise.resolve(),
      close: () => Promise.resolve(session.close('it was closed')),
      archive: () => Promise.resolve(store.archiveFor(session)),
      leases: (duration) => Promise.resolve(store.leasesFor(session, duration)),
    });
  }

  #open(client: Client, onClosed: (reason: string) => void): Session {
    const deliveries: (() => void)[] = [];
    const session: Session = {
      ...client,
      isOpen: true,
      close: (reason) => {
        session.isOpen = false;
        this.#sessions.delete(session);
        onClosed(reason);
      },
      // Each timer takes the oldest, since timers that are due together may fire in any order.
      later: (deliver) => {
        deliveries.push(deliver);
        client.clock.after(this.#latency, () => session.isOpen && deliveries.shift()!());
      },
      reachesStore: () => session.isOpen && !this.#sides.has(client.node),
    };
    this.#sessions.add(session);
    return session;
  }

  #subscribe(subject: string, subscription: Subscription): () => void {
    const subscriptions = this.#subscriptions.get(subject) ?? new Set();
    this.#subscriptions.set(subject, subscriptions.add(subscription));
    return () => void subscriptions.delete(subscription);
  }

  #publish(from: Session, subject: string, bytes: Uint8Array): void {
    const subscriptions = this.#subscriptions.get(subject);
    if (!from.isOpen || subscriptions === undefined) return;
    let isTaken = false;
    for (const subscription of [...subscriptions]) {
      const { session, shared, onPacket } = subscription;
      if (!session.isOpen) subscriptions.delete(subscription);
      const isReached = session !== from && this.#sides.get(session.node) === this.#sides.get(from.node);
      if (!session.isOpen || !isReached || (shared && isTaken)) continue;
      session.later(() => subscriptions.has(subscription) && onPacket(bytes));
      if (!shared) continue;
      // To the back of the line.
      isTaken = subscriptions.delete(subscription);
      subscriptions.add(subscription);
    }
  }
}
