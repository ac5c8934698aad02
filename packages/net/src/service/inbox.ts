import type { Arrival } from '../messages.js';
import { ENTRY_COST } from '../options/socket-options.js';

/** With this much unread, the socket is paused. */
const LIMIT = 65_536;

/** What has arrived and nobody has asked for yet. */
export class Inbox {
  /** Bytes of different links are never joined. */
  #runs: { chunks: Uint8Array[]; reconnected: boolean }[] = [];
  #size = 0;
  #broken = false;

  get empty(): boolean {
    return this.#size === 0;
  }

  get full(): boolean {
    return this.#size >= LIMIT;
  }

  push(chunk: Uint8Array): void {
    const run = this.#runs.at(-1);
    if (run && !this.#broken) run.chunks.push(chunk);
    else this.#runs.push({ chunks: [chunk], reconnected: this.#broken });
    this.#broken = false;
    this.#size += chunk.length + ENTRY_COST;
  }

  /** What comes next is from another link. */
  markBreak(): void {
    this.#broken = true;
  }

  take(): Arrival | undefined {
    const run = this.#runs.shift();
    if (!run) return undefined;
    const { chunks, reconnected } = run;
    const bytes = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
    this.#size -= bytes.length + ENTRY_COST * chunks.length;
    return reconnected ? { bytes, reconnected } : { bytes };
  }

  clear(): void {
    this.#runs = [];
    this.#size = 0;
  }
}
