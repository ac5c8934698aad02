import type { Address } from 'ringbus';
import type { NodeInfo } from '../messages.js';
import { typeFilter } from '../policy.js';
import type { Body, Origin } from '../wire/packet.js';

/** The id of a plain client that gives none. */
export const NOBODY = '00000000-0000-0000-0000-000000000000';

export function infoOf({ id = NOBODY, node = id, identity }: Origin): NodeInfo {
  return { node, id, ...(identity !== undefined && { identity }) };
}

/** Another node, as its last heartbeat described it. */
export class Peer {
  readonly since: number;
  readonly timeout: number;
  readonly imports: (type: string) => boolean;
  readonly keeps: (type: string) => boolean;
  isReady = false;
  /** If it is heard again, it is another `Peer`. */
  isDown = false;
  listens = new Set<string>();
  /** Those of `listens` that it shares with other nodes. */
  shares = new Set<string>();
  /** Its named entries, with the addresses of those that are up. */
  modules = new Map<string, Address | undefined>();
  /** Milliseconds of this node's own ticks, so that a stall here condemns nobody. */
  silence = 0;
  /** For each subject, the number of the message that should come next. */
  readonly expected = new Map<string, number>();
  /** The modules that this system has been told of, once it has been told of the node. */
  reported: Set<Address> | undefined;

  constructor(
    readonly info: NodeInfo,
    readonly subject: string,
    { since, timeout, imports, keeps }: Body<'heartbeat'>,
  ) {
    this.since = since;
    this.timeout = timeout;
    this.imports = typeFilter(imports);
    this.keeps = typeFilter(keeps);
  }

  get running(): { name: string; address: Address }[] {
    return [...this.modules].flatMap(([name, address]) => (address ? { name, address } : []));
  }

  update({ ready, listens, shares, modules }: Body<'heartbeat'>): void {
    this.silence = 0;
    this.isReady = ready;
    this.listens = new Set(listens);
    this.shares = new Set(shares);
    this.modules = new Map(modules.map(({ name, address }) => [name, address]));
  }
}
