import type { Address } from '../messages/address.js';
import type { InputOf, PayloadOf, RequestType } from '../messages/message.js';
import type { Received } from '../messages/received.js';
import type { Duration } from '../time/duration.js';

export interface ListenOptions {
  /** How many of the handler's promises may be pending before the mailbox waits. Default 1; may be `Infinity`. */
  concurrency?: number;
  /** When the mailbox is full, drop messages of this type, and count them, instead of pausing their senders. */
  overflow?: 'drop-oldest' | 'drop-newest';
  /** For `ModuleUp` alone: first hear of the static and delayed modules that are already running. */
  existing?: boolean;
}

export interface WaitOptions {
  timeout?: Duration;
  signal?: AbortSignal;
}

export interface RequestOptions extends WaitOptions {
  /** An address, or a name from the manifest. Without it the request is a broadcast. */
  to?: Address | string;
  /** How long to wait for the reply, or for each item of a stream. Default 5 s; may be `Infinity`. */
  timeout?: Duration;
}

/** A reply together with what is needed to respond to it. */
export interface Reply<T extends RequestType> {
  payload: PayloadOf<T['reply']>;
  received: Received;
}

/** What a `serve` handler may give: the reply, a promise of it, or a stream of them. */
export type Served<T extends RequestType> =
  InputOf<T['reply']> | PromiseLike<InputOf<T['reply']>> | AsyncIterable<InputOf<T['reply']>>;
