import type { PayloadOf, Received } from 'ringbus';
import { type AwaitNode, Found } from '../messages.js';
import type { Station } from '../station.js';
import type { Peer } from './peer.js';

type Wanted = PayloadOf<typeof AwaitNode>;

/** The calls of `Cluster.waitFor` that are still to be answered. */
export class Waiters {
  readonly #waiting = new Map<Received, Wanted>();

  constructor(private readonly station: Station) {}

  add(wanted: Wanted, received: Received): void {
    this.#waiting.set(received, wanted);
    this.review();
  }

  review(): void {
    const { directory, module } = this.station;
    for (const [received, wanted] of this.#waiting) {
      const peer = received.abandoned ? undefined : directory.peers.find((each) => matches(each, wanted));
      if (peer || received.abandoned) this.#waiting.delete(received);
      if (peer === undefined) continue;
      const address = wanted.module === undefined ? undefined : peer.modules.get(wanted.module);
      module.respond(Found, { ...peer.info, ...(address && { address }) }, received);
    }
  }
}

/** A module or a listener counts while its node is still starting, so that two nodes can wait for each other. */
function matches(peer: Peer, { node, module, listener }: Wanted): boolean {
  if (node !== undefined && node !== peer.info.node) return false;
  if (module !== undefined && peer.modules.get(module) === undefined) return false;
  if (listener !== undefined && !peer.listens.has(listener)) return false;
  return peer.isReady || (module ?? listener) !== undefined;
}
