import type { Address } from './address.js';

/** What a handler knows of a message besides its payload. Keep it to `respond` later. */
export interface Received {
  /** The name of the message's type. */
  readonly type: string;
  readonly sender: Address;
  /** Aborted when the message is a request and its requester has stopped waiting for an answer from here. */
  readonly signal: AbortSignal;
  /** Whether `signal` is aborted, or about to be. It costs less than asking for the signal. */
  readonly abandoned: boolean;
  /** Set on a message that may arrive more than once, such as a durable one: the same each time. */
  readonly id: string | undefined;
}
