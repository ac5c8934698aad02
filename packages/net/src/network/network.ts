import type { ClientTls, ServerTls } from '../options/tls-options.js';
import type { SocketAddress } from './address.js';

/** What the peer's verified TLS certificate says of it. */
export interface PeerCertificate {
  /** One attribute a line, as in `'O=Ward\nCN=bed-4'`. */
  readonly subject: string;
  readonly fingerprint256: string;
}

export interface LinkEvents {
  onData(bytes: Uint8Array): void;
  /** The peer has finished sending. */
  onEnd(): void;
  /** The link is gone, and nothing follows. */
  onError(error: Error): void;
}

/** An established byte stream. No callback runs inside the call that asked for it. */
export interface Link {
  readonly local: SocketAddress;
  readonly remote: SocketAddress;
  readonly certificate?: PeerCertificate;
  /** Starts the events, or hands them to someone else. What happened before is kept until then. */
  attach(events: LinkEvents): void;
  pause(): void;
  resume(): void;
  /** One write at a time. `done` does not run if the link fails. */
  write(bytes: Uint8Array, done: () => void): void;
  /** Finishes sending. `done` does not run if the link fails. */
  end(done: () => void): void;
  /** Lets go. What was written is still delivered, unless the peer sends more. */
  destroy(): void;
  /** Lets go at once, and tells the peer that this was no orderly end. */
  reset(): void;
}

export interface LinkOptions {
  readonly noDelay: boolean;
  /** Milliseconds of silence before the first probe, or `Infinity`. */
  readonly keepAlive: number;
}

export interface DialOptions extends LinkOptions {
  readonly tls?: ClientTls;
}

export interface BindOptions extends LinkOptions {
  readonly tls?: ServerTls;
  readonly backlog: number;
  readonly maxConnections: number;
}

export interface BindingEvents {
  onLink(link: Link): void;
  /** One connection could not be accepted. The binding carries on. */
  onTrouble(error: Error): void;
}

export interface Binding {
  readonly address: SocketAddress;
  /** Frees the address before it returns. Links stay open. */
  close(): void;
}

/** What the socket service needs of a network, real or in memory. Errors carry the system's `code`. */
export interface Network {
  dial(peer: SocketAddress, options: DialOptions, signal: AbortSignal): Promise<Link>;
  bind(address: SocketAddress, options: BindOptions, events: BindingEvents): Promise<Binding>;
  /** Runs a task once the input and the messages that are ready now have been dealt with. */
  soon(task: () => void): void;
  /** Gives the links a short while to finish, and destroys whatever is still open. */
  close(): Promise<void>;
}
