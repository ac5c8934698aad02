import type { Owner } from './actor.js';
import type { Envelope } from './envelope.js';
import type { Addressee } from './kernel.js';
import { PARCEL, type Topic } from './topic.js';
import type { Down } from './watches.js';

export type ForeignWatch = (
  target: string,
  known: Pick<Down, 'address' | 'name'>,
  tell: (down: Down) => void,
) => () => void;

/**
 * The way to other systems, in the thread that has the gateway. It belongs to the gateway's entry, so that while
 * the gateway or its thread is being replaced, what is meant for it waits in its mailbox.
 */
export class Crossing {
  /** Set by the gateway. */
  watch: ForeignWatch | undefined;
  readonly #parcels: Topic;

  constructor(private readonly gateway: Owner & Addressee) {
    this.#parcels = gateway.kernel.topics.named(PARCEL);
  }

  /** False if the message came from there, and so must not go back; or if no gateway is running. */
  carry(envelope: Envelope): boolean {
    const { kernel, receiver } = this.gateway;
    const { topic, type, payload, extras, duty } = envelope;
    if (extras?.from !== undefined || kernel.shared.threads.gateway === 0) return false;
    if (receiver?.isOpen) {
      kernel.router.arrivals++;
      receiver.accept(envelope.holding(this.#parcels, { type, payload }), undefined, false);
      return true;
    }
    const isDetoured = envelope.isBroadcast && duty === undefined && topic.route.detour !== undefined;
    if (isDetoured) kernel.losses.deadLetter(this.gateway, envelope, 'RECEIVER_GONE');
    return isDetoured;
  }
}
