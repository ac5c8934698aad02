import type { Endpoint } from 'ringbus';
import { CloseListener, ResumeListener, SuspendListener } from '../messages.js';
import type { SocketAddress } from '../network/address.js';
import { ask } from './ask.js';

/** A listening address, owned by the module that opened it and closed when that module ends. */
export class Listener implements AsyncDisposable {
  /** The `listener` in the announcement of each of its connections. */
  readonly id: string;
  readonly address: SocketAddress;
  /** The port that was bound, or 0 for a Unix socket. */
  readonly port: number;
  /** The address that was bound, or the path of a Unix socket. */
  readonly host: string;
  readonly #endpoint: Endpoint;

  /** @internal */
  constructor(endpoint: Endpoint, id: string, address: SocketAddress) {
    this.#endpoint = endpoint;
    this.id = id;
    this.address = address;
    this.port = address.port ?? 0;
    this.host = address.host ?? address.path;
  }

  /** Holds new connections back, unannounced, up to the `backlog`. Further ones are reset. */
  async suspend(): Promise<void> {
    await ask(this.#endpoint, SuspendListener, { id: this.id });
  }

  /** Announces the connections that were held back, in order, and later ones. */
  async resume(): Promise<void> {
    await ask(this.#endpoint, ResumeListener, { id: this.id });
  }

  /** Frees the address. Connections that were announced stay open. Closing twice is harmless. */
  async close(): Promise<void> {
    await ask(this.#endpoint, CloseListener, { id: this.id });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
