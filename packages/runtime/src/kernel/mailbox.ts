import { Queue } from '../collections/queue.js';
import { Column } from '../shared/module-table.js';
import type { Owner } from './actor.js';
import { Congestion } from './congestion.js';
import type { Envelope } from './envelope.js';

/** Code that waits its turn among the messages. */
export type Task = () => unknown;

/**
 * What waits for one actor. It never refuses a message, because the ring behind it must keep moving for the
 * actor's neighbours. When it is full it tells the senders, and they pause.
 */
export class Mailbox {
  readonly items = new Queue<Envelope | Task>();
  #bytes = 0;
  #congestion: Congestion | undefined;

  private constructor(private readonly owner: Owner) {}

  static borrow(owner: Owner): Mailbox {
    const mailbox = owner.spareMailbox ?? new Mailbox(owner);
    owner.spareMailbox = undefined;
    return mailbox;
  }

  /** The id under which it reports to its senders, while it does. */
  get congestionId(): number | undefined {
    return this.#congestion?.id;
  }

  get isFull(): boolean {
    const { messages, bytes } = this.owner.capacity;
    return this.items.length >= messages || this.#bytes >= bytes;
  }

  /** With `quietly`, its sender is not asked to pause. */
  push(envelope: Envelope, quietly = false): void {
    this.items.push(envelope);
    this.#bytes += envelope.size;
    this.owner.counters[Column.Queued]++;
    if (this.#congestion !== undefined) this.#congestion.add(envelope);
    else if (!quietly && this.isFull) this.#congestion = new Congestion(this.owner.kernel, this.#envelopes());
    else return;
    if (!quietly) this.#congestion.pause(envelope);
  }

  shift(): Envelope | Task {
    const item = this.items.shift();
    if (typeof item !== 'function') {
      this.#bytes -= item.size;
      this.owner.counters[Column.Queued]--;
      this.#congestion?.remove(item);
    }
    if (this.#congestion !== undefined) this.#checkRelief(this.#congestion);
    return item;
  }

  /** Takes out the oldest message that passes a test. */
  extract(test: (envelope: Envelope) => boolean): Envelope | undefined {
    const index = this.#indexOf(test);
    if (index < 0) return undefined;
    this.items.promote(index);
    return this.shift() as Envelope;
  }

  some(test: (envelope: Envelope) => boolean): boolean {
    return this.#indexOf(test) >= 0;
  }

  /** Forgets the tasks, and takes out the messages that are not to be kept. */
  sift(keep: (envelope: Envelope) => boolean): Envelope[] {
    const taken: Envelope[] = [];
    for (let left = this.items.length; left > 0; left--) {
      const item = this.items.at(0);
      if (typeof item === 'function') this.shift();
      else if (keep(item)) this.items.push(this.items.shift());
      else taken.push(this.shift() as Envelope);
    }
    return taken;
  }

  /** Senders go on at half full, so that each pause buys a run of messages. */
  #checkRelief(congestion: Congestion): void {
    const { messages, bytes } = this.owner.capacity;
    if (2 * this.items.length > messages || 2 * this.#bytes > bytes) return;
    this.#congestion = undefined;
    congestion.end();
  }

  #indexOf(test: (envelope: Envelope) => boolean): number {
    return this.items.findIndex((item) => typeof item !== 'function' && test(item));
  }

  *#envelopes(): Generator<Envelope> {
    for (let i = 0; i < this.items.length; i++) {
      const item = this.items.at(i);
      if (typeof item !== 'function') yield item;
    }
  }
}
