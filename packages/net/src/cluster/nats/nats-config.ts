import { inspect } from 'node:util';
import type { Duration } from 'ringbus';
import * as v from 'valibot';
import { consistent, duration, type GatewayConfig, gatewayEntries } from '../config.js';

export interface NatsGatewayConfig extends GatewayConfig {
  /** Each is `host:port`. The others of their NATS cluster are found from these. */
  servers: readonly string[];
  token?: string;
  user?: string;
  password?: string;
  /** A NATS `.creds` file. It and the TLS files are read at each attempt to connect. */
  credentialsFile?: string;
  /** Insists on TLS. `caFile` replaces the system's authorities; the other two identify this node. */
  tls?: boolean | { caFile?: string; certFile?: string; keyFile?: string };
  /** How many servers keep durable messages and leases, if this node is the first to need them. Default 1. */
  replicas?: number;
  /** How long durable messages are kept, if this node is the first to need them. Default 7 days. */
  keepFor?: Duration;
}

/** A text that no log, dump or page shows. */
export class Secret {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  reveal(): string {
    return this.#text;
  }

  toJSON(): string {
    return '[secret]';
  }

  [inspect.custom](): string {
    return this.toJSON();
  }
}

// These have messages of their own, because the usual ones quote the value.
const secret = v.optional(
  v.pipe(
    v.string('it must be a string'),
    v.transform((text) => new Secret(text)),
  ),
);
const server = v.pipe(
  v.string('it must be a string'),
  v.check(
    (text) => !text.includes('@'),
    'it must hold no credentials: use `user` and `password`, or `token`',
  ),
  v.regex(/^((nats|tls):\/\/)?([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i, 'it must be host:port'),
  v.check((text) => {
    const port = Number(/:(\d+)$/.exec(text)?.[1] ?? 1);
    return port >= 1 && port <= 65_535;
  }, 'it must have a port from 1 to 65535'),
);
const file = v.optional(v.pipe(v.string('it must be a path'), v.regex(/^[^\n]+$/, 'it must be a path')));

export const natsConfig = v.pipe(
  v.strictObject({
    ...gatewayEntries,
    servers: v.pipe(
      v.array(server, 'it must be a list of host:port'),
      v.minLength(1, 'it must name a server'),
    ),
    token: secret,
    user: v.optional(v.string()),
    password: secret,
    credentialsFile: file,
    tls: v.optional(
      v.union(
        [v.boolean(), v.strictObject({ caFile: file, certFile: file, keyFile: file })],
        'it must be true, or have the paths caFile, certFile and keyFile',
      ),
    ),
    replicas: v.optional(v.picklist([1, 2, 3, 4, 5]), 1),
    keepFor: v.optional(duration(1000, 100 * 365 * 86_400_000), '7d'),
  }),
  consistent(),
  v.check(({ user, password }) => user !== undefined || password === undefined, 'a password needs a `user`'),
  v.check(
    ({ tls }) => typeof tls !== 'object' || (tls.certFile === undefined) === (tls.keyFile === undefined),
    '`tls.certFile` and `tls.keyFile` go together: give both or neither',
  ),
);

export type NatsSettings = v.InferOutput<typeof natsConfig>;
