import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import net from 'node:net';
import { parseDuration } from 'ringbus';
import type { ClientTls, Pem, ServerTls } from '../options/tls-options.js';
import type { SocketAddress } from './address.js';
import type {
  Binding,
  BindingEvents,
  BindOptions,
  DialOptions,
  Link,
  LinkOptions,
  Network,
} from './network.js';
import { NodeLink } from './node-link.js';

const FLUSH_AT_CLOSE = 1000;
const LINGER_AT_CLOSE = 100;

async function load(pem: Pem | undefined): Promise<string | Buffer | undefined> {
  if (pem === undefined || typeof pem === 'string') return pem;
  return pem instanceof Uint8Array ? Buffer.from(pem) : readFile(pem.file);
}

async function connectSecurely(peer: SocketAddress, options: ClientTls): Promise<net.Socket> {
  const tls = await import('node:tls');
  const [ca, cert, key] = await Promise.all([options.ca, options.cert, options.key].map(load));
  const name = options.serverName ?? peer.host ?? 'localhost';
  const socket = tls.connect({
    ...peer,
    ca,
    cert,
    key,
    passphrase: options.passphrase,
    servername: net.isIP(name) ? undefined : name, // the protocol allows no address here
    checkServerIdentity: (_, certificate) => tls.checkServerIdentity(name, certificate),
    rejectUnauthorized: options.verify !== false,
  });
  return socket;
}

async function createSecureServer(options: ServerTls): Promise<net.Server> {
  const tls = await import('node:tls');
  const [ca, cert, key] = await Promise.all([options.clientCa, options.cert, options.key].map(load));
  return tls.createServer({
    ca,
    cert,
    key,
    passphrase: options.passphrase,
    requestCert: ca !== undefined,
    rejectUnauthorized: true,
    handshakeTimeout: parseDuration(options.handshakeTimeout ?? '10s'),
  });
}

/**
 * The operating system's network. Sockets become half-open only once they are links, so that a peer who
 * leaves in mid-handshake frees its descriptor at once.
 */
export class NodeNetwork implements Network {
  readonly #open = new Set<net.Socket>();
  /** Those that are past connecting and the handshake. */
  readonly #links = new WeakSet<net.Socket>();
  readonly #tasks: (() => void)[] = [];

  async dial(peer: SocketAddress, options: DialOptions, signal: AbortSignal): Promise<Link> {
    const socket = options.tls ? await connectSecurely(peer, options.tls) : net.connect(peer);
    this.#track(socket);
    try {
      await once(socket, options.tls ? 'secureConnect' : 'connect', { signal });
    } catch (error) {
      socket.on('error', () => {}).destroy();
      throw error;
    }
    return this.#link(socket, peer.path, options);
  }

  async bind(address: SocketAddress, options: BindOptions, events: BindingEvents): Promise<Binding> {
    const server = options.tls ? await createSecureServer(options.tls) : net.createServer();
    // The acceptor counts connections. This also bounds those it cannot see, in a handshake or lingering.
    server.maxConnections = options.maxConnections + options.backlog;
    server.on('connection', (socket) => this.#track(socket));
    server.on(options.tls ? 'secureConnection' : 'connection', (socket: net.Socket) =>
      events.onLink(this.#link(socket, address.path, options)),
    );
    server.on('tlsClientError', (error: Error, socket: net.Socket) => {
      socket.destroy(); // Node leaves it open after a handshake timeout
      events.onTrouble(error);
    });
    await once(server.listen({ ...address, backlog: options.backlog }), 'listening');
    server.on('error', (error) => events.onTrouble(error));
    const bound = server.address() as net.AddressInfo | string;
    return {
      address: typeof bound === 'string' ? { path: bound } : { host: bound.address, port: bound.port },
      close: () => void server.close(),
    };
  }

  soon(task: () => void): void {
    if (this.#tasks.push(task) === 1) setImmediate(() => this.#tasks.splice(0).forEach((run) => run()));
  }

  async close(): Promise<void> {
    await this.#awaitAll(
      'finish',
      FLUSH_AT_CLOSE,
      (socket) => socket.writableFinished || !this.#links.has(socket),
    );
    await this.#awaitAll('close', LINGER_AT_CLOSE, (socket) => !this.#links.has(socket));
    for (const socket of this.#open) socket.destroy();
  }

  /** On a timer of Node's, because these sockets are real even where the module's clock is virtual. */
  async #awaitAll(event: string, limit: number, exempt: (socket: net.Socket) => boolean): Promise<void> {
    const waits = [...this.#open]
      .filter((socket) => !exempt(socket))
      .map((socket) => new Promise((done) => socket.once(event, done).once('close', done)));
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([Promise.all(waits), new Promise((done) => (timer = setTimeout(done, limit)))]);
    clearTimeout(timer);
  }

  #link(socket: net.Socket, path: string | undefined, options: LinkOptions): Link {
    if (!this.#open.has(socket)) this.#track(socket);
    this.#links.add(socket);
    return new NodeLink(socket, path, options);
  }

  #track(socket: net.Socket): void {
    this.#open.add(socket);
    socket.on('close', () => this.#open.delete(socket));
  }
}
