import {
  BusError,
  type Address,
  type Endpoint,
  type InputOf,
  type MessageType,
  type PayloadOf,
  type Received,
} from 'ringbus';
import { toError, type ConnectionFailure } from '../failure.js';
import {
  AbortSocket,
  AdoptSocket,
  CloseSocket,
  ConnectionStateChanged,
  ConnectSocket,
  DataReply,
  DoneReply,
  EndSocket,
  FeedSocket,
  FlushSocket,
  GetSocketStatus,
  GrantFeed,
  ReadSocket,
  StatusReply,
  WriteSocket,
  type ConnectionStatus,
} from '../messages.js';
import type { Link, Network } from '../network/network.js';
import { connectSettings } from '../options/connect-options.js';
import type { SocketSettings } from '../options/socket-options.js';
import { toBuffer } from '../protocol/byte-queue.js';
import { Feed } from './feed.js';
import { ManagedSocket, type SocketHost } from './managed-socket.js';
import type { Owners } from './owners.js';

/** A connection and the requests that wait on it. It outlasts the socket, so that its owner can learn the end. */
interface Entry {
  readonly socket: ManagedSocket;
  readonly readers: Received[];
  feed?: Feed;
  /** Undoes the adoption timer or the ownership. */
  disown?: () => void;
  onClosed?: () => void;
}

/** Serves the messages about connections. */
export class ConnectionDesk {
  readonly #entries = new Map<string, Entry>();
  readonly #host: SocketHost;
  #count = 0;
  #goingDown = false;
  #destroyed = false;

  constructor(
    private readonly service: Endpoint,
    network: Network,
    private readonly owners: Owners,
  ) {
    this.#host = {
      network,
      clock: service.clock,
      random: () => service.random(),
      // All sockets are read before any is passed on: the bus is faster, and wakes other threads less, in batches.
      onReadable: ({ id }) => network.soon(() => this.#deliver(this.#entries.get(id))),
      onStateChange: (socket) => this.#publish(socket),
    };
    service.serve(ConnectSocket, ({ id = this.#newId(), options }, { sender }) => {
      const settings = connectSettings(options);
      if (this.#entries.has(id)) throw new BusError('BAD_PAYLOAD', `The connection id ${id} is in use.`);
      const { socket } = this.#own(this.#add(id, settings), sender);
      socket.dial(settings);
      if (service.signal.aborted) socket.hurry();
      return socket.status;
    });
    service.serve(AdoptSocket, ({ id }, { sender }) => {
      const entry = this.#find(id);
      const { owner } = entry.socket;
      if (owner) throw new BusError('REFUSED', `The connection ${id} has already been adopted by ${owner}.`);
      return this.#own(entry, sender).socket.status;
    });
    service.serve(GetSocketStatus, ({ id }) => this.#find(id).socket.status);
    this.#on(GrantFeed, ({ id, bytes }) => this.#entries.get(id)?.feed?.grant(bytes));
    this.#on(WriteSocket, ({ id, data }) => this.#write(id, data));
    service.serve(AbortSocket, ({ id }) => (this.#abort(id), { id }));
    this.#on(CloseSocket, ({ id, failure }, received) =>
      this.#close(id, failure, (status) => this.#answer(received, StatusReply, status)),
    );
    this.#on(FeedSocket, ({ id }, received) => {
      const entry = this.#find(id);
      entry.feed = new Feed(service, entry.socket, received);
      if (this.#goingDown) entry.feed.goDown();
      this.#deliver(entry);
    });
    this.#on(ReadSocket, ({ id }, received) => {
      const entry = this.#find(id);
      if (entry.feed) throw new BusError('REFUSED', `The connection ${id} is being read by its Connection.`);
      entry.readers.push(received);
      this.#deliver(entry);
    });
    this.#on(FlushSocket, ({ id }, received) =>
      this.#find(id).socket.flush((failure) => this.#answer(received, DoneReply, { id }, failure)),
    );
    this.#on(EndSocket, ({ id }, received) => {
      const { socket } = this.#find(id);
      socket.end((failure) => this.#answer(received, StatusReply, socket.status, failure));
    });
  }

  /** Takes in an accepted link, which must be adopted within `adoptTimeout`. Gives its id. */
  admit(link: Link, settings: SocketSettings & { adoptTimeout: number }, onClosed: () => void): string {
    const { adoptTimeout } = settings;
    const entry = this.#add(this.#newId(), settings);
    const { id } = entry.socket;
    entry.onClosed = onClosed;
    entry.socket.use(link);
    if (adoptTimeout === Infinity) return id;
    entry.disown = this.service.clock.after(adoptTimeout, () => {
      const message = `Nobody adopted the connection within ${adoptTimeout} ms of its announcement.`;
      this.service.log.warn({ remote: link.remote }, message);
      this.#close(id, { code: 'CONNECTION_CLOSED', message });
    });
    return id;
  }

  hurry(): void {
    for (const { socket } of this.#entries.values()) socket.hurry();
  }

  goDown(): void {
    this.#goingDown = true;
    for (const { feed } of this.#entries.values()) feed?.goDown();
  }

  /** The bus is gone: there is nobody to tell. */
  closeAll(): void {
    const entries = [...this.#entries.values()];
    this.#entries.clear();
    this.#destroyed = true;
    for (const { socket } of entries) socket.close(undefined, () => {});
  }

  #newId(): string {
    return `${this.service.address}#${++this.#count}`;
  }

  #add(id: string, settings: SocketSettings): Entry {
    const entry = { socket: new ManagedSocket(id, this.#host, settings), readers: [] };
    this.#entries.set(id, entry);
    return entry;
  }

  #find(id: string): Entry {
    const entry = this.#entries.get(id);
    if (!entry)
      throw new BusError('CONNECTION_CLOSED', `The connection ${id} is closed, or was not adopted in time.`);
    return entry;
  }

  #own(entry: Entry, owner: Address): Entry {
    entry.disown?.();
    entry.socket.owner = owner;
    entry.disown = this.owners.add(owner, (crash) => {
      const message = `The connection was closed because its owner ${crash}`;
      this.#close(entry.socket.id, crash ? { code: 'CONNECTION_CLOSED', message } : undefined);
    });
    return entry;
  }

  #forget(id: string): void {
    this.#entries.get(id)?.disown?.();
    this.#entries.delete(id);
  }

  /** As with `serve`, a throw fails one message and not every socket; but the answer may come later, or never. */
  #on<T extends MessageType>(type: T, handler: (payload: PayloadOf<T>, received: Received) => void): void {
    this.service.on(type, (payload, received) => {
      try {
        handler(payload, received);
      } catch (error) {
        this.service.reject(error, received);
      }
    });
  }

  #answer<T extends MessageType>(
    to: Received,
    type: T,
    reply: InputOf<T>,
    failure?: ConnectionFailure,
  ): void {
    if (to.abandoned || this.#destroyed) return;
    if (failure) this.service.reject(toError(failure), to);
    else this.service.respond(type, reply, to);
  }

  /** Passes on what has arrived, and how the stream has ended. */
  #deliver(entry: Entry | undefined): void {
    if (!entry) return;
    const { socket, feed, readers } = entry;
    feed?.update();
    // At shutdown the reader leaves its feed, and may yet ask how the socket ended.
    if (feed && !this.#goingDown && socket.state === 'closed') this.#forget(socket.id);
    for (let reader; (reader = readers[0]); readers.shift()) {
      if (reader.abandoned) continue; // the bytes are for the next
      const data = socket.take() ?? (socket.exhausted ? { bytes: null } : undefined);
      if (data) this.service.respond(DataReply, data, reader);
      else if (socket.state === 'closed') this.service.reject(toError(socket.status.failure!), reader);
      else return;
    }
  }

  /** A write can always cross the news that its connection has closed, so that is no fault of the writer's. */
  #write(id: string, data: unknown): void {
    const socket = this.#entries.get(id)?.socket;
    if (typeof data !== 'string' && !(data instanceof Uint8Array)) {
      socket?.abort({
        code: 'BAD_PAYLOAD',
        message: 'The data of WriteSocket must be a Uint8Array or a string.',
      });
    } else if (socket?.writable) {
      socket.write(toBuffer(data));
    } else {
      this.service.log.debug({ id }, 'Dropped a write to a connection that had finished sending');
    }
  }

  #close(id: string, reason: ConnectionFailure | undefined, done?: (status: ConnectionStatus) => void): void {
    const socket = this.#entries.get(id)?.socket;
    if (!socket) return done?.({ id, state: 'closed', revision: Infinity });
    socket.close(reason, () => {
      this.#forget(id);
      done?.(socket.status);
    });
  }

  #abort(id: string): void {
    this.#entries.get(id)?.socket.abort();
    this.#forget(id);
  }

  #publish({ id, status }: ManagedSocket): void {
    const entry = this.#entries.get(id);
    if (!entry) return;
    if (status.state === 'closed') entry.onClosed?.();
    this.#deliver(entry);
    try {
      this.service.broadcast(ConnectionStateChanged, status);
    } catch (err) {
      this.service.log.warn({ err, id }, 'Could not broadcast a change of state');
    }
  }
}
