import type { SocketAddress } from './address.js';
import type { Link, LinkEvents } from './network.js';

/** The chance and the time of a network in memory. */
export interface Weather {
  now(): number;
  after(milliseconds: number, run: () => void): void;
  /** How long the next packet travels. */
  delay(): number;
  /** How many of `length` bytes go in the next packet. */
  fragment(length: number): number;
  /** Whether the next write resets its connection. */
  resets(): boolean;
}

type Packet = Uint8Array | 'fin' | 'reset';

/** What a link may have sent and its peer not yet read, like the buffers of two kernels. */
const WINDOW = 65_536;

export function systemError(code: string, text: string): Error {
  return Object.assign(new Error(`${code}: ${text}`), { code });
}

/** One end of a connection in memory. Packets keep their order, however their delays differ. */
export class MemoryLink implements Link {
  #peer!: MemoryLink;
  #events: LinkEvents | undefined;
  /** On their way to the peer. Only the first has a timer. */
  readonly #travelling: { packet: Packet; due: number }[] = [];
  readonly #arrived: Packet[] = [];
  #unread = 0;
  #written: (() => void) | undefined;
  #paused = false;
  #finished = false;
  #gone = false;

  private constructor(
    private readonly weather: Weather,
    readonly local: SocketAddress,
    readonly remote: SocketAddress,
  ) {}

  static pair(weather: Weather, client: SocketAddress, server: SocketAddress): [MemoryLink, MemoryLink] {
    const near = new MemoryLink(weather, client, server);
    const far = new MemoryLink(weather, server, client);
    near.#peer = far;
    far.#peer = near;
    return [near, far];
  }

  attach(events: LinkEvents): void {
    this.#events = events;
    this.resume();
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    queueMicrotask(() => this.#deliver());
  }

  write(bytes: Uint8Array, done: () => void): void {
    if (this.weather.resets()) {
      this.#send('reset');
      queueMicrotask(() => this.#receive('reset'));
      return;
    }
    for (let at = 0; at < bytes.length;) {
      this.#send(bytes.subarray(at, (at += this.weather.fragment(bytes.length - at))));
    }
    this.#unread += bytes.length;
    this.#written = done;
    this.#acknowledge(0);
  }

  end(done: () => void): void {
    this.#finish('fin');
    queueMicrotask(done);
  }

  destroy(): void {
    this.#leave(this.#arrived.some((packet) => typeof packet !== 'string') ? 'reset' : 'fin');
  }

  reset(): void {
    this.#leave('reset');
  }

  #leave(last: 'fin' | 'reset'): void {
    if (!this.#gone) this.#finish(last);
    this.#gone = true;
  }

  #finish(last: 'fin' | 'reset'): void {
    if (!this.#finished || last === 'reset') this.#send(last);
    this.#finished = true;
  }

  #send(packet: Packet): void {
    const due = this.weather.now() + this.weather.delay();
    if (this.#travelling.push({ packet, due }) === 1) this.#travel();
  }

  #travel(): void {
    const first = this.#travelling[0];
    if (!first) return;
    this.weather.after(Math.max(0, first.due - this.weather.now()), () => {
      this.#travelling.shift();
      this.#travel();
      this.#peer.#receive(first.packet);
    });
  }

  #receive(packet: Packet): void {
    if (this.#gone) {
      if (typeof packet !== 'string') this.#send('reset');
      return;
    }
    this.#arrived.push(packet);
    this.#deliver();
  }

  #deliver(): void {
    // A reset does not wait for a reader that has paused.
    while (this.#events && !this.#gone && (!this.#paused || this.#arrived.at(-1) === 'reset')) {
      const packet = this.#arrived.shift();
      if (packet === undefined) return;
      if (packet === 'fin') {
        this.#events.onEnd();
      } else if (packet === 'reset') {
        this.#gone = true;
        this.#events.onError(systemError('ECONNRESET', 'the connection was reset'));
      } else {
        this.#peer.#acknowledge(packet.length);
        this.#events.onData(packet);
      }
    }
  }

  #acknowledge(length: number): void {
    this.#unread -= length;
    if (!this.#written || this.#unread > WINDOW) return;
    queueMicrotask(this.#written);
    this.#written = undefined;
  }
}
