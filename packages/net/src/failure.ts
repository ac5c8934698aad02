import { BusError } from 'ringbus';
import type { SocketAddress } from './network/address.js';

interface SocketErrorCodes {
  /** No peer could be reached. The `cause` lists a `PeerFailure` for each. */
  CONNECT_FAILED: true;
  /** No address could be bound. The `cause` is the system's error. */
  LISTEN_FAILED: true;
  /** The peer or the network broke the connection. */
  CONNECTION_RESET: true;
  /** This side has closed, ended or aborted the connection or listener. */
  CONNECTION_CLOSED: true;
  IDLE_TIMEOUT: true;
  /** The peer does not read what is written to it. */
  PEER_TOO_SLOW: true;
  /** A layer could not make sense of what the peer sent. */
  BAD_FRAME: true;
  BAD_CHECKSUM: true;
}

declare module 'ringbus' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the codes into the runtime's
  interface BusErrorCodes extends SocketErrorCodes {}
}

/** Why one peer could not be reached. */
export interface PeerFailure {
  readonly peer: SocketAddress;
  /** The system's or OpenSSL's code, such as `ECONNREFUSED`, `ETIMEDOUT` or `CERT_HAS_EXPIRED`. */
  readonly code: string | undefined;
  readonly message: string;
}

/** Why a connection ended, as plain data: an error in a payload would lose its code. */
export interface ConnectionFailure {
  readonly code: BusError['code'];
  readonly message: string;
  readonly peers?: readonly PeerFailure[];
}

export function toError({ code, message, peers }: ConnectionFailure): BusError {
  return new BusError(code, message, peers && { cause: peers });
}

/** An error's text on one line. Node reports a host with several addresses as an `AggregateError` with none. */
export function describe(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(describe).join(', ');
  if (!(error instanceof Error)) return String(error);
  // OpenSSL's message is a dump of its error stack, and `reason` is the readable part.
  return 'library' in error && 'reason' in error ? String(error.reason) : error.message;
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
