import { type Address, BusError } from 'ringbus';
import type { Bridge, Outcome, Speaker } from 'ringbus/extend';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import { type Body, FAILURES } from '../wire/packet.js';

const MAX_OPEN_CALLS = 65_536;

interface Call extends Pick<Body<'call'>, 'type' | 'reply' | 'stream'> {
  readonly id: number;
  readonly peer: Peer;
  relay?: ReturnType<Bridge['ask']>;
}

/** The requests of other nodes that this system's modules may answer. */
export class IncomingCalls {
  readonly #byPeer = new Map<Peer, Map<number, Call>>();
  #count = 0;

  constructor(private readonly station: Station) {}

  onCall(peer: Peer, request: Body<'call'>): void {
    const { bridge, importer, outlet, pauses, counts } = this.station;
    const { call: id, from, to, context, payloads, stream } = request;
    const calls = this.#byPeer.get(peer) ?? new Map<number, Call>();
    if (calls.has(id)) return void counts.malformed++;
    const type = importer.admit(request.type);
    const reply = type && importer.tokenOf(request.reply);
    if (!type || !reply || this.#count === MAX_OPEN_CALLS)
      return this.#sendEnd(peer, id, { code: reply ? 'OVERLOADED' : 'NO_RECEIVER' });
    const call: Call = { id, peer, type: type.name, reply: reply.name, stream };
    this.#byPeer.set(peer, calls.set(id, call));
    this.#count++;
    counts.received++;
    call.relay = bridge.ask(
      { from, context },
      {
        type,
        payload: payloads[0],
        to,
        reply,
        isStream: stream,
        onReply: (payload, speaker, size) => (this.#reply(call, payload, speaker, size), outlet.congestion),
        onEnd: (outcome) => this.#end(call, outcome),
      },
    );
    if (!bridge.isFlowing(type, to)) pauses.ask(peer, from, type, to);
  }

  onCredit(peer: Peer, { call, items }: Body<'credit'>): void {
    this.#byPeer.get(peer)?.get(call)?.relay?.allow(items);
  }

  onCancel(peer: Peer, { call: id, satisfied }: Body<'cancel'>): void {
    const call = this.#byPeer.get(peer)?.get(id);
    if (call) this.#forget(call, satisfied);
  }

  onCheck(peer: Peer, { calls }: Body<'check'>): void {
    for (const id of calls) if (!this.#byPeer.get(peer)?.has(id)) this.#sendEnd(peer, id, this.severed);
  }

  /** A stream whose credit was lost would wait for ever. */
  onGap(peer: Peer): void {
    for (const call of this.#byPeer.get(peer)?.values() ?? []) if (call.stream) this.#end(call, this.severed);
  }

  onPeerDown(peer: Peer): void {
    for (const call of this.#byPeer.get(peer)?.values() ?? []) this.#forget(call);
    this.#byPeer.delete(peer);
  }

  /** How a call ends when the fault lies between the nodes. */
  get severed(): { code: 'RECEIVER_GONE'; module: string } {
    const { settings, id } = this.station;
    return { code: 'RECEIVER_GONE', module: `the link to node ${settings.node ?? id}` };
  }

  #reply(call: Call, payload: unknown, { from, context }: Speaker, size: number): void {
    const { station } = this;
    const { id, peer, type, reply } = call;
    if (!station.policy.exports(reply) && !station.bridge.declares(type, reply)) {
      station.warnOnce(
        `${reply} stays here: it is not exported, and no listener declares it the reply to ${type}`,
      );
      return this.#end(call, { code: 'NO_RECEIVER' });
    }
    if (!(call.stream ? this.#isOpen(call) : this.#forget(call))) return;
    const fail = (code: 'OVERLOADED' | 'TOO_LARGE' | 'STOPPED'): void => {
      this.#forget(call);
      this.#sendEnd(peer, id, { code });
    };
    const send = (): void => {
      try {
        station.outlet.send(peer, {
          kind: 'reply',
          call: id,
          from: from as Address,
          context,
          payloads: [payload],
        });
        station.counts.sent++;
      } catch (error) {
        if (!(error instanceof BusError)) throw error;
        fail('TOO_LARGE');
      }
    };
    station.backlog.add(size, send, fail);
  }

  #end(call: Call, outcome: Outcome): void {
    if (this.#forget(call)) this.#sendEnd(call.peer, call.id, outcome);
  }

  /** That this system is stopping, or whatever else befell the call here, is to the requester its receiver's end. */
  #sendEnd(peer: Peer, call: number, outcome: Outcome): void {
    const code = (['DONE', 'REJECTED', ...FAILURES] as const).find((each) => each === outcome.code);
    this.station.tell(peer, { kind: 'end', call, ...outcome, code: code ?? 'RECEIVER_GONE' });
  }

  #isOpen(call: Call): boolean {
    return this.#byPeer.get(call.peer)?.get(call.id) === call;
  }

  #forget(call: Call, isSatisfied = false): boolean {
    if (!this.#isOpen(call)) return false;
    this.#byPeer.get(call.peer)!.delete(call.id);
    this.#count--;
    call.relay?.cancel(isSatisfied);
    return true;
  }
}
