import { BusError, type InputOf, type MessageType, type Module, type PayloadOf } from 'ringbus';
import { Bridge, systemOf } from 'ringbus/extend';
import { type Settings, timeoutOf } from './config.js';
import { DurableReceiver } from './durable/durable-receiver.js';
import { DurableSender } from './durable/durable-sender.js';
import { Backlog } from './link/backlog.js';
import type { Dial } from './link/connection.js';
import { Link } from './link/link.js';
import { Outlet } from './link/outlet.js';
import type { ClusterStatus, Counts } from './messages.js';
import { Directory } from './nodes/directory.js';
import type { Peer } from './nodes/peer.js';
import { Presence } from './nodes/presence.js';
import { Waiters } from './nodes/waiters.js';
import { type Policy, policyOf } from './policy.js';
import { Exporter } from './traffic/exporter.js';
import { Importer } from './traffic/importer.js';
import { IncomingCalls } from './traffic/incoming-calls.js';
import { Losses } from './traffic/losses.js';
import { OutgoingCalls } from './traffic/outgoing-calls.js';
import { Pauses } from './traffic/pauses.js';
import { Watches } from './traffic/watches.js';
import type { Body, Origin } from './wire/packet.js';
import { Subjects } from './wire/subjects.js';

/** How long a stop waits for the server to take what is left. */
const CLOSE_TIMEOUT_MS = 3000;
const MAX_WARNINGS = 1024;

/** One node's end of the cluster: the parts of a gateway, and the events that concern several of them. */
export class Station {
  readonly id: string;
  readonly origin: Origin;
  readonly timeout: number;
  readonly policy: Policy;
  readonly subjects: Subjects;
  readonly bridge: Bridge;
  readonly counts: Counts = {
    sent: 0,
    received: 0,
    lost: 0,
    refused: 0,
    malformed: 0,
    oversized: 0,
    unknownVersion: 0,
  };
  readonly link = new Link(this);
  readonly outlet = new Outlet(this);
  readonly backlog = new Backlog(this);
  readonly directory = new Directory(this);
  readonly presence = new Presence(this);
  readonly waiters = new Waiters(this);
  readonly exporter = new Exporter(this);
  readonly importer = new Importer(this);
  readonly outgoing = new OutgoingCalls(this);
  readonly incoming = new IncomingCalls(this);
  readonly pauses = new Pauses(this);
  readonly losses = new Losses(this);
  readonly durableSender = new DurableSender(this);
  readonly durableReceiver = new DurableReceiver(this);
  readonly watches: Watches;
  /** Every static module has finished `onInit`, so none misses a notice or a durable message. */
  isReady = false;
  isGoingDown = false;
  readonly #warned = new Set<string>();

  constructor(
    readonly module: Module<unknown>,
    readonly settings: Settings,
  ) {
    this.id = systemOf(module.address)!;
    this.origin = { id: this.id, node: settings.node, identity: settings.identity };
    this.timeout = timeoutOf(settings);
    this.policy = policyOf(settings);
    this.subjects = new Subjects(settings.cluster);
    this.watches = new Watches(this);
    this.bridge = new Bridge(module, {
      broadcasts: settings.export,
      shared: settings.queue,
      carry: (parcel) => this.exporter.carry(parcel),
      watch: (target, onDown) => this.watches.begin(target, onDown),
      onListenersChanged: () => this.presence.refreshSoon(),
    });
  }

  start(dial: Dial): void {
    this.presence.refresh();
    this.link.start(dial);
    this.#tick();
  }

  async becomeReady(): Promise<void> {
    this.isReady = true;
    this.link.report();
    this.presence.refresh();
    this.directory.report();
    const { signal } = this.module;
    await new Promise<void>((resolve) => {
      signal.addEventListener('abort', () => resolve());
      // The flush makes sure that the server has this node's subscriptions.
      this.backlog.onceSettled(() => void Promise.resolve(this.link.connection?.flush()).then(resolve));
    });
  }

  goDown(): void {
    this.isGoingDown = true;
    this.presence.refresh();
    this.backlog.stopWaiting();
  }

  async close(): Promise<void> {
    this.isGoingDown = true;
    const deadline = new Promise<void>((resolve) => this.module.clock.after(CLOSE_TIMEOUT_MS, resolve));
    this.backlog.abandon();
    this.durableReceiver.close();
    await this.durableSender.close(deadline);
    this.outlet.post(this.subjects.nodes, { kind: 'leave' });
    await this.link.close(deadline);
  }

  onLinkUp(): void {
    this.backlog.onLinkUp();
    this.presence.beat({ hello: true });
    this.durableSender.resume();
    this.durableReceiver.reconcile();
  }

  onLinkDown(): void {
    this.backlog.onLinkDown();
    this.outlet.onLinkDown();
    this.durableReceiver.reconcile();
  }

  onPeerDown(peer: Peer): void {
    this.outlet.forget(peer);
    this.outgoing.onPeerDown(peer);
    this.incoming.onPeerDown(peer);
    this.watches.onPeerDown(peer);
    this.pauses.lift(peer);
  }

  /** Packets between this node and a peer may have been lost. Each side checks on all that it waits for. */
  repair(peer: Peer, { andPeer }: { andPeer: boolean }): void {
    this.outgoing.check(peer);
    this.watches.renew(peer);
    this.pauses.lift(peer);
    if (andPeer) this.tell(peer, { kind: 'repair' });
  }

  /** Sends a small packet in its turn. One that finds no room is counted as sent, so the peer will see a gap. */
  tell(peer: Peer, body: Body): void {
    this.backlog.add(
      0,
      () => this.outlet.send(peer, body),
      () => this.outlet.skip(peer),
    );
  }

  /** Broadcasts a notice, unless a listener has let a whole limit's worth of them pile up. */
  notify<T extends MessageType>(type: T, payload: InputOf<T>): void {
    try {
      if (!this.module.signal.aborted) this.module.broadcast(type, payload);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      this.warnOnce(`${type.name} was not broadcast: ${error.code}`);
    }
  }

  warnOnce(text: string, fields: object = {}): void {
    if (this.#warned.has(text) || this.#warned.size === MAX_WARNINGS) return;
    this.#warned.add(text);
    this.module.log.warn(fields, text);
  }

  status(): PayloadOf<typeof ClusterStatus> {
    const { id, settings, link, directory, counts } = this;
    const { cluster, node = id, identity } = settings;
    const nodes = directory.peers.filter(({ isReady }) => isReady);
    return {
      cluster,
      node,
      id,
      ...(identity !== undefined && { identity }),
      link: link.connection ? 'up' : 'down',
      nodes: nodes.map(({ info, running }) => ({ ...info, modules: running })),
      counts,
    };
  }

  /** Outside the mailbox, so that no amount of traffic holds up a heartbeat. */
  #tick(): void {
    this.module.clock.after(this.settings.heartbeat, () => {
      this.#tick();
      if (!this.presence.refresh()) this.presence.beat();
      this.directory.tick();
      this.importer.tick();
      this.losses.tick();
      this.pauses.review();
      this.durableReceiver.tick();
    });
  }
}
