import { BusError } from 'ringbus';
import type { Outcome, Parcel } from 'ringbus/extend';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import { type Body, MAX_LIST } from '../wire/packet.js';

interface Call {
  readonly id: number;
  readonly parcel: Parcel;
  /** The nodes that may still answer. */
  peers: readonly Peer[];
  outcome: Outcome;
}

/** The requests of this system's modules that other nodes may answer. */
export class OutgoingCalls {
  readonly #calls = new Map<number, Call>();
  #lastId = 0;

  constructor(private readonly station: Station) {}

  start(parcel: Parcel, peers: readonly Peer[]): void {
    const { type, reply, isStream: stream, sender: from, to, context, payload } = parcel;
    const id = ++this.#lastId;
    const body = { call: id, type, reply: reply!, stream, from, to, context, payloads: [payload] };
    for (const peer of peers) this.station.outlet.send(peer, { kind: 'call', ...body });
    const call: Call = { id, parcel, peers, outcome: { code: 'NO_RECEIVER' } };
    this.#calls.set(id, call);
    if (!parcel.isAwaited) return this.#cancel(call);
    parcel.follow((items) => {
      if (!this.#calls.has(id)) return;
      if (items === 0) this.#cancel(call);
      else this.#tell(call.peers, { kind: 'credit', call: id, items });
    });
  }

  onReply(peer: Peer, { call: id, from, context, payloads }: Body<'reply'>): void {
    const call = this.#calls.get(id);
    if (!call?.peers.includes(peer)) return;
    const { parcel } = call;
    if (!parcel.isAwaited) return this.#cancel(call);
    try {
      parcel.answer({ from, context }, payloads[0]);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      parcel.end({ code: error.code });
      return this.#cancel(call);
    }
    this.station.counts.received++;
    const others = call.peers.filter((other) => other !== peer);
    this.#tell(others, { kind: 'cancel', call: id, satisfied: true });
    call.peers = [peer];
    call.outcome = { code: 'NO_RECEIVER' };
    if (!parcel.isStream) this.#calls.delete(id);
  }

  onEnd(peer: Peer, { call: id, code, module, crash, error }: Body<'end'>): void {
    const call = this.#calls.get(id);
    if (call) this.#release(call, peer, { code, module, crash, error });
  }

  onPeerDown(peer: Peer): void {
    const outcome: Outcome = { code: 'RECEIVER_GONE', module: `node ${peer.info.node}` };
    for (const call of this.#calls.values()) this.#release(call, peer, outcome);
  }

  /** A stream cannot go on with an item missing. */
  onGap(peer: Peer): void {
    for (const call of this.#calls.values()) {
      if (!call.parcel.isStream || !call.peers.includes(peer)) continue;
      this.#tell([peer], { kind: 'cancel', call: call.id, satisfied: false });
      this.#release(call, peer, { code: 'RECEIVER_GONE', module: `the link to node ${peer.info.node}` });
    }
  }

  /** Asks a node to end the calls that it knows nothing of: it never got them, or its answers were lost. */
  check(peer: Peer): void {
    const calls = [...this.#calls.values()].filter(({ peers }) => peers.includes(peer)).map(({ id }) => id);
    while (calls.length > 0) this.#tell([peer], { kind: 'check', calls: calls.splice(0, MAX_LIST) });
  }

  #release(call: Call, peer: Peer, outcome: Outcome): void {
    if (!call.peers.includes(peer)) return;
    call.peers = call.peers.filter((other) => other !== peer);
    if (outcome.code !== 'NO_RECEIVER' || call.outcome.code === 'NO_RECEIVER') call.outcome = outcome;
    if (outcome.code !== 'REJECTED' && call.peers.length > 0) return;
    call.parcel.end(call.outcome);
    this.#cancel(call);
  }

  #cancel({ id, peers, parcel }: Call): void {
    this.#calls.delete(id);
    this.#tell(peers, { kind: 'cancel', call: id, satisfied: !parcel.hasFailed });
  }

  #tell(peers: readonly Peer[], body: Body): void {
    for (const peer of peers) this.station.tell(peer, body);
  }
}
