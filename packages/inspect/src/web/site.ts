import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { Endpoint } from 'ringbus';
import type { Settings } from '../inspector.js';
import { Overview } from '../state/overview.js';
import { CONTENT_SECURITY_POLICY, type Content, loadAssets } from './assets.js';
import { Gate } from './gate.js';
import { METRICS_TYPE, renderMetrics } from './metrics.js';

const MAX_CONNECTIONS = 64;
const IDLE_TIMEOUT_MS = 30_000;
/** An address that is bound to stands for all; the one beside it is what to print. */
const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

const HEADERS = {
  allow: 'GET, HEAD',
  'cache-control': 'no-store',
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

type Answer = Content & { readonly status?: number };

/**
 * The inspector's web server. The page asks for the state when it is ready for more, and nothing is ever pushed or
 * queued for it, so a slow browser just sees fewer of the states.
 */
export class Site {
  readonly url: string;
  readonly #gate: Gate;

  static async open(endpoint: Endpoint, settings: Settings): Promise<Site> {
    const { host, port, page } = settings;
    const overview = new Overview(endpoint, settings);
    const assets = page ? await loadAssets() : undefined;
    const server = createServer().setTimeout(IDLE_TIMEOUT_MS);
    server.maxConnections = MAX_CONNECTIONS;
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const why = code === 'EADDRINUSE' ? 'it is in use. Give another port, or 0 for any' : message;
      throw new Error(`The inspector cannot listen on port ${port} of ${host}: ${why}`, { cause: error });
    }
    return new Site(endpoint, settings, server, overview, assets);
  }

  private constructor(
    private readonly endpoint: Endpoint,
    { token = randomBytes(16).toString('hex'), allowedHosts }: Settings,
    private readonly server: Server,
    readonly overview: Overview,
    /** Absent if there is no page. */
    private readonly assets: ReadonlyMap<string, Content> | undefined,
  ) {
    const { address, port } = server.address() as AddressInfo;
    this.#gate = new Gate(address, token, allowedHosts);
    const host = WILDCARDS[address] ?? address;
    const path = assets ? `${token}/` : this.#gate.isOnLoopback ? 'metrics' : `${token}/metrics`;
    this.url = `http://${isIPv6(host) ? `[${host}]` : host}:${port}/${path}`;
    server.on('request', (request, response) => void this.#respond(request, response));
    server.on('error', (error) => endpoint.log.warn({ err: error }, 'A connection could not be accepted'));
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer = await this.#answer(request).catch((error: unknown) => {
      this.endpoint.log.error({ err: error }, 'A request could not be answered');
      return text(500, "The inspector failed. The system's log says why");
    });
    response.writeHead(answer.status ?? 200, { ...HEADERS, 'content-type': answer.type }).end(answer.body);
  }

  async #answer(request: IncomingMessage): Promise<Answer> {
    const { overview, assets } = this;
    const verdict = this.#gate.judge(request);
    if ('status' in verdict) return text(verdict.status, verdict.reason);
    const { path, query } = verdict;
    if (path === 'metrics') return { type: METRICS_TYPE, body: await renderMetrics(overview.figures()) };
    if (path === 'healthz') {
      const health = overview.health();
      return json(health, health.status === 'ok' ? 200 : 503);
    }
    if (path === 'snapshot' && assets) return json(await overview.snapshot(Number(query.get('after')) || 0));
    return assets?.get(path) ?? text(404, 'There is nothing here');
  }
}

function text(status: number, line: string): Answer {
  return { status, type: 'text/plain; charset=utf-8', body: `${line}.\n` };
}

function json(value: object, status = 200): Answer {
  return { status, type: 'application/json', body: `${JSON.stringify(value)}\n` };
}
