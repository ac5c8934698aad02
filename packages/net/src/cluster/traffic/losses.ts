import type { InputOf } from 'ringbus';
import { MessagesLost } from '../messages.js';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import type { Packet } from '../wire/packet.js';
import type { Channel } from './importer.js';

type Loss = InputOf<typeof MessagesLost>;

/**
 * Finds and reports what never reached this system's modules. A sender numbers its messages on each subject, and
 * its heartbeats give the totals, so the loss of the last ones shows too.
 */
export class Losses {
  /** Since the last tick, so that a flood makes no flood of notices. */
  readonly #overloads = new Map<string, Loss>();

  constructor(private readonly station: Station) {}

  onPacket(peer: Peer, channel: Channel, packet: Packet): void {
    const count = packet.kind === 'message' ? packet.payloads.length : 1;
    if (packet.seq !== undefined) this.#advance(peer, channel, packet.seq, count);
  }

  onHeartbeat(peer: Peer, sent: Record<string, number>): void {
    for (const channel of this.station.link.channels)
      this.#advance(peer, channel, sent[channel.subject] ?? 0, 0);
  }

  onOverload(peer: Peer | undefined, type: string, count: number): void {
    const key = `${peer?.info.id} ${type}`;
    count += this.#overloads.get(key)?.count ?? 0;
    this.#overloads.set(key, { reason: 'overloaded', count, type, ...(peer && { node: peer.info.node }) });
  }

  /** What is sent on a subject while nobody here listens is no loss. */
  forget(subject: string): void {
    for (const { expected } of this.station.directory.peers) expected.delete(subject);
  }

  tick(): void {
    for (const loss of this.#overloads.values()) this.#report(loss);
    this.#overloads.clear();
  }

  /** A number below the expected one is from a sender that had given this node up, and has begun again. */
  #advance(peer: Peer, { subject, isShared, type }: Channel, seq: number, count: number): void {
    if (isShared) return;
    const missing = seq - (peer.expected.get(subject) ?? seq);
    peer.expected.set(subject, seq + count);
    if (missing <= 0) return;
    const { station } = this;
    this.#report({
      reason: 'gap',
      count: missing,
      node: peer.info.node,
      ...(type !== undefined && { type }),
    });
    if (type !== undefined) return;
    station.outgoing.onGap(peer);
    station.incoming.onGap(peer);
    station.repair(peer, { andPeer: true });
  }

  #report(loss: Loss): void {
    const { station } = this;
    station.counts.lost += loss.count;
    station.module.log.warn(loss, 'Messages for this node were lost');
    station.notify(MessagesLost, loss);
  }
}
