import type { Address, MessageType } from 'ringbus';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import type { Body } from '../wire/packet.js';

const MAX_PAUSES = 16_384;

/** A sender, and the type that it broadcasts. Without a type, it stands for the sender's sends. */
type Flow = Omit<Body<'pause'>, 'kind'>;

interface Pause {
  readonly peer: Peer | undefined;
  readonly resume: () => void;
}

/** Carries a full mailbox's pressure to the senders on other nodes, whose verbs then return false. */
export class Pauses {
  /** The senders that this node has asked to pause. */
  readonly #asked = new Map<string, Pause & { type: MessageType; to: string | undefined }>();
  /** The senders of this system that other nodes have paused. */
  readonly #imposed = new Map<string, Pause>();
  #isDraining = false;

  constructor(private readonly station: Station) {}

  /** Without a peer, the sender is this system's own, and its job has been given to this node. */
  ask(peer: Peer | undefined, address: Address, type: MessageType, to: string | undefined): void {
    const flow = { address, type: to === undefined ? type.name : undefined };
    const key = keyOf(peer, flow);
    if (this.#asked.has(key) || this.#asked.size === MAX_PAUSES) return;
    const { station } = this;
    if (peer) station.tell(peer, { kind: 'pause', ...flow });
    const resume = peer
      ? () => station.tell(peer, { kind: 'resume', ...flow })
      : station.bridge.pause(address, type);
    this.#asked.set(key, { peer, resume, type, to });
    this.#awaitRoom();
  }

  /** Lets those go on whose receivers have room again. */
  review(): void {
    const { bridge } = this.station;
    for (const [key, { type, to }] of this.#asked) if (bridge.isFlowing(type, to)) end(this.#asked, key);
  }

  onPause(peer: Peer, flow: Flow): void {
    const { bridge, importer } = this.station;
    const key = keyOf(peer, flow);
    if (this.#imposed.has(key) || this.#imposed.size === MAX_PAUSES) return;
    const type = flow.type === undefined ? undefined : importer.tokenOf(flow.type);
    this.#imposed.set(key, { peer, resume: bridge.pause(flow.address, type) });
  }

  onResume(peer: Peer, flow: Flow): void {
    end(this.#imposed, keyOf(peer, flow));
  }

  /** Ends all that concern a node. A receiver that is still full asks again at its next message. */
  lift(peer: Peer): void {
    for (const pauses of [this.#asked, this.#imposed]) {
      for (const [key, pause] of pauses) if (pause.peer === peer) end(pauses, key);
    }
  }

  /** `drained` waits for every receiver, so while one is stuck, the others' senders go on at the next tick. */
  #awaitRoom(): void {
    if (this.#isDraining) return;
    this.#isDraining = true;
    const { module } = this.station;
    module.spawn(async () => {
      while (this.#asked.size > 0) {
        await module.drained();
        this.review();
      }
      this.#isDraining = false;
    });
  }
}

function end(pauses: Map<string, Pause>, key: string): void {
  pauses.get(key)?.resume();
  pauses.delete(key);
}

function keyOf(peer: Peer | undefined, { address, type = '' }: Flow): string {
  return `${peer?.info.id} ${address} ${type}`;
}
