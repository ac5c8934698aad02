import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { SocketAddress } from './address.js';
import type { Link, LinkEvents, LinkOptions, PeerCertificate } from './network.js';

function certificateOf(socket: Socket | TLSSocket): PeerCertificate | undefined {
  const certificate =
    'authorized' in socket && socket.authorized ? socket.getPeerX509Certificate() : undefined;
  return certificate && { subject: certificate.subject, fingerprint256: certificate.fingerprint256 };
}

/** A link over a connected socket of `node:net` or `node:tls`. */
export class NodeLink implements Link {
  readonly local: SocketAddress;
  readonly remote: SocketAddress;
  readonly certificate: PeerCertificate | undefined;
  readonly #socket: Socket;
  #events: LinkEvents | undefined;
  #early: Error | undefined;
  #ending = false;

  constructor(socket: Socket, path: string | undefined, { noDelay, keepAlive }: LinkOptions) {
    this.#socket = socket;
    socket.allowHalfOpen = true;
    // A socket that was reset before we looked has no addresses.
    const { localAddress = '', localPort = 0, remoteAddress = '', remotePort = 0 } = socket;
    this.local = path === undefined ? { host: localAddress, port: localPort } : { path };
    this.remote = path === undefined ? { host: remoteAddress, port: remotePort } : { path };
    this.certificate = certificateOf(socket);
    socket.setNoDelay(noDelay);
    // The system counts in whole seconds, and takes 0 to mean its default of hours.
    if (keepAlive < Infinity) socket.setKeepAlive(true, Math.max(1000, keepAlive));
    socket.on('error', (error) => {
      if (this.#events) this.#events.onError(error);
      else this.#early = error;
    });
  }

  attach(events: LinkEvents): void {
    const socket = this.#socket;
    const early = this.#early;
    const attached = this.#events !== undefined;
    this.#events = events;
    if (attached) return;
    socket.on('data', (bytes: Buffer) => this.#events!.onData(bytes));
    socket.on('end', () => this.#events!.onEnd());
    if (early) queueMicrotask(() => events.onError(early));
    else if (socket.readableEnded) queueMicrotask(() => events.onEnd());
  }

  pause(): void {
    this.#socket.pause();
  }

  resume(): void {
    this.#socket.resume();
  }

  write(bytes: Uint8Array, done: () => void): void {
    this.#socket.write(bytes, (error) => {
      if (!error) done();
    });
  }

  end(done: () => void): void {
    this.#ending = true;
    this.#socket.once('finish', done).end();
  }

  destroy(): void {
    this.#socket.destroy();
  }

  reset(): void {
    const socket = this.#socket;
    // Node can reset plain TCP alone, and libuv refuses while a shutdown is under way.
    const shuttingDown = this.#ending && !socket.writableFinished;
    if (socket.destroyed || shuttingDown || 'encrypted' in socket || this.local.path !== undefined)
      socket.destroy();
    else socket.resetAndDestroy();
  }
}
