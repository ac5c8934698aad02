import { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import type { Entry } from './entry.js';

/**
 * Listens for a dynamic entry's trigger. It is an ordinary mailbox, held while the entry is at its limit, so
 * waiting triggers keep their order and press on their senders like any other messages.
 */
export class TriggerQueue extends Actor {
  #free: number;

  /** `launch` takes over the hold on the trigger's duty, and `vacate` must follow it. */
  constructor(
    entry: Entry,
    private readonly launch: (trigger: Envelope) => void,
  ) {
    const { kernel, label, group, row, counters, capacity, log, spec, assignment } = entry;
    super({ kernel, label, group, row, counters, capacity, log, spareMailbox: undefined });
    this.#free = spec.limit;
    this.interests.subscribe(kernel.topics.named(spec.trigger!), assignment.legacy !== undefined).pinned =
      true;
    this.hold();
  }

  vacate(): void {
    if (this.#free++ === 0) this.release();
  }

  retire(): void {
    this.close();
    this.end();
  }

  protected override wants(): boolean {
    return true;
  }

  protected override handle(trigger: Envelope): void {
    if (--this.#free === 0) this.hold();
    this.launch(trigger);
  }
}
