import type { Station } from '../station.js';
import { LONGEST_RETRY_MS } from './link.js';

/** How long a node that has just connected waits for the others to answer its hello, at most. */
const DISCOVERY_MS = 100;
/** What anything that waits is taken to cost, beyond its payload. */
export const ITEM_OVERHEAD = 256;

interface Item {
  readonly send: () => void;
  readonly refuse?: (reason: 'OVERLOADED' | 'STOPPED') => void;
}

/**
 * Keeps what is to be sent while the link is down. After a server's restart the other nodes must come back and
 * subscribe again, or they would miss it all, so it stays shut until each has been heard or has had its time.
 */
export class Backlog {
  isOpen = false;
  readonly #items: Item[] = [];
  #bytes = 0;
  /** The nodes that were up when the link went down, by name, and have not been heard since. */
  readonly #awaited = new Set<string>();
  #cancelWait: (() => void) | undefined;
  #hasOpened = false;
  #isSettled = false;
  #onSettled: (() => void) | undefined;

  constructor(private readonly station: Station) {}

  /** Calls `send` now, or in its turn when the link is back; or `refuse` if there is no room or no more time. */
  add(size: number, send: Item['send'], refuse?: Item['refuse']): void {
    if (this.isOpen) return send();
    const bytes = this.#bytes + size + ITEM_OVERHEAD;
    if (bytes > this.station.settings.bufferBytes) return refuse?.('OVERLOADED');
    this.#bytes = bytes;
    this.#items.push({ send, refuse });
  }

  /** Calls back when the first attempt to connect has failed, or has been followed by discovery. */
  onceSettled(callback: () => void): void {
    if (this.#isSettled) callback();
    else this.#onSettled = callback;
  }

  onLinkUp(): void {
    const { module, timeout, settings } = this.station;
    // If the server was away at the start, the others were waiting for it too, and nobody knows who they are.
    const discovery =
      this.#isSettled && !this.#hasOpened
        ? LONGEST_RETRY_MS + DISCOVERY_MS
        : Math.min(settings.heartbeat, DISCOVERY_MS);
    const wait = this.#awaited.size > 0 ? timeout : discovery;
    this.#cancelWait = module.clock.after(wait, () => this.stopWaiting());
  }

  onLinkDown(): void {
    this.isOpen = false;
    this.#cancelWait?.();
    for (const { info } of this.station.directory.peers) this.#awaited.add(info.node);
    this.#settle();
  }

  onHeard(node: string): void {
    if (this.#awaited.delete(node) && this.#awaited.size === 0) this.stopWaiting();
  }

  stopWaiting(): void {
    const { station } = this;
    if (this.isOpen || station.link.connection === undefined) return;
    this.#cancelWait?.();
    this.#awaited.clear();
    this.isOpen = true;
    for (const { send } of this.#take()) send();
    if (this.#hasOpened) for (const peer of station.directory.peers) station.repair(peer, { andPeer: true });
    this.#hasOpened = true;
    this.#settle();
  }

  abandon(): void {
    for (const { refuse } of this.#take()) refuse?.('STOPPED');
  }

  #take(): Item[] {
    this.#bytes = 0;
    return this.#items.splice(0);
  }

  #settle(): void {
    this.#isSettled = true;
    this.#onSettled?.();
    this.#onSettled = undefined;
  }
}
