import { BusError, message, type Address, type Endpoint, type MessageType } from 'ringbus';
import {
  CloseListener,
  ConnectionAccepted,
  OpenListener,
  ResumeListener,
  SuspendListener,
  type AcceptedConnection,
} from '../messages.js';
import type { SocketAddress } from '../network/address.js';
import type { Link, Network } from '../network/network.js';
import { listenSettings, type ListenSettings } from '../options/listen-options.js';
import { Acceptor } from './acceptor.js';
import type { ConnectionDesk } from './connection-desk.js';
import type { Owners } from './owners.js';

/** Strangers decide how often a connection is turned away, so they must not decide how much is logged. */
const WARNING_INTERVAL = 5000;

/** Serves the messages about listeners, and announces their connections. */
export class ListenerDesk {
  readonly #entries = new Map<string, { acceptor: Acceptor; disown: () => void }>();
  #count = 0;
  /** Binds take turns, so that one whose owner has died lets go before its replacement asks. */
  #lastBind: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly service: Endpoint,
    private readonly network: Network,
    private readonly owners: Owners,
    private readonly connections: ConnectionDesk,
  ) {
    service.serve(
      OpenListener,
      ({ id = this.#newId(), options, announce = ConnectionAccepted.name }, { sender }) =>
        this.#open(id, listenSettings(options), message<AcceptedConnection>(announce), sender),
      { concurrency: Infinity },
    );
    service.serve(SuspendListener, ({ id }) => (this.#find(id).suspend(), { id }));
    service.serve(ResumeListener, ({ id }) => (this.#find(id).resume(), { id }));
    service.serve(CloseListener, ({ id }) => (this.#close(id), { id }));
  }

  closeAll(): void {
    for (const id of this.#entries.keys()) this.#close(id);
  }

  #newId(): string {
    return `${this.service.address}#listener-${++this.#count}`;
  }

  async #open(
    id: string,
    settings: ListenSettings,
    type: MessageType<AcceptedConnection>,
    owner: Address,
  ): Promise<{ id: string; address: SocketAddress }> {
    const { service } = this;
    service.signal.throwIfAborted();
    if (this.#entries.has(id)) throw new BusError('BAD_PAYLOAD', `The listener id ${id} is in use.`);
    const acceptor: Acceptor = new Acceptor(settings, {
      onAccepted: (link) => this.#announce(type, id, link, this.connections.admit(link, settings, vacate)),
      onRefused: this.#warner(id),
    });
    const vacate = (): void => acceptor.vacate();
    this.#entries.set(id, { acceptor, disown: this.owners.add(owner, () => this.#close(id)) });
    const bound = this.#lastBind.then(() => acceptor.bind(this.network));
    this.#lastBind = bound.catch(() => this.#close(id));
    return { id, address: await bound };
  }

  #announce(type: MessageType<AcceptedConnection>, listener: string, link: Link, id: string): void {
    const { local, remote, certificate } = link;
    try {
      this.service.broadcast(type, { id, listener, local, remote, certificate });
    } catch (err) {
      this.service.log.warn({ err, remote }, 'Could not announce a connection, so nobody will adopt it');
    }
  }

  #warner(listener: string): (reason: string) => void {
    const { clock, log } = this.service;
    let warnedAt = -Infinity;
    let total = 0;
    return (reason) => {
      total++;
      if (clock.now() - warnedAt < WARNING_INTERVAL) return;
      warnedAt = clock.now();
      log.warn({ listener, reason, total }, 'Turned a connection away');
    };
  }

  #find(id: string): Acceptor {
    const entry = this.#entries.get(id);
    if (!entry) throw new BusError('CONNECTION_CLOSED', `The listener ${id} is closed.`);
    return entry.acceptor;
  }

  #close(id: string): void {
    const entry = this.#entries.get(id);
    this.#entries.delete(id);
    entry?.acceptor.close();
    entry?.disown();
  }
}
