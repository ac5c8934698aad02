import { BusError, type Endpoint } from 'ringbus';
import { codeOf, toError } from '../failure.js';
import {
  AbortSocket,
  CloseSocket,
  EndSocket,
  FEED_WINDOW,
  FeedSocket,
  FlushSocket,
  GrantFeed,
  SOCKET_SERVICE,
  WriteSocket,
  type Arrival,
  type ConnectionStatus,
} from '../messages.js';
import { ENTRY_COST, WRITE_WINDOW } from '../options/socket-options.js';
import { toBuffer } from '../protocol/byte-queue.js';
import { END, type Attempt, type Wire } from '../protocol/stack.js';
import { ask, TO_SERVICE } from './ask.js';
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
  /** What every read gives, whatever is buffered, once this side has stopped reading. */
  cutOff: typeof END | Error | undefined;
  #onClosed!: (error: BusError | undefined) => void;
  #error: BusError | undefined;
  #whenMade: (() => void)[] = [];
  /** Resolves when the feed has said all that it will. */
  readonly #following: Promise<void>;
  #closing: Promise<BusError | undefined> | undefined;
  readonly #arrived: Arrival[] = [];
  /** What reads get once `#arrived` is used up. */
  #end: typeof END | Error | undefined;
  #ungranted = 0;
  #sending = true;
  #unflushed = 0;
  #pause: Promise<void> | undefined;
  readonly #stopListening: () => void;

  /** `opened` is the answer to the request that made or adopted the socket. */
  constructor(
    private readonly endpoint: Endpoint,
    id: string,
    opened: Promise<ConnectionStatus>,
    private readonly events: RemoteEvents,
  ) {
    this.status = { id, state: 'connecting', revision: 0 };
    this.closed = new Promise((resolve) => (this.#onClosed = resolve));
    const goDown = (reason: Error): void => {
      this.cutOff ??= reason;
      this.#onClosed(reason as BusError); // a handler that waits for the close must not hold up the shutdown
    };
    this.#stopListening = onAbort(endpoint.signal, (reason) => (goDown(reason), events.onReadable()));
    if (endpoint.signal.aborted) goDown(endpoint.signal.reason as Error);
    this.#following = this.#follow(opened);
  }

  /** Why nothing can be written, if that is so. */
  get refusal(): BusError | undefined {
    if (this.#sending) return undefined;
    return this.#error ?? new BusError('CONNECTION_CLOSED', 'Cannot write: this side has finished sending.');
  }

  async ready(): Promise<void> {
    if (this.status.state !== 'closed' && !this.status.remote) {
      const made = new Promise<void>((resolve) => this.#whenMade.push(resolve));
      await interruptible(Promise.race([made, this.#following]), this.endpoint.signal);
    }
    // One that has been ready, however briefly, may have bytes to read.
    if (this.status.remote) return;
    throw this.#error ?? new BusError('CONNECTION_CLOSED', 'The connection was closed before it was made.');
  }

  receive(): Attempt<Buffer> {
    const arrival = this.#arrived.shift();
    if (!arrival) {
      if (this.#end instanceof Error) throw this.#end;
      return this.#end;
    }
    if (arrival.reconnected) this.events.onReconnected();
    this.#ungranted += arrival.bytes.length + ENTRY_COST;
    if (this.#ungranted >= FEED_WINDOW / 2) {
      const grant = { id: this.status.id, bytes: this.#ungranted };
      this.#tell(() => this.endpoint.send(GrantFeed, grant, SOCKET_SERVICE));
      this.#ungranted = 0;
    }
    return toBuffer(arrival.bytes);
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
    await this.#whileOpen(async () => {
      const status = await ask(this.endpoint, EndSocket, { id: this.status.id });
      if (status.state === 'closed') await this.#following; // the last bytes come first
      this.#update(status);
    });
  }

  /** Flushes and closes, in good order or because of what the peer sent. */
  close(reason?: BusError): Promise<BusError | undefined> {
    this.#error ??= reason;
    this.#sending = false;
    this.#stopReading(reason ?? END);
    return (this.#closing ??= this.#close(reason));
  }

  abort(reason: BusError): void {
    this.#stopReading(reason);
    // A request, because what an owner sends after its end is a dead letter, and here nothing is lost.
    this.#tell(() => ask(this.endpoint, AbortSocket, { id: this.status.id }));
    this.#lose(reason);
  }

  async #follow(opened: Promise<ConnectionStatus>): Promise<void> {
    try {
      const first = await opened;
      if (first.state !== 'closed') this.#update(first);
      if (this.status.state === 'closed') return;
      for await (const item of this.endpoint.stream(FeedSocket, { id: first.id }, TO_SERVICE)) {
        if ('status' in item) {
          if (item.ended) this.#end ??= END;
          this.#update(item.status);
          if (item.status.state === 'closed') return;
          // Shutdown waits for open streams. Reads have ended, and a flush or a close learns of a failure by asking.
          if (item.goingDown && this.endpoint.signal.aborted && this.status.remote) return;
        } else if (!this.cutOff) {
          this.#arrived.push(item);
        }
        this.events.onReadable();
      }
    } catch (error) {
      // Shutdown ends every stream, while the connection can still be written to and closed.
      if (!this.endpoint.signal.aborted || !this.status.remote) this.#lose(error as BusError);
    }
  }

  async #close(reason: BusError | undefined): Promise<BusError | undefined> {
    if (this.status.state === 'closed') return this.#error;
    const failure = reason && { code: reason.code, message: reason.message };
    try {
      const status = await ask(this.endpoint, CloseSocket, { id: this.status.id, failure });
      await this.#following; // it knows why, if the socket had closed by itself
      this.#update({ ...this.status, ...status });
    } catch (error) {
      // Only an overload leaves both a socket to release and a bus to say so on.
      if (codeOf(error) === 'OVERLOADED') this.abort(error as BusError);
      else this.#lose(error as BusError);
    }
    return this.#error;
  }

  /** A request can cross the news that the socket has closed, and then that news is its answer. */
  async #whileOpen(request: () => Promise<unknown>): Promise<void> {
    if (this.status.state !== 'closed') {
      try {
        return void (await interruptible(request(), this.endpoint.signal));
      } catch (error) {
        if (codeOf(error) !== 'CONNECTION_CLOSED' && codeOf(error) !== 'NO_RECEIVER') throw error;
        await this.#following;
        this.#lose(error as BusError);
      }
    }
    if (this.#error) throw this.#error;
  }

  /** Sends at once, or after an overload when there is room. Nobody waits for it. */
  #tell(send: () => unknown): void {
    if (this.status.state === 'closed') return;
    new Promise((resolve) => resolve(send())).catch((error: unknown) => {
      // Any other failure means that the owner or the service has ended, and then the socket closes unasked.
      if (codeOf(error) === 'OVERLOADED') void optional(this.endpoint.drained().then(send));
    });
  }

  #stopReading(outcome: typeof END | Error): void {
    this.cutOff ??= outcome;
    this.#arrived.length = 0;
    this.events.onReadable();
  }

  #lose(error: BusError): void {
    if (this.status.state === 'closed') return;
    this.#error ??= error;
    this.#update({ ...this.status, state: 'closed', revision: Infinity });
  }

  #update(status: ConnectionStatus): void {
    if (status.revision <= this.status.revision || this.status.state === 'closed') return;
    this.status = status;
    if (status.remote || status.state === 'closed') for (const resolve of this.#whenMade.splice(0)) resolve();
    if (status.state !== 'closed') return;
    this.#error ??= status.failure && toError(status.failure);
    this.#end ??= this.#error ?? END;
    this.#sending = false;
    this.#stopListening();
    this.#onClosed(this.#error);
    this.events.onReadable();
  }
}
