import { message, Module } from 'ringbus';
import * as v from 'valibot';
import { OBSERVERS } from './observers.js';
import { Probe } from './traffic/probe.js';
import type { Site } from './web/site.js';

export interface InspectorConfig {
  /** Default 0: any free port. */
  port?: number;
  /** Default `127.0.0.1`. Anywhere but on loopback, `/metrics` and `/healthz` need the token too. */
  host?: string;
  /** Names that a request's `Host` header may have, besides `localhost` and addresses. */
  allowedHosts?: readonly string[];
  /** For a scraper on another machine: 16 or more letters, digits, `-` and `_`. Default: random at each start. */
  token?: string;
  /** With `false`, only `/metrics` and `/healthz` are served, and no messages are kept. Default `true`. */
  page?: boolean;
  /** Show payloads on the page. Default `false`: they never leave the threads that handle them. */
  payloads?: boolean;
  /** Do not print the address. Default `false`. */
  quiet?: boolean;
}

const PORT = 'a port is a whole number from 0 to 65535';
const ConfigSchema: v.GenericSchema<InspectorConfig, Settings> = v.strictObject({
  port: v.optional(v.pipe(v.number(PORT), v.integer(PORT), v.minValue(0, PORT), v.maxValue(65535, PORT)), 0),
  host: v.optional(v.pipe(v.string(), v.nonEmpty("give an address, or '0.0.0.0' for all")), '127.0.0.1'),
  allowedHosts: v.optional(v.array(v.pipe(v.string(), v.toLowerCase())), []),
  token: v.optional(
    v.message(v.pipe(v.string(), v.regex(/^[\w-]{16,}$/)), 'a token is 16 or more letters, digits, - and _'),
  ),
  page: v.optional(v.boolean(), true),
  payloads: v.optional(v.boolean(), false),
  quiet: v.optional(v.boolean(), false),
});

/** The config with its defaults filled in. */
export type Settings = Required<Omit<InspectorConfig, 'token'>> & Pick<InspectorConfig, 'token'>;

/** Asks the {@link Inspector} for the address that it printed, token included. */
export const GetInspectorUrl = message('ringbus.inspect.GetUrl').repliesWith(
  message<string>('ringbus.inspect.Url'),
);

/**
 * Serves a live page of what the system is doing, `/metrics` for Prometheus and `/healthz`, and prints its address
 * on stderr. It changes nothing. Give it a group of its own, so that it answers while other threads are busy.
 */
export class Inspector extends Module<Settings> {
  static readonly service = OBSERVERS.inspector;
  static readonly config = ConfigSchema;
  /** @internal */
  static readonly companion = Probe;

  #site!: Site;

  override async onInit(): Promise<void> {
    // Every thread imports this file for the companion, and only this one needs a web server.
    const { Site } = await import('./web/site.js');
    const { url } = (this.#site = await Site.open(this, this.config));
    this.serve(GetInspectorUrl, () => url);
    const { quiet, page, token } = this.config;
    const shown = token === undefined ? url : url.replace(token, '<token>');
    if (!quiet) process.stderr.write(`${page ? 'Inspector' : 'Metrics'}: ${shown}\n`);
  }

  override onSystemReady(): void {
    this.#site.overview.isReady = true;
  }

  override onDestroy(): Promise<void> {
    return this.#site.close();
  }
}
