import type { Actor } from '../kernel/actor.js';
import { drained } from '../kernel/drained.js';
import type { Handler, Listener } from '../kernel/subscription.js';
import type { Logger } from '../log/logger.js';
import type { Address } from '../messages/address.js';
import type { Interface } from '../messages/interface.js';
import {
  type InputOf,
  type MessageType,
  type PayloadOf,
  replyTypeOf,
  type RequestType,
} from '../messages/message.js';
import type { Received } from '../messages/received.js';
import { type CallOptions, Request } from '../requests/call.js';
import { ReplyStream } from '../requests/reply-stream.js';
import { envelopeOf, reject, respond, serving } from '../requests/respond.js';
import { parseDuration } from '../time/duration.js';
import { type Clock, clockOf } from './clock.js';
import type { ListenOptions, Reply, RequestOptions, Served, WaitOptions } from './options.js';
import { listenWithExisting, providersOf } from './roll-call.js';

const DEFAULT_CALL: CallOptions = { to: undefined, timeout: 5000, signal: undefined };

/** @internal The actor behind a module or a system. */
export let actorOf: (endpoint: Endpoint) => Actor;

/** The verbs of the bus, which every module and the host's `system` share. */
export abstract class Endpoint {
  readonly #actor: Actor;
  #clock: Clock | undefined;

  static {
    actorOf = (endpoint) => endpoint.#actor;
  }

  /** @internal */
  constructor(actor: Actor) {
    this.#actor = actor;
  }

  get address(): Address {
    return this.#actor.address;
  }

  /** Tagged with the group and the module. */
  get log(): Logger {
    return this.#actor.owner.log;
  }

  get clock(): Clock {
    return (this.#clock ??= clockOf(this.#actor));
  }

  /** Aborted when this module is going down: at shutdown, by `deleteMe()` or by a crash. */
  get signal(): AbortSignal {
    return this.#actor.signal;
  }

  /** A number from 0 up to 1, seeded in a simulation. Not for secrets. */
  random(): number {
    return this.#actor.kernel.random();
  }

  /**
   * Listens for a type, however it is sent. While the handler's promise is pending, the next message waits.
   * A throw or a rejection crashes the module. Returns a function that stops listening.
   */
  on<T extends MessageType>(
    type: T,
    handler: (payload: PayloadOf<T>, received: Received) => unknown,
    options?: ListenOptions,
  ): () => void {
    const actor = this.#actor;
    const topic = actor.kernel.topics.listenedAs(type);
    const listener = listenerOf(type, handler as Handler, options);
    return options?.existing
      ? listenWithExisting(actor, topic, listener)
      : actor.interests.listen(topic, listener);
  }

  /**
   * Listens for a request type. What the handler returns is the reply, and what it throws is the requester's
   * rejection and no crash. An async generator streams its replies, beside the mailbox.
   */
  serve<T extends RequestType>(
    type: T,
    handler: (payload: PayloadOf<T>, received: Received) => Served<T>,
    options?: ListenOptions,
  ): () => void {
    const actor = this.#actor;
    const listener = listenerOf(type, handler as Handler, options);
    const served = serving(actor, replyTypeOf(type), listener.handler);
    return actor.interests.listen(actor.kernel.topics.listenedAs(type), { ...listener, handler: served });
  }

  /**
   * Sends a copy of the payload to everyone who listens for the type now, this module included.
   * @returns false when the sender should `await drained()` before it sends more. The message is still sent.
   * @throws BusError `BAD_PAYLOAD`, `TOO_LARGE` or `OVERLOADED`, in which case nobody gets it.
   */
  broadcast<T extends MessageType>(type: T, payload: InputOf<T>): boolean;
  broadcast(type: MessageType<unknown, void>): boolean;
  broadcast(type: MessageType, payload?: unknown): boolean {
    const actor = this.#actor;
    return actor.kernel.outbox.broadcast(actor, type, payload);
  }

  /** Sends to one module, by address or by name. It returns and throws as `broadcast` does. */
  send<T extends MessageType>(type: T, payload: InputOf<T>, to: Address | string): boolean {
    const actor = this.#actor;
    const { outbox } = actor.kernel;
    return outbox.send(actor, type, payload, outbox.locate(to));
  }

  /** Sends to the sender of `received`: any type, any number of times, at any later time. */
  respond<T extends MessageType>(type: T, payload: InputOf<T>, received: Received): boolean {
    return respond(this.#actor, type, payload, envelopeOf(received));
  }

  /** Fails a request that a handler kept to answer later, as a throw in `serve` would have. */
  reject(error: unknown, received: Received): void {
    reject(this.#actor, error, envelopeOf(received));
  }

  /**
   * Sends a request and gives the first response of its reply type. It rejects with what the server threw, or
   * with a `BusError`: `NO_RECEIVER`, `RECEIVER_GONE`, `TIMEOUT`, `ABORTED`, `DEADLOCK`, or one of `broadcast`'s.
   */
  request<T extends RequestType>(
    type: T,
    payload: InputOf<T>,
    options: RequestOptions & { envelope: true },
  ): Promise<Reply<T>>;
  request<T extends RequestType>(
    type: T,
    payload: InputOf<T>,
    options?: RequestOptions & { envelope?: false },
  ): Promise<PayloadOf<T['reply']>>;
  request<T extends RequestType<unknown, void>>(type: T): Promise<PayloadOf<T['reply']>>;
  request(
    type: RequestType,
    payload?: unknown,
    options?: RequestOptions & { envelope?: boolean },
  ): Promise<unknown> {
    try {
      const request = new Request(this.#actor, type, replyTypeOf(type), callOptions(options));
      request.wantsEnvelope = options?.envelope === true;
      this.#actor.kernel.calls.start(request, payload);
      return request.promise;
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  /**
   * Sends a request now, and gives its replies one by one. A slow reader slows the server, and leaving the loop
   * cancels it. The loop throws what `request` would reject with.
   */
  stream<T extends RequestType>(
    type: T,
    payload: InputOf<T>,
    options?: RequestOptions,
  ): AsyncIterableIterator<PayloadOf<T['reply']>>;
  stream<T extends RequestType<unknown, void>>(type: T): AsyncIterableIterator<PayloadOf<T['reply']>>;
  stream(type: RequestType, payload?: unknown, options?: RequestOptions): AsyncIterableIterator<unknown> {
    const stream = new ReplyStream(this.#actor, type, replyTypeOf(type), callOptions(options));
    this.#actor.kernel.calls.start(stream, payload);
    return stream;
  }

  /**
   * Resolves when a sender that was told to pause may go on. It has no timeout unless given one. It rejects with
   * `STOPPED` when this module is going down, and with `DEADLOCK` when a handler waits for its own mailbox.
   */
  drained({ timeout, signal }: WaitOptions = {}): Promise<void> {
    return drained(this.#actor, timeout, signal);
  }

  /**
   * Asks for one `ModuleDown` when an instance ends, or at once if it has. Watching it twice gives no second one.
   * Returns a function that stops watching.
   */
  watch(target: Address | string): () => void {
    return this.#actor.kernel.watches.watch(this.#actor, target);
  }

  /** The addresses of the running static and delayed modules that provide an interface. */
  find(provided: Interface): Address[] {
    return providersOf(this.#actor.kernel, provided.name);
  }

  /** Runs a callback in its turn among the messages, as a handler would be. */
  enqueue(callback: () => unknown): void {
    this.#actor.enqueue(callback);
  }

  /** Starts a long async loop beside the mailbox. Its rejection is a crash. End it when `signal` aborts. */
  spawn(loop: (signal: AbortSignal) => unknown): void {
    const actor = this.#actor;
    actor.background++;
    // In a microtask, so that what the loop waits for is not put down to the handler that started it.
    void Promise.resolve()
      .then(() => (actor.isEnded ? undefined : loop(actor.signal)))
      .catch((error) => actor.fail(error, 'a spawned loop'))
      .finally(() => actor.background--);
  }
}

function listenerOf(
  { name, schema }: MessageType,
  handler: Handler,
  options: ListenOptions | undefined,
): Listener {
  const concurrency = options?.concurrency ?? 1;
  const overflow = options?.overflow;
  if (typeof handler !== 'function') throw new TypeError(`The handler of ${name} is not a function`);
  if (!(concurrency >= 1)) throw new RangeError(`The concurrency of ${name} must be 1 or more`);
  if (overflow !== undefined && overflow !== 'drop-oldest' && overflow !== 'drop-newest') {
    throw new RangeError(`The overflow of ${name} must be 'drop-oldest' or 'drop-newest'`);
  }
  return { handler, concurrency, overflow, schema };
}

/** @internal */
export function callOptions(options: RequestOptions | undefined): CallOptions {
  if (options === undefined) return DEFAULT_CALL;
  const { to, timeout = DEFAULT_CALL.timeout, signal } = options;
  return { to, timeout: parseDuration(timeout), signal };
}
