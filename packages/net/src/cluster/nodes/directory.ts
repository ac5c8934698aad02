import { ModuleUp, type PayloadOf } from 'ringbus';
import { systemOf } from 'ringbus/extend';
import { NodeDown, NodeUp } from '../messages.js';
import type { Station } from '../station.js';
import type { Origin, Packet } from '../wire/packet.js';
import { infoOf, Peer } from './peer.js';

const MAX_PEERS = 1024;

/** The other nodes that are up. */
export class Directory {
  /** In the order in which they were first heard. It is replaced, never changed. */
  peers: readonly Peer[] = [];
  readonly #byId = new Map<string, Peer>();
  /** The ids of the last nodes to go down, which may only have been out of reach. */
  readonly #departed = new Set<string>();

  constructor(private readonly station: Station) {}

  withId(id: string | undefined): Peer | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  /** The node of an address; or for a name, the one that has had it longest, so that its mail keeps its order. */
  homeOf(to: string): Peer | undefined {
    const id = systemOf(to);
    return id === undefined ? this.peers.find(({ modules }) => modules.has(to)) : this.#byId.get(id);
  }

  admits(origin: Origin): boolean {
    const { admit } = this.station.settings;
    if (typeof admit !== 'function') return admit?.some((identity) => identity === origin.identity) ?? true;
    try {
      const verdict = admit(infoOf(origin));
      if (!(verdict instanceof Promise)) return verdict === true;
      verdict.catch(() => {});
      throw new TypeError('It gave a promise, and must give true or false');
    } catch (error) {
      this.station.warnOnce('`admit` has failed, so a node was refused', { err: error });
      return false;
    }
  }

  onHeartbeat(heartbeat: Packet<'heartbeat'>): void {
    const { station } = this;
    let known = this.withId(heartbeat.id);
    if (known && known.since !== heartbeat.since) known = void this.remove(known, 'restarted');
    if (known === undefined && this.peers.length === MAX_PEERS) return void station.counts.refused++;
    const peer = known ?? this.#add(heartbeat);
    peer.update(heartbeat);
    // Before anything else is sent there, so that the node knows whom it is from.
    if (known === undefined || heartbeat.hello) station.presence.beat({ to: peer });
    if (this.#departed.delete(peer.info.id)) station.repair(peer, { andPeer: true });
    station.losses.onHeartbeat(peer, heartbeat.sent);
    if (peer.isReady) station.backlog.onHeard(peer.info.node);
    this.#report(peer);
    station.waiters.review();
  }

  remove(peer: Peer, reason: PayloadOf<typeof NodeDown>['reason']): void {
    const { station } = this;
    peer.isDown = true;
    this.#byId.delete(peer.info.id);
    this.peers = [...this.#byId.values()];
    if (this.#departed.add(peer.info.id).size > MAX_PEERS)
      this.#departed.delete(this.#departed.values().next().value!);
    station.onPeerDown(peer);
    if (reason === 'left') station.backlog.onHeard(peer.info.node);
    if (peer.reported === undefined) return;
    station.module.log[reason === 'left' ? 'info' : 'warn']({ ...peer.info, reason }, 'A node is down');
    station.notify(NodeDown, { ...peer.info, reason });
  }

  report(): void {
    for (const peer of this.peers) this.#report(peer);
  }

  tick(): void {
    const { heartbeat } = this.station.settings;
    for (const peer of this.peers) {
      if (peer.silence >= peer.timeout) this.remove(peer, 'silent');
      peer.silence += heartbeat;
    }
  }

  #add(heartbeat: Packet<'heartbeat'>): Peer {
    const { station } = this;
    const info = infoOf(heartbeat);
    // A namesake has most likely been killed and started again. If it is heard after all, both are kept.
    const namesake = this.peers.find((other) => other.info.node === info.node);
    if (namesake && !this.#departed.has(info.id)) this.remove(namesake, 'restarted');
    else if (namesake || info.node === station.settings.node)
      station.warnOnce('Two nodes have the same name. Give each its own `node`', { node: info.node });
    const peer = new Peer(info, station.subjects.node(info.id), heartbeat);
    this.peers = [...this.#byId.set(info.id, peer).values()];
    return peer;
  }

  #report(peer: Peer): void {
    const { station } = this;
    if (!station.isReady || !peer.isReady) return;
    const { info, reported, running } = peer;
    peer.reported = new Set(running.map(({ address }) => address));
    if (reported === undefined) {
      station.module.log.info(info, 'A node is up');
      station.notify(NodeUp, info);
    }
    for (const module of running) {
      if (!reported?.has(module.address)) station.notify(ModuleUp, { ...module, node: info.node });
    }
  }
}
