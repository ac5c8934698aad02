import type { Duration } from 'ringbus';
import * as v from 'valibot';
import { count, duration } from './check.js';

/** What `connect` and `listen` both take. A listener applies them to each of its connections. */
export interface SocketOptions {
  /** Ends the connection with `IDLE_TIMEOUT` when no byte has moved either way for this long. Default: never. */
  readonly idleTimeout?: Duration;
  /** Ends it with `PEER_TOO_SLOW` when bytes wait and the peer takes none for this long. Default 30 s. */
  readonly writeTimeout?: Duration;
  /** Ends it with `PEER_TOO_SLOW` when a write finds more than this waiting. Default 16 MiB; at least 64 KiB. */
  readonly maxQueuedBytes?: number;
  /** Send small writes at once (no Nagle's algorithm). Default `true`. */
  readonly noDelay?: boolean;
  /** Start TCP keep-alive probes after this much silence, in whole seconds. Default: never. */
  readonly keepAlive?: Duration;
}

/** How far a writer may run ahead of the operating system before its writes make it wait. */
export const WRITE_WINDOW = 65_536;

/** About what an entry of a queue costs beside its bytes, so that a flood of tiny ones is bounded too. */
export const ENTRY_COST = 128;

/** Linux refuses more than 32,767 seconds, and Node does not say so. */
const MAX_KEEP_ALIVE = 9 * 3_600_000;

export const socketEntries = {
  idleTimeout: v.optional(duration, Infinity),
  writeTimeout: v.optional(duration, '30s'),
  maxQueuedBytes: v.optional(count(WRITE_WINDOW), 16 * 2 ** 20),
  noDelay: v.optional(v.boolean(), true),
  keepAlive: v.optional(
    v.pipe(
      duration,
      v.check((ms) => ms <= MAX_KEEP_ALIVE || ms === Infinity, 'must be 9 hours at most'),
    ),
    Infinity,
  ),
};

export type SocketSettings = v.InferOutput<v.ObjectSchema<typeof socketEntries, undefined>>;

export const LOOPBACK = '127.0.0.1';

/** Node would take an empty host to mean every interface. */
export const host = v.pipe(
  v.string(),
  v.nonEmpty('must not be empty'),
  v.transform((name) => name.replace(/^\[(.*)\]$/, '$1')),
);

/** The size of `sun_path`, less its terminator. Node cuts a longer path short without a word. */
const MAX_PATH = process.platform === 'win32' ? 256 : process.platform === 'linux' ? 107 : 103;

export const path = v.pipe(
  v.string(),
  v.nonEmpty('must not be empty'),
  v.maxBytes(MAX_PATH, `the path of a socket has at most ${MAX_PATH} bytes`),
);
