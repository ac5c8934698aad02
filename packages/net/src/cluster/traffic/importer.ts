import { BusError, message, type MessageType } from 'ringbus';
import type { Speaker } from 'ringbus/extend';
import { NOBODY, type Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import { LeaseFreed } from '../tokens/leases.js';
import { Assembly } from '../wire/assembly.js';
import { BadPacket, type Body, type Packet, readPacket } from '../wire/packet.js';

/** A subject that this node listens to, and what that says about its packets. */
export interface Channel {
  readonly subject: string;
  readonly isShared: boolean;
  readonly type?: string;
  readonly to?: string;
}

/** A system has room for so many type names, and others may spend only this many of them. */
const MAX_NEW_TYPES = 1024;

/** Takes in packets. They may come from anyone, so nothing in one is trusted. */
export class Importer {
  readonly #assembly = new Assembly();
  readonly #types = new Map<string, MessageType>();
  #newTypes = 0;
  #sinceSweep = 0;

  constructor(private readonly station: Station) {}

  receive(channel: Channel, bytes: Uint8Array): void {
    const { station } = this;
    try {
      let packet = readPacket(bytes);
      if (packet.id === station.id) return;
      const peer = station.directory.withId(packet.id);
      if (peer) peer.silence = 0;
      else if (!station.directory.admits(packet)) return this.#turnAway(packet, { code: 'NO_RECEIVER' });
      if (packet.kind === 'piece') {
        const { id } = packet;
        const whole = this.#assembly.add(`${id} ${channel.subject}`, packet);
        if (whole === undefined) return;
        packet = readPacket(whole);
        if (packet.id !== id) throw new BadPacket('malformed', "it is not from its pieces' node");
      }
      if (peer) station.losses.onPacket(peer, channel, packet);
      if (packet.kind === 'message') this.#tell(channel, packet, peer);
      else if ((channel.type ?? channel.to) !== undefined)
        throw new BadPacket('malformed', 'it is no message');
      else if (packet.kind === 'heartbeat') station.directory.onHeartbeat(packet);
      else if (peer) this.#obey(packet, peer);
      else this.#turnAway(packet, station.incoming.severed);
    } catch (error) {
      this.discard(error, channel);
    }
  }

  /** Counts a `BadPacket`, and throws anything else. */
  discard(error: unknown, { subject }: Channel): void {
    if (!(error instanceof BadPacket)) throw error;
    this.station.counts[error.reason]++;
    const text = `A packet was dropped (${error.reason}). More like it are only counted`;
    this.station.warnOnce(text, { subject, detail: error.message });
  }

  /**
   * What a message says, if its type may enter.
   * @throws BadPacket if it contradicts its subject, on which the server's permissions rest.
   */
  open(
    channel: Channel,
    packet: Packet<'message'>,
  ): { type: MessageType; to?: string; speaker: Speaker } | undefined {
    const { type: name = channel.type, to = channel.to, from, context, key, id = NOBODY } = packet;
    if (name === undefined) throw new BadPacket('malformed', 'it has no type');
    if ((channel.type ?? channel.to) !== undefined && (name !== (channel.type ?? name) || to !== channel.to))
      throw new BadPacket('malformed', "its type or receiver is not its subject's");
    const type = this.admit(name);
    return type && { type, to, speaker: { from: from ?? `@${id}/0`, context, id: key } };
  }

  /** The token for a type that may enter. */
  admit(name: string): MessageType | undefined {
    const type = this.station.policy.imports(name) ? this.tokenOf(name) : undefined;
    if (type === undefined) this.station.counts.refused++;
    return type;
  }

  tokenOf(name: string): MessageType | undefined {
    let type = this.#types.get(name);
    if (type !== undefined || name.startsWith('ringbus.')) return type;
    // It may be for a module that has not listened yet.
    if (!this.station.bridge.knows(name) && ++this.#newTypes > MAX_NEW_TYPES) return undefined;
    this.#types.set(name, (type = message(name)));
    return type;
  }

  tick(): void {
    const { settings, timeout, counts } = this.station;
    if ((this.#sinceSweep += settings.heartbeat) < timeout) return;
    this.#sinceSweep = 0;
    counts.malformed += this.#assembly.sweep();
  }

  #tell(channel: Channel, packet: Packet<'message'>, peer: Peer | undefined): void {
    const { bridge, counts, pauses, losses } = this.station;
    const opened = this.open(channel, packet);
    if (opened === undefined) return;
    const { type, to, speaker } = opened;
    const { payloads } = packet;
    let isFlowing = true;
    for (let i = 0; i < payloads.length; i++) {
      try {
        isFlowing = bridge.tell(speaker, type, payloads[i], to);
        counts.received++;
      } catch (error) {
        if (!(error instanceof BusError)) throw error;
        if (error.code !== 'OVERLOADED') {
          throw new BadPacket(
            error.code === 'TOO_LARGE' ? 'oversized' : 'malformed',
            'the bus refused its payload',
          );
        }
        losses.onOverload(peer, type.name, payloads.length - i);
        isFlowing = false;
        break;
      }
    }
    if (!isFlowing && peer && packet.from) pauses.ask(peer, packet.from, type, to);
  }

  #obey(packet: Exclude<Packet, { kind: 'message' | 'heartbeat' }>, peer: Peer): void {
    const { station } = this;
    const { incoming, outgoing, watches, pauses } = station;
    switch (packet.kind) {
      case 'call':
        return incoming.onCall(peer, packet);
      case 'credit':
        return incoming.onCredit(peer, packet);
      case 'cancel':
        return incoming.onCancel(peer, packet);
      case 'check':
        return incoming.onCheck(peer, packet);
      case 'reply':
        return outgoing.onReply(peer, packet);
      case 'end':
        return outgoing.onEnd(peer, packet);
      case 'watch':
        return watches.onWatch(peer, packet);
      case 'unwatch':
        return watches.onUnwatch(peer, packet);
      case 'down':
        return watches.onDown(peer, packet);
      case 'pause':
        return pauses.onPause(peer, packet);
      case 'resume':
        return pauses.onResume(peer, packet);
      case 'repair':
        return station.repair(peer, { andPeer: false });
      case 'leave':
        return station.directory.remove(peer, 'left');
      case 'freed':
        return station.notify(LeaseFreed, { token: packet.token });
      case 'piece':
      case 'parts':
        throw new BadPacket('malformed', 'its kind does not belong there');
    }
  }

  /** A requester is told, so that it does not wait for nothing. */
  #turnAway(packet: Packet, outcome: Pick<Body<'end'>, 'code' | 'module'>): void {
    const { counts, outlet, subjects } = this.station;
    counts.refused++;
    if (packet.kind === 'call')
      outlet.post(subjects.node(packet.id!), { kind: 'end', call: packet.call, ...outcome });
  }
}
