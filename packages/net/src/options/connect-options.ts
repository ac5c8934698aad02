import type { Duration } from 'ringbus';
import * as v from 'valibot';
import type { SocketAddress } from '../network/address.js';
import { check, count, duration, switchable } from './check.js';
import { host, LOOPBACK, path, socketEntries, type SocketOptions } from './socket-options.js';
import { ClientTlsSchema, type ClientTls } from './tls-options.js';

/** Whom to call: a port on a host name, IPv4 or IPv6 address (loopback by default), or a Unix socket. */
export type Peer = { readonly host?: string; readonly port: number } | { readonly path: string };

/** Each wait is twice the last, less up to a quarter at random so that many clients do not call together. */
export interface ReconnectOptions {
  /** The first wait. Default 100 ms. */
  readonly delay?: Duration;
  /** Default 30 s. */
  readonly maxDelay?: Duration;
  /** Give up after going through the peers this many times in a row. Default: never. */
  readonly attempts?: number;
}

export type ConnectOptions = (Peer | { readonly peers: readonly Peer[] }) &
  SocketOptions & {
    /** For each peer, the TLS handshake included. Default 10 s. */
    readonly timeout?: Duration;
    /** Keep calling when no peer answers, and call again when the connection is lost or the peer ends it. */
    readonly reconnect?: boolean | ReconnectOptions;
    readonly tls?: boolean | ClientTls;
  };

const peerEntries = {
  host: v.optional(host),
  port: v.optional(v.pipe(count(1), v.maxValue(65_535))),
  path: v.optional(path),
};

type GivenPeer = { host?: string; port?: number; path?: string };

function isPeer({ host, port, path }: GivenPeer): boolean {
  return path === undefined ? port !== undefined : (host ?? port) === undefined;
}

function addressOf({ host = LOOPBACK, port, path }: GivenPeer): SocketAddress {
  return path === undefined ? { host, port: port! } : { path };
}

const PeerSchema = v.pipe(
  v.strictObject(peerEntries),
  v.check((peer) => isPeer(peer), 'give either a port, with or without a host, or a path'),
);

const ReconnectSchema = v.strictObject({
  delay: v.optional(v.pipe(duration, v.finite()), 100),
  maxDelay: v.optional(duration, '30s'),
  attempts: v.optional(v.union([count(1), v.literal(Infinity)]), Infinity),
});

const ConnectSchema = v.pipe(
  v.strictObject({
    ...peerEntries,
    ...socketEntries,
    peers: v.optional(v.pipe(v.array(PeerSchema), v.nonEmpty('must not be empty'))),
    timeout: v.optional(duration, '10s'),
    reconnect: v.optional(switchable(ReconnectSchema)),
    tls: v.optional(switchable(ClientTlsSchema)),
  }),
  v.check(
    (given) => (given.peers ? (given.host ?? given.port ?? given.path) === undefined : isPeer(given)),
    'give one of: a port, with or without a host; a path; a list of peers',
  ),
  v.transform((given) => ({ ...given, peers: (given.peers ?? [given]).map(addressOf) })),
);

export type ConnectSettings = v.InferOutput<typeof ConnectSchema>;

export function connectSettings(options: ConnectOptions): ConnectSettings {
  return check('connect', ConnectSchema, options);
}
