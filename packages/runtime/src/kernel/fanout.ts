import { Column } from '../shared/module-table.js';
import { Status } from '../shared/thread-table.js';
import type { Envelope } from './envelope.js';
import type { Kernel } from './kernel.js';
import type { Subscription } from './subscription.js';

/** One broadcast on its way round the listeners of a thread. */
export class Fanout {
  #next = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly envelope: Envelope,
    /** The topic's stamp when it was sent. */
    private readonly sentAt: number,
    private readonly audience: readonly Subscription[],
  ) {}

  /**
   * Offers it to those who have not had it. `budget` of them may handle it there and then, and more for as long as
   * the driver has time. One of their handlers may call this again, with no budget, to have the rest queued.
   */
  run(budget: number): void {
    const { kernel, envelope, audience } = this;
    const { router, taps, driver, status } = kernel;
    const isPlain =
      envelope.duty === undefined && envelope.extras === undefined && !router.isSealed && !taps.isOn;
    for (let start = this.#next; start < audience.length; start = this.#next) {
      status[Status.Unoffered] = audience.length - start - 1;
      if (isPlain && budget > 0) this.#callWhileFree(Math.min(start + budget, audience.length));
      if (this.#next === start) this.#offer(audience[this.#next++]!, budget > 0);
      if (budget > 0 && (budget -= this.#next - start) <= 0 && this.#next < audience.length)
        budget = driver.extend();
    }
    status[Status.Unoffered] = 0;
  }

  #offer(subscription: Subscription, direct: boolean): void {
    const { actor, since, index } = subscription;
    if (since <= this.sentAt && index >= 0 && this.kernel.router.admits(actor, this.envelope))
      actor.accept(this.envelope, subscription, direct);
  }

  /** What `#offer` comes to for a plain message and actors that are free, in half the time. */
  #callWhileFree(end: number): void {
    const { envelope, sentAt, audience } = this;
    const { status, router } = this.kernel;
    const { payload } = envelope;
    for (let next = this.#next; next < end; next = this.#next) {
      const subscription = audience[next]!;
      const { actor, listener } = subscription;
      if (subscription.since > sentAt || listener === undefined || !actor.isFree) break;
      this.#next = next + 1;
      status[Status.Doing] = subscription.doing;
      actor.isExecuting = true;
      try {
        const result = listener.handler(payload, envelope);
        actor.isExecuting = false;
        if (result === undefined) subscription.counters[Column.Handled]++;
        else actor.onReturn(result, envelope, subscription, listener);
      } catch (error) {
        actor.fail(error, envelope.type, envelope);
        actor.isExecuting = false;
      }
    }
    status[Status.Doing] = 0;
    router.arrivals++;
  }
}
