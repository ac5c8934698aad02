import { ModuleDown, type Address, type Endpoint, type InputOf } from 'ringbus';
import { codeOf } from '../failure.js';
import { CloseListener, OpenListener, ResumeListener, SuspendListener } from '../messages.js';
import type { SocketAddress } from '../network/address.js';
import { ask, TO_SERVICE } from './ask.js';

type Opening = InputOf<typeof OpenListener>;

/** The listeners that each owner has not closed. */
const openListeners = new WeakMap<Endpoint, Set<Listener>>();

/** With the owner or the service gone, the address is free already. */
const ALREADY_CLOSED = new Set<string | undefined>(['STOPPED', 'NO_RECEIVER', 'RECEIVER_GONE']);

/**
 * A listening address, owned by the module that opened it and closed when that module ends. If the service is
 * restarted it listens again on the same address, or else crashes its owner, who would be deaf without knowing.
 */
export class Listener implements AsyncDisposable {
  /** The `listener` in the announcement of each of its connections. */
  readonly id: string;
  readonly address: SocketAddress;
  /** The port that was bound, or 0 for a Unix socket. */
  readonly port: number;
  /** The address that was bound, or the path of a Unix socket. */
  readonly host: string;
  readonly #endpoint: Endpoint;
  readonly #reopening: Opening;
  #service: Address;
  #suspended = false;

  /** @internal */
  constructor(endpoint: Endpoint, service: Address, opening: Opening, id: string, address: SocketAddress) {
    this.#endpoint = endpoint;
    this.id = id;
    this.address = address;
    this.port = address.port ?? 0;
    this.host = address.host ?? address.path;
    const options = address.path === undefined ? { ...opening.options, ...address } : opening.options;
    this.#reopening = { ...opening, id, options };
    Listener.#openOf(endpoint).add(this);
    endpoint.watch((this.#service = service));
  }

  /** Holds new connections back, unannounced, up to the `backlog`. Further ones are reset. */
  async suspend(): Promise<void> {
    this.#suspended = true;
    await ask(this.#endpoint, SuspendListener, { id: this.id });
  }

  /** Announces the connections that were held back, in order, and later ones. */
  async resume(): Promise<void> {
    this.#suspended = false;
    await ask(this.#endpoint, ResumeListener, { id: this.id });
  }

  /** Frees the address. Connections that were announced stay open. Closing twice is harmless. */
  async close(): Promise<void> {
    Listener.#openOf(this.#endpoint).delete(this);
    try {
      await ask(this.#endpoint, CloseListener, { id: this.id });
    } catch (error) {
      if (!ALREADY_CLOSED.has(codeOf(error))) throw error;
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  static #openOf(endpoint: Endpoint): Set<Listener> {
    const listeners = openListeners.get(endpoint) ?? new Set();
    if (openListeners.has(endpoint)) return listeners;
    openListeners.set(endpoint, listeners);
    endpoint.on(ModuleDown, ({ address }) => {
      for (const listener of listeners)
        if (listener.#service === address) endpoint.spawn(() => listener.#reopen());
    });
    return listeners;
  }

  async #reopen(): Promise<void> {
    const endpoint = this.#endpoint;
    const isWanted = (): boolean => !endpoint.signal.aborted && Listener.#openOf(endpoint).has(this);
    if (!isWanted()) return;
    try {
      // Asked together, so that a suspended listener announces nothing in between.
      const [{ received }] = await Promise.all([
        endpoint.request(OpenListener, this.#reopening, { ...TO_SERVICE, envelope: true }),
        this.#suspended && this.suspend(),
      ]);
      endpoint.watch((this.#service = received.sender));
    } catch (error) {
      if (codeOf(error) === 'RECEIVER_GONE') return this.#reopen();
      if (isWanted()) throw error;
    }
  }
}
