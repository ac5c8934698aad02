import { BusError, type Endpoint } from 'ringbus';
import { codeOf, toError } from '../failure.js';
import {
  AbortSocket,
  CloseSocket,
  EndSocket,
  FlushSocket,
  ReadSocket,
  SOCKET_SERVICE,
  WatchSocket,
  WriteSocket,
  type ConnectionStatus,
  type SocketData,
} from '../messages.js';
import { ENTRY_COST, WRITE_WINDOW } from '../options/socket-options.js';
import { toBuffer } from '../protocol/byte-queue.js';
import { END, type Attempt, type Wire } from '../protocol/stack.js';
import { ask } from './ask.js';
import { interruptible, onAbort } from './on-abort.js';

export interface RemoteEvents {
  /** `receive` may have something new to give. */
  onReadable(): void;
  /** The next bytes come from a new link. */
  onReconnected(): void;
}

const ROOM = Promise.resolve();

/** A connection's failure also shows in its reads and in `closed`, so a writer is free not to look. */
export function optional<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

/**
 * The owner's view of a socket in the service. Everything that it learns comes as an awaited reply, and so
 * arrives even while a handler holds the owner's mailbox for the whole life of the connection.
 */
export class RemoteSocket implements Wire {
  status: ConnectionStatus;
  readonly closed: Promise<BusError | undefined>;
  /** What every read gives once this side has stopped reading, whatever is buffered. */
  cutOff: typeof END | Error | undefined;
  #onClosed!: (error: BusError | undefined) => void;
  #error: BusError | undefined;
  #onSettled: (() => void)[] = [];
  readonly #arrived: SocketData[] = [];
  /** What reads get once `#arrived` is used up. */
  #end: typeof END | Error | undefined;
  #fetching = false;
  #sending = true;
  /** The service has been told to forget the socket, and only its answer to that still counts. */
  #released = false;
  #unflushed = 0;
  #pause: Promise<void> | undefined;
  readonly #stopListening: () => void;

  constructor(
    private readonly endpoint: Endpoint,
    id: string,
    private readonly events: RemoteEvents,
  ) {
    this.status = { id, state: 'connecting', revision: 0 };
    this.closed = new Promise((resolve) => (this.#onClosed = resolve));
    this.#stopListening = onAbort(endpoint.signal, (reason) => this.#stopReading(reason));
    if (endpoint.signal.aborted) this.cutOff = this.#end = endpoint.signal.reason as Error;
  }

  /** Why nothing can be written, if that is so. */
  get refusal(): BusError | undefined {
    if (this.#sending) return undefined;
    return this.#error ?? new BusError('CONNECTION_CLOSED', 'Cannot write: this side has finished sending.');
  }

  /** Keeps `status` up to date, starting with the answer to the request that made or adopted the socket. */
  follow(next: Promise<ConnectionStatus>): void {
    next.then(
      (status) => {
        if (this.#released) return;
        this.#update(status);
        const { id, state, revision } = this.status;
        if (state !== 'closed') this.follow(ask(this.endpoint, WatchSocket, { id, after: revision }));
      },
      (error: BusError) => this.#released || this.#lose(error),
    );
  }

  async ready(): Promise<void> {
    if (this.status.state === 'connecting' && !this.status.remote) {
      await interruptible(
        new Promise<void>((resolve) => this.#onSettled.push(resolve)),
        this.endpoint.signal,
      );
    }
    // One that has been ready, however briefly, may have bytes to read.
    if (this.status.remote) return;
    throw this.#error ?? new BusError('CONNECTION_CLOSED', 'The connection was closed before it was made.');
  }

  receive(): Attempt<Buffer> {
    const data = this.#arrived.shift();
    if (data?.reconnected) this.events.onReconnected();
    if (data) return toBuffer(data.bytes);
    if (this.#end === undefined) this.#fetch();
    else if (this.#end !== END) throw this.#end;
    return this.#end;
  }

  send(data: Uint8Array | string): void {
    if (!this.#sending) return;
    try {
      const flowing = this.endpoint.send(WriteSocket, { id: this.status.id, data }, SOCKET_SERVICE);
      this.#unflushed += flowing ? Buffer.byteLength(data) + ENTRY_COST : WRITE_WINDOW;
    } catch (error) {
      // Later writes would leave a hole in the stream, and this writer is not looking at its promises.
      if (codeOf(error) !== 'OVERLOADED') throw error;
      this.abort(error as BusError);
    }
  }

  /** Resolves when a writer may go on. */
  room(): Promise<void> {
    if (this.#error) return optional(Promise.reject(this.#error));
    if (this.#unflushed >= WRITE_WINDOW || (!this.#pause && this.status.state === 'connecting')) {
      const pause = (this.#pause = this.flush());
      const resume = (): void => void (this.#pause === pause && (this.#pause = undefined));
      pause.then(resume, resume);
    }
    return this.#pause ?? ROOM;
  }

  async flush(): Promise<void> {
    this.#unflushed = 0;
    await this.#whileOpen(() => ask(this.endpoint, FlushSocket, { id: this.status.id }));
  }

  async end(): Promise<void> {
    this.#sending = false;
    await this.#whileOpen(async () =>
      this.#update(await ask(this.endpoint, EndSocket, { id: this.status.id })),
    );
  }

  /** Flushes and closes, in good order or because of what the peer sent. */
  close(reason?: BusError): void {
    this.#error ??= reason;
    this.#stopReading(reason ?? END);
    this.#sending = false;
    if (this.status.state === 'closed' || this.#released) return;
    this.#released = true;
    const failure = reason && { code: reason.code, message: reason.message };
    ask(this.endpoint, CloseSocket, { id: this.status.id, failure }).then(
      (status) => this.#update({ ...this.status, ...status }),
      (error: BusError) => this.#lose(error),
    );
  }

  abort(reason: BusError): void {
    this.#stopReading(reason);
    if (this.status.state === 'closed') return this.#release();
    this.#released = false; // an abort overtakes a close that is still flushing
    this.#lose(reason);
  }

  async #whileOpen(request: () => Promise<unknown>): Promise<void> {
    try {
      if (!this.#released) return void (await interruptible(request(), this.endpoint.signal));
    } catch (error) {
      if (!this.#released) throw error;
    }
    const error = await this.closed;
    if (error) throw error;
  }

  #fetch(): void {
    if (this.#fetching) return;
    this.#fetching = true;
    ask(this.endpoint, ReadSocket, { id: this.status.id }).then(
      (data) => this.#fetched(data),
      (error: BusError) => this.#fetched(error),
    );
  }

  #fetched(outcome: SocketData | BusError): void {
    this.#fetching = false;
    if (outcome instanceof Error) {
      if (!this.#released) this.#lose(outcome);
    } else if (outcome.bytes === null) {
      this.#end ??= END;
      if (!this.#released) this.#update(outcome.status!);
    } else if (!this.cutOff) {
      this.#arrived.push(outcome);
    }
    if (this.status.state === 'closed') this.#collect();
    this.events.onReadable();
  }

  /**
   * Fetches what a closed socket still holds, so that the service can forget it even if nobody reads. `closed`
   * waits for that: an owner that ends on it must leave no answer on the way, to become a dead letter.
   */
  #collect(): void {
    if (this.#end === undefined) return this.#fetch();
    this.#release();
    this.#onClosed(this.#error);
  }

  #release(): void {
    if (this.#released) return;
    this.#released = true;
    const send = (): boolean => this.endpoint.send(AbortSocket, { id: this.status.id }, SOCKET_SERVICE);
    try {
      send();
    } catch (error) {
      // Any other failure means that the owner has ended, and then the service forgets the socket unasked.
      if (codeOf(error) === 'OVERLOADED') void optional(this.endpoint.drained().then(send));
    }
  }

  #stopReading(outcome: typeof END | Error): void {
    this.cutOff ??= outcome;
    this.#end ??= outcome;
    this.#arrived.length = 0;
    this.events.onReadable();
  }

  #lose(error: BusError): void {
    if (error.code === 'NO_RECEIVER' || error.code === 'RECEIVER_GONE') this.#released = true; // nobody to tell
    this.#end ??= this.#error ?? error;
    if (this.status.state !== 'closed') {
      this.#error ??= error;
      this.#update({ ...this.status, state: 'closed', revision: Infinity });
    }
    this.#release();
    this.events.onReadable();
  }

  #update(status: ConnectionStatus): void {
    if (status.revision <= this.status.revision || this.status.state === 'closed') return;
    this.status = status;
    if (status.state === 'closed') {
      this.#error ??= status.failure && toError(status.failure);
      this.#sending = false;
      this.#stopListening();
      this.#collect();
    }
    if (status.state === 'closed' || status.remote) for (const settle of this.#onSettled.splice(0)) settle();
  }
}
