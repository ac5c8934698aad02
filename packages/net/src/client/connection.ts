import { BusError, type Endpoint, type WaitOptions } from 'ringbus';
import { describe } from '../failure.js';
import type { ConnectionState, ConnectionStatus } from '../messages.js';
import type { SocketAddress } from '../network/address.js';
import type { PeerCertificate } from '../network/network.js';
import type { ByteInput } from '../protocol/byte-queue.js';
import { NO_SIBLING, type Layer, type StreamLayer } from '../protocol/layer.js';
import { lines, type LineOptions } from '../protocol/lines.js';
import { END, Stack, type Attempt, type Level } from '../protocol/stack.js';
import { ReadQueue } from './read-queue.js';
import { optional, RemoteSocket } from './remote-socket.js';

/** A connection as one of its layers presents it. Once the layer is popped, its reads give `null`. */
export interface Channel<Value, Written = Value> extends AsyncIterable<Value> {
  /** The next value, or `null` at the end. Iterate instead where a value can itself be `null`. */
  read(options?: WaitOptions): Promise<Value | null>;
  /** Writes through this layer and those beneath it. The promise is as that of `Connection.write`. */
  write(value: Written): Promise<void>;
}

const DEFAULT_LINES = lines();

const everything = (input: ByteInput): Buffer => input.take(input.length);

/**
 * A connection, owned by the module that made or adopted it and closed when that module ends.
 *
 * Reads wait without limit unless given a timeout, and one that gives up loses no bytes. At the end of the
 * stream they give the remainder, then `null`. They reject when the connection fails, after what had arrived,
 * and with the reason of the owner's `signal` once that is aborted. Where layers are pushed, the methods here
 * read and write through them.
 */
export class Connection implements AsyncIterable<Buffer>, AsyncDisposable {
  readonly #socket: RemoteSocket;
  readonly #stack: Stack;
  readonly #reads: ReadQueue;
  readonly #lineOptions: LineOptions | undefined;
  readonly #lines: StreamLayer<string>;
  readonly #nextLine: () => Attempt<string>;

  /** @internal */
  constructor(
    endpoint: Endpoint,
    id: string,
    line: LineOptions | undefined,
    open: () => Promise<ConnectionStatus>,
  ) {
    this.#lineOptions = line;
    this.#lines = line ? lines(line) : DEFAULT_LINES;
    this.#nextLine = this.#lineReader(this.#lines);
    this.#reads = new ReadQueue(endpoint.clock, (attempt) => this.#guard(attempt));
    this.#socket = new RemoteSocket(endpoint, id, open(), {
      onReadable: () => this.#reads.retry(),
      onReconnected: () => {
        const bytes = this.#stack.discard();
        if (bytes > 0)
          endpoint.log.warn({ bytes, remote: this.remote }, 'Dropped what a lost link left unfinished');
      },
    });
    this.#stack = new Stack(this.#socket);
  }

  /** Names the connection in messages, in any thread. */
  get id(): string {
    return this.#socket.status.id;
  }

  get state(): ConnectionState {
    return this.#socket.status.state;
  }

  /** Known once the connection has been ready, as `remote` is. */
  get local(): SocketAddress | undefined {
    return this.#socket.status.local;
  }

  get remote(): SocketAddress | undefined {
    return this.#socket.status.remote;
  }

  /** The peer's TLS certificate, if it was verified. */
  get certificate(): PeerCertificate | undefined {
    return this.#socket.status.certificate;
  }

  /** The names of the layers, lowest first. */
  get layers(): string[] {
    return this.#stack.names;
  }

  /**
   * Resolves when the connection has closed: to the reason, or to `undefined` after an orderly end. If the owner
   * starts to go down first, it resolves then, to the reason of its `signal`.
   */
  get closed(): Promise<BusError | undefined> {
    return this.#socket.closed;
  }

  /** Resolves once the connection has first been made. Rejects with `CONNECT_FAILED` if it never is. */
  ready(): Promise<void> {
    return this.#socket.ready();
  }

  /** Whatever has arrived, once something has. */
  read(options?: WaitOptions): Promise<Buffer | null> {
    return this.#reads.read(() => this.#stack.top.parse(everything), null, options);
  }

  /** Exactly `count` bytes, or fewer if the stream ends first. */
  async readBytes(count: number, options?: WaitOptions): Promise<Buffer | null> {
    if (!Number.isSafeInteger(count) || count < 0) throw new RangeError(`Cannot read ${count} bytes.`);
    if (count === 0) return Buffer.alloc(0);
    const exactly = (input: ByteInput): Buffer | undefined =>
      input.length >= count ? input.take(count) : input.ended ? everything(input) : undefined;
    return this.#reads.read(() => this.#stack.top.parse(exactly), null, options);
  }

  /** A line of UTF-8 text without its ending. One that is too long ends the connection with `TOO_LARGE`. */
  readLine(options?: LineOptions & WaitOptions): Promise<string | null> {
    const attempt = options ? this.#lineReader(this.#linesWith(options)) : this.#nextLine;
    return this.#reads.read(attempt, null, options);
  }

  /** Each line, up to the end of the stream. Leaving the loop leaves the connection open. */
  async *lines(options?: LineOptions & WaitOptions): AsyncGenerator<string, void> {
    for (let line; (line = await this.readLine(options)) !== null;) yield line;
  }

  /** The bytes as they come, up to the end of the stream. Leaving the loop leaves the connection open. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer, void> {
    for (let bytes; (bytes = await this.read()) !== null;) yield bytes;
  }

  /**
   * Queues a copy of the bytes, or the text as UTF-8. The promise resolves when there is room for more, which a
   * slow peer or a connection still being made puts off; `flush` waits for completion. It rejects if the
   * connection has failed or finished sending, but never as an unhandled rejection.
   */
  write(data: Uint8Array | string): Promise<void> {
    return this.#write(() => this.#stack.top.write(data));
  }

  /** Writes the text and a separator. Text that contains the separator is refused with `BAD_PAYLOAD`. */
  writeLine(line: string, options?: Pick<LineOptions, 'separator'>): Promise<void> {
    return this.#write(() => this.#stack.top.write(this.#linesWith(options).write(line, NO_SIBLING)));
  }

  /** Resolves when the operating system has everything written so far, and rejects if it never will. */
  flush(): Promise<void> {
    return this.#socket.flush();
  }

  /** Flushes, and tells the peer that nothing more is coming. Reading goes on. */
  end(): Promise<void> {
    return optional(this.#socket.end());
  }

  /** Flushes and closes. Reads give `null` from now on. It gives the reason if that failed, and never rejects. */
  close(): Promise<BusError | undefined> {
    return this.#socket.close();
  }

  /** Resets the connection at once, dropping what is queued. Reads and writes fail with `CONNECTION_CLOSED`. */
  abort(): void {
    this.#socket.abort(new BusError('CONNECTION_CLOSED', 'The connection was aborted.'));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.close();
  }

  /** Puts a layer on top. It starts at the first byte that has not been read. */
  push<Value, Written>(layer: Layer<Value, Written>): Channel<Value, Written> {
    const level = this.#stack.push(layer);
    const next = (): Attempt<Value> => (this.#stack.has(level) ? (level.next() as Attempt<Value>) : END);
    const read = (): Promise<Value | typeof END> => this.#reads.read(next, END);
    this.#reads.retry();
    return {
      read: (options) => this.#reads.read(next, null, options),
      write: (value) => this.#write(() => this.#stillPushed(level, layer.name).write(value)),
      async *[Symbol.asyncIterator]() {
        for (let value; (value = await read()) !== END;) yield value;
      },
    };
  }

  /** Removes the top layer, which must be called `name` if one is given. What it had not read stays to be read. */
  pop(name?: string): void {
    this.#stack.pop(name);
    this.#reads.retry();
  }

  #lineReader(layer: StreamLayer<string>): () => Attempt<string> {
    const line = (input: ByteInput): string | undefined => layer.read(input, NO_SIBLING);
    return () => this.#stack.top.parse(line);
  }

  #stillPushed(level: Level, name: string): Level {
    if (!this.#stack.has(level)) throw new RangeError(`Cannot write through "${name}": it has been popped.`);
    return level;
  }

  #linesWith(options: LineOptions | undefined): StreamLayer<string> {
    if (options?.maxLength === undefined && options?.separator === undefined) return this.#lines;
    const { maxLength = this.#lineOptions?.maxLength, separator = this.#lineOptions?.separator } = options;
    return lines({ maxLength, separator });
  }

  /** After a layer has thrown, nobody knows where the next value starts, so the connection ends. */
  #guard<Value>(attempt: () => Attempt<Value>): Attempt<Value> {
    const { cutOff } = this.#socket;
    if (cutOff === END) return END;
    if (cutOff) throw cutOff;
    try {
      return attempt();
    } catch (cause) {
      const error =
        cause instanceof BusError
          ? cause
          : new BusError('BAD_FRAME', `A layer failed: ${describe(cause)}`, { cause });
      void this.#socket.close(error);
      throw error;
    }
  }

  #write(send: () => void): Promise<void> {
    const { refusal } = this.#socket;
    if (refusal) return optional(Promise.reject(refusal));
    try {
      send();
    } catch (error) {
      return Promise.reject(error as Error);
    }
    this.#reads.retry(); // a writing half may have answered
    return this.#socket.room();
  }
}
