import { LOOPBACK } from '../options/socket-options.js';
import { formatAddress, type SocketAddress } from './address.js';
import { MemoryLink, systemError, type Weather } from './memory-link.js';
import type { Binding, BindingEvents, BindOptions, DialOptions, Link, Network } from './network.js';

const ANY_HOST = '0.0.0.0';
const ALIASES = new Map([
  ['localhost', LOOPBACK],
  ['::', ANY_HOST],
]);
const FIRST_FREE_PORT = 49_152;
const FREE_PORTS = 16_384;

function resolve(address: SocketAddress): SocketAddress {
  if (address.path !== undefined) return address;
  return { host: ALIASES.get(address.host) ?? address.host, port: address.port };
}

/** Whether a listener at `bound` gets the connections to `wanted`. */
function serves(bound: SocketAddress, wanted: SocketAddress): boolean {
  const sameHost = bound.host === wanted.host || bound.host === ANY_HOST;
  return sameHost && bound.port === wanted.port && bound.path === wanted.path;
}

/** A network that touches no socket. Any host name can be listened on. TLS options have no effect. */
export class MemoryNetwork implements Network {
  readonly #listeners = new Map<SocketAddress, BindingEvents>();
  #portsGiven = 0;

  constructor(private readonly weather: Weather) {}

  async dial(peer: SocketAddress, _options: DialOptions, signal: AbortSignal): Promise<Link> {
    await new Promise<void>((arrive) => {
      this.weather.after(this.weather.delay(), arrive);
      signal.addEventListener('abort', () => arrive());
    });
    signal.throwIfAborted();
    const server = resolve(peer);
    const listener = [...this.#listeners].find(([bound]) => serves(bound, server))?.[1];
    if (!listener) throw systemError('ECONNREFUSED', `nothing listens on ${formatAddress(peer)}`);
    const client = peer.path === undefined ? { host: LOOPBACK, port: this.#freePort() } : peer;
    const [near, far] = MemoryLink.pair(this.weather, client, server);
    listener.onLink(far);
    return near;
  }

  bind(wanted: SocketAddress, _options: BindOptions, events: BindingEvents): Promise<Binding> {
    const address = resolve(
      wanted.port === 0 ? { host: wanted.host, port: this.#freePort() } : { ...wanted },
    );
    if ([...this.#listeners.keys()].some((bound) => serves(bound, address) || serves(address, bound))) {
      return Promise.reject(systemError('EADDRINUSE', `${formatAddress(address)} is already in use`));
    }
    this.#listeners.set(address, events);
    return Promise.resolve({ address, close: () => void this.#listeners.delete(address) });
  }

  soon(task: () => void): void {
    queueMicrotask(task);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  #freePort(): number {
    const taken = new Set([...this.#listeners.keys()].map(({ port }) => port));
    for (let tried = 0; tried < FREE_PORTS; tried++) {
      const port = FIRST_FREE_PORT + (this.#portsGiven++ % FREE_PORTS);
      if (!taken.has(port)) return port;
    }
    throw systemError('EADDRNOTAVAIL', 'no port is free');
  }
}
