import { BusError } from 'ringbus';
import { codeOf, describe } from '../failure.js';
import { formatAddress, type SocketAddress } from '../network/address.js';
import type { Binding, BindingEvents, Link, Network } from '../network/network.js';
import type { ListenSettings } from '../options/listen-options.js';
import { LOOPBACK } from '../options/socket-options.js';

export interface AcceptorEvents {
  /** The link counts against the limit until `vacate` is called. */
  onAccepted(link: Link): void;
  /** A connection was turned away. */
  onRefused(reason: string): void;
}

/** What makes the next port of a range worth trying. */
const PORT_TAKEN = new Set<string | undefined>(['EADDRINUSE', 'EACCES']);

/** One listening address: its limit, and the connections that wait while it is suspended. */
export class Acceptor implements BindingEvents {
  #binding: Binding | undefined;
  #state: 'accepting' | 'suspended' | 'closed' = 'accepting';
  #open = 0;
  /** Node cannot stop accepting, so the backlog of a suspended listener is kept here. */
  readonly #held: Link[] = [];

  constructor(
    private readonly settings: ListenSettings,
    private readonly events: AcceptorEvents,
  ) {}

  /** Binds the path, or the first free port. */
  async bind(network: Network): Promise<SocketAddress> {
    const { host = LOOPBACK, port: ports = [], path } = this.settings;
    const addresses: SocketAddress[] =
      path === undefined ? ports.map((port) => ({ host, port })) : [{ path }];
    let cause: unknown;
    for (const address of addresses) {
      try {
        this.#binding = await network.bind(address, this.settings, this);
        if (this.#state === 'closed') this.#binding.close();
        return this.#binding.address;
      } catch (error) {
        cause = error;
        if (!PORT_TAKEN.has(codeOf(error))) break;
      }
    }
    const where = ports.length > 1 ? `any of ${ports.length} ports of ${host}` : formatAddress(addresses[0]!);
    const stale = path !== undefined && codeOf(cause) === 'EADDRINUSE';
    const advice = stale ? ' If nothing listens there, delete the file.' : '';
    throw new BusError('LISTEN_FAILED', `Could not listen on ${where} (${describe(cause)}).${advice}`, {
      cause,
    });
  }

  onLink(link: Link): void {
    const { maxConnections, backlog } = this.settings;
    if (this.#state === 'closed') link.reset();
    else if (this.#open + this.#held.length >= maxConnections)
      this.#refuse(link, `maxConnections is ${maxConnections}`);
    else if (this.#state === 'accepting') this.#accept(link);
    else if (this.#held.length < backlog) this.#held.push(link);
    else this.#refuse(link, `it is suspended, and its backlog of ${backlog} is full`);
  }

  onTrouble(error: Error): void {
    this.events.onRefused(describe(error));
  }

  vacate(): void {
    this.#open--;
  }

  suspend(): void {
    this.#state = 'suspended';
  }

  resume(): void {
    this.#state = 'accepting';
    for (const link of this.#held.splice(0)) this.#accept(link);
  }

  close(): void {
    this.#state = 'closed';
    this.#binding?.close();
    for (const link of this.#held.splice(0)) link.reset();
  }

  #accept(link: Link): void {
    this.#open++;
    this.events.onAccepted(link);
  }

  #refuse(link: Link, reason: string): void {
    link.reset();
    this.events.onRefused(reason);
  }
}
