import { BusError, message } from 'ringbus';
import { type Parcel, systemOf } from 'ringbus/extend';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';

const BUFFER_FULL = "the link to the cluster is down, and the gateway's `bufferBytes` is used up";

/**
 * Decides where an outgoing message goes.
 *
 *   a broadcast       to its type's subject, where NATS finds the listeners
 *   a job             the same, or in its turn back to this system's own listeners
 *   a send            to the node that has the address or the name
 *   a request         to each node that could answer, so that it is known when none is left
 *   a durable type    to the archive, unless it is a request or is for one instance
 */
export class Exporter {
  /** By type: whose turn it is among the other nodes, and how many jobs they have had since this one's. */
  readonly #turns = new Map<string, number>();
  readonly #jobsAway = new Map<string, number>();

  constructor(private readonly station: Station) {}

  carry(parcel: Parcel): Promise<void> | undefined {
    const { policy, bridge, backlog, outlet } = this.station;
    const { type, to } = parcel;
    if (!policy.exports(type)) return void this.#withhold(parcel);
    if (policy.keeps(type) && parcel.reply === undefined && systemOf(to ?? '') === undefined)
      return this.#store(parcel);
    if (to === undefined && policy.shares(type) && bridge.isListenedFor(type)) {
      // A request has gone straight to this system's listeners, which makes this the one node.
      if (parcel.reply !== undefined) return void parcel.refuse('NO_RECEIVER');
      if (this.#isOwnTurn(type)) return void this.#keep(parcel);
    }
    if (backlog.isOpen) this.#dispatch(parcel);
    else
      backlog.add(
        parcel.size,
        () => this.#dispatch(parcel),
        (reason) => parcel.refuse(reason, reason === 'OVERLOADED' ? BUFFER_FULL : undefined),
      );
    return outlet.congestion;
  }

  /** A node that does not import a stored send would take it from the archive and drop it. */
  #store(parcel: Parcel): Promise<void> | undefined {
    const { directory, durableSender } = this.station;
    const { type, to } = parcel;
    const homes = to === undefined ? [] : directory.peers.filter(({ modules }) => modules.has(to));
    if (homes.length === 0 || homes.some(({ imports }) => imports(type))) return durableSender.add(parcel);
    return void this.#misconfigured(parcel, `the \`import\` of node ${homes[0]!.info.node} does not list it`);
  }

  #isOwnTurn(type: string): boolean {
    const { backlog, directory } = this.station;
    const away = this.#jobsAway.get(type) ?? 0;
    const isOwn =
      !backlog.isOpen || away >= directory.peers.filter(({ listens }) => listens.has(type)).length;
    this.#jobsAway.set(type, isOwn ? 0 : away + 1);
    return isOwn;
  }

  #keep(parcel: Parcel): void {
    const { bridge, pauses } = this.station;
    const { sender: from, context, payload } = parcel;
    const type = message(parcel.type);
    try {
      if (!bridge.tell({ from, context }, type, payload, undefined))
        pauses.ask(undefined, from, type, undefined);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      parcel.refuse('OVERLOADED');
    }
  }

  #withhold(parcel: Parcel): void {
    if (parcel.to === undefined || !this.station.directory.homeOf(parcel.to)) parcel.refuse('NO_RECEIVER');
    else this.#misconfigured(parcel, "it is for another node, and the gateway's `export` does not list it");
  }

  #misconfigured(parcel: Parcel, why: string): void {
    this.station.warnOnce(`${parcel.type} was not sent: ${why}`);
    parcel.refuse('NO_RECEIVER', why);
  }

  #dispatch(parcel: Parcel): void {
    if (parcel.hasFailed) return;
    try {
      if (parcel.to !== undefined) this.#send(parcel, parcel.to);
      else if (parcel.reply !== undefined) this.#deliver(parcel, this.#audience(parcel.type));
      else this.#broadcast(parcel);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      parcel.refuse('TOO_LARGE', error.message);
    }
  }

  #send(parcel: Parcel, to: string): void {
    const peer = this.station.directory.homeOf(to);
    if (peer === undefined) parcel.refuse(systemOf(to) === undefined ? 'NO_RECEIVER' : 'RECEIVER_GONE');
    else if (peer.imports(parcel.type)) this.#deliver(parcel, [peer]);
    else this.#misconfigured(parcel, `the \`import\` of node ${peer.info.node} does not list it`);
  }

  #broadcast(parcel: Parcel): void {
    const { policy, directory, outlet, subjects, link, counts } = this.station;
    const { type } = parcel;
    const subject = subjects.type(type);
    const isShared = policy.shares(type);
    if (!isShared && !directory.peers.some(({ shares }) => shares.has(type))) outlet.add(subject, parcel);
    else {
      // A packet each, since the server shares out packets. It would scatter pieces, and it knows nothing of a
      // listener that does not list the type under `queue`, so then the choice is made here.
      const { sender: from, context, payload } = parcel;
      const bytes = outlet.encode({ kind: 'message', type, from, context, payloads: [payload] });
      const disagrees = ({ listens, shares }: Peer): boolean => listens.has(type) && !shares.has(type);
      if (bytes.length > link.connection!.maxPayload || (isShared && directory.peers.some(disagrees)))
        return this.#deliver(parcel, this.#audience(type));
      outlet.publish(subject, bytes);
    }
    counts.sent++;
  }

  #deliver(parcel: Parcel, peers: readonly Peer[]): void {
    const { outgoing, outlet, counts } = this.station;
    if (peers.length === 0) return parcel.refuse('NO_RECEIVER');
    if (parcel.reply !== undefined) outgoing.start(parcel, peers);
    else for (const { subject } of peers) outlet.add(subject, parcel);
    counts.sent++;
  }

  /** The nodes that listen for a type, and of those that share it the one whose turn it is. */
  #audience(type: string): Peer[] {
    const { directory, policy } = this.station;
    const listeners = directory.peers.filter(({ listens }) => listens.has(type));
    const sharers = listeners.filter(({ shares }) => policy.shares(type) || shares.has(type));
    if (sharers.length < 2) return listeners;
    const turn = ((this.#turns.get(type) ?? 0) + 1) % sharers.length;
    this.#turns.set(type, turn);
    return listeners.filter((peer) => peer === sharers[turn] || !sharers.includes(peer));
  }
}
