import { BusError, type Endpoint, type MessageType } from 'ringbus';
import { AdoptSocket, ConnectSocket, OpenListener, type AcceptedConnection } from '../messages.js';
import { connectSettings, type ConnectOptions } from '../options/connect-options.js';
import type { ListenOptions } from '../options/listen-options.js';
import type { LineOptions } from '../protocol/lines.js';
import { askFirst } from './ask.js';
import { Connection } from './connection.js';
import { Listener } from './listener.js';
import { onAbort } from './on-abort.js';

/** What stays with the owner of a connection, and does not go to the service. */
export interface OwnerOptions {
  /** The defaults of `readLine`, `lines` and `writeLine`. */
  readonly lines?: LineOptions;
}

/** How many connections each endpoint has made. With its address, that names one without asking the service. */
const dialed = new WeakMap<Endpoint, number>();

/** A module's way to the socket service, from any thread. It holds nothing, so make one where it is needed. */
export class Sockets {
  readonly #endpoint: Endpoint;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  /**
   * Connects, trying the peers in turn.
   * @throws BusError `CONNECT_FAILED` with each peer's cause, or `ABORTED` if `signal` aborts first.
   */
  async connect(
    options: ConnectOptions & OwnerOptions & { readonly signal?: AbortSignal },
  ): Promise<Connection> {
    const { signal, ...rest } = options;
    const aborted = (): BusError =>
      new BusError('ABORTED', 'Connecting was aborted.', { cause: signal?.reason });
    if (signal?.aborted) throw aborted();
    const connection = this.open(rest);
    const stopListening = signal && onAbort(signal, () => connection.abort());
    try {
      await connection.ready();
      return connection;
    } catch (error) {
      throw signal?.aborted ? aborted() : error;
    } finally {
      stopListening?.();
    }
  }

  /** Starts to connect, and gives the connection at once. Writes are queued, and reads wait, until it is made. */
  open({ lines, ...options }: ConnectOptions & OwnerOptions): Connection {
    const endpoint = this.#endpoint;
    connectSettings(options); // so that a mistake is thrown here
    const number = (dialed.get(endpoint) ?? 0) + 1;
    dialed.set(endpoint, number);
    const id = `${endpoint.address}#${number}`;
    return new Connection(
      endpoint,
      id,
      lines,
      async () => (await askFirst(endpoint, ConnectSocket, { id, options })).payload,
    );
  }

  /**
   * Listens, on loopback unless `host` says otherwise. Each connection is broadcast as `announce`, by default
   * `ConnectionAccepted`.
   * @throws BusError `LISTEN_FAILED`.
   */
  async listen({
    announce,
    ...options
  }: ListenOptions & { readonly announce?: MessageType<AcceptedConnection> }): Promise<Listener> {
    if (announce !== undefined && typeof announce.name !== 'string') {
      throw new BusError('BAD_PAYLOAD', 'Bad options for listen: announce must be a type made by message().');
    }
    const opening = { options, announce: announce?.name };
    const { payload, received } = await askFirst(this.#endpoint, OpenListener, opening);
    return new Listener(this.#endpoint, received.sender, opening, payload.id, payload.address);
  }

  /**
   * Takes ownership of an announced connection, with every byte that it has received.
   * @throws BusError `REFUSED` if another module was first, or `CONNECTION_CLOSED` after the `adoptTimeout`.
   */
  async adopt({ id }: Pick<AcceptedConnection, 'id'>, { lines }: OwnerOptions = {}): Promise<Connection> {
    const { payload: status } = await askFirst(this.#endpoint, AdoptSocket, { id });
    const connection = new Connection(this.#endpoint, id, lines, () => Promise.resolve(status));
    await connection.ready();
    return connection;
  }
}
