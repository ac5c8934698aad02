import type { Duration } from 'ringbus';
import * as v from 'valibot';
import { check, count, duration, parsedBy } from './check.js';
import { parsePortRange } from './port-range.js';
import { host, path, socketEntries, type SocketOptions } from './socket-options.js';
import { ServerTlsSchema, type ServerTls } from './tls-options.js';

export type ListenOptions = (
  | {
      /** A port, 0 for any free one, or ranges such as `'7000-7010,7020'`, of which the first free is taken. */
      readonly port: number | string;
      /** Default `127.0.0.1`. Every interface is `'0.0.0.0'`, or `'::'` with IPv6. */
      readonly host?: string;
    }
  | { readonly path: string }
) &
  SocketOptions & {
    /** While this many are open, further connections are reset. Default: no limit. */
    readonly maxConnections?: number;
    /** How many connections may wait to be accepted, as they do while suspended. Default 511. */
    readonly backlog?: number;
    /** A connection that nobody has adopted this long after it was announced is closed. Default 10 s. */
    readonly adoptTimeout?: Duration;
    readonly tls?: ServerTls;
  };

const ListenSchema = v.pipe(
  v.strictObject({
    ...socketEntries,
    host: v.optional(host),
    port: v.optional(v.pipe(v.union([v.number(), v.string()]), parsedBy(parsePortRange))),
    path: v.optional(path),
    maxConnections: v.optional(v.union([count(1), v.literal(Infinity)]), Infinity),
    backlog: v.optional(v.pipe(count(1), v.maxValue(65_535)), 511),
    adoptTimeout: v.optional(duration, '10s'),
    tls: v.optional(ServerTlsSchema),
  }),
  v.check(
    ({ host, port, path }) => (path === undefined ? port !== undefined : (host ?? port) === undefined),
    'give either a port, with or without a host, or a path',
  ),
);

export type ListenSettings = v.InferOutput<typeof ListenSchema>;

export function listenSettings(options: ListenOptions): ListenSettings {
  return check('listen', ListenSchema, options);
}
