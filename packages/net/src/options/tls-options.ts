import type { Duration } from 'ringbus';
import * as v from 'valibot';
import { duration } from './check.js';

/** PEM text, or a file that the socket service reads, which keeps a private key off the bus. */
export type Pem = string | Uint8Array | { readonly file: string };

export interface ClientTls {
  /** The authorities to trust, in place of Node's own list. */
  readonly ca?: Pem;
  /** The client's certificate chain, with `key`. */
  readonly cert?: Pem;
  readonly key?: Pem;
  readonly passphrase?: string;
  /** The name to ask for and to expect in the certificate. Default: the peer's host. */
  readonly serverName?: string;
  /** `false` accepts any certificate, and so anyone in the middle. Default `true`. */
  readonly verify?: boolean;
}

export interface ServerTls {
  /** The server's certificate chain. */
  readonly cert: Pem;
  readonly key: Pem;
  readonly passphrase?: string;
  /** Accept only clients with a certificate from one of these authorities. */
  readonly clientCa?: Pem;
  /** Default 10 s. */
  readonly handshakeTimeout?: Duration;
}

// These have messages of their own, because the usual ones quote the value, which may be a secret.
const NOT_PEM = 'must be PEM text, its bytes, or { file: path }';
const pem = v.union(
  [
    v.pipe(v.string(), v.includes('-----BEGIN ', NOT_PEM)),
    v.pipe(v.instance(Uint8Array), v.minLength(1, NOT_PEM)),
    v.strictObject({ file: v.string() }),
  ],
  NOT_PEM,
);
const passphrase = v.optional(v.string('must be a string'));

export const ClientTlsSchema = v.pipe(
  v.strictObject({
    ca: v.optional(pem),
    cert: v.optional(pem),
    key: v.optional(pem),
    passphrase,
    serverName: v.optional(v.string()),
    verify: v.optional(v.boolean()),
  }),
  v.check(({ cert, key }) => !cert === !key, 'give both cert and key, or neither'),
);

export const ServerTlsSchema = v.strictObject({
  cert: pem,
  key: pem,
  passphrase,
  clientCa: v.optional(pem),
  handshakeTimeout: v.optional(v.pipe(duration, v.maxValue(3_600_000, 'must be an hour at most'))),
});
