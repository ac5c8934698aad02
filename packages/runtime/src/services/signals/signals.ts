import type { Endpoint } from '../../index.js';
import { perEndpoint, ServiceLink } from '../service-link.js';
import { SIGNAL_SERVICE, SignalReceived, SubscribeSignals, UnsubscribeSignals } from './messages.js';

interface Subscription {
  readonly signals: Set<NodeJS.Signals>;
  readonly handler: (signal: NodeJS.Signals) => unknown;
}

const stateOf = perEndpoint((endpoint) => {
  const subscriptions = new Set<Subscription>();
  const link: ServiceLink = new ServiceLink(endpoint, SIGNAL_SERVICE, () =>
    link.request(SubscribeSignals, { signals: [...subscriptions].flatMap(({ signals }) => [...signals]) }),
  );
  endpoint.on(SignalReceived, async ({ signal }) => {
    for (const { signals, handler } of [...subscriptions]) if (signals.has(signal)) await handler(signal);
  });
  return { subscriptions, link };
});

/** A module's subscriptions to the signals of the process, through the `SignalService`. */
export class Signals {
  readonly #link: ServiceLink;
  readonly #subscriptions: Set<Subscription>;

  constructor(endpoint: Endpoint) {
    ({ link: this.#link, subscriptions: this.#subscriptions } = stateOf(endpoint));
  }

  /**
   * Resolves once the signals are being caught, which takes the place of their default behaviour. The handler
   * waits its turn in the mailbox. Rejects, and subscribes to none, if one is unknown or cannot be caught.
   */
  async subscribe(
    signals: NodeJS.Signals | readonly NodeJS.Signals[],
    handler: (signal: NodeJS.Signals) => unknown,
  ): Promise<void> {
    if (typeof handler !== 'function') throw new TypeError("A signal's handler must be a function");
    const subscription = { signals: new Set([signals].flat()), handler };
    this.#subscriptions.add(subscription);
    try {
      await this.#link.request(SubscribeSignals, { signals: [...subscription.signals] });
    } catch (error) {
      this.#subscriptions.delete(subscription);
      throw error;
    }
  }

  /** Ends this module's subscriptions to some signals, or to all. Their handlers are not called again. */
  async unsubscribe(signals?: NodeJS.Signals | readonly NodeJS.Signals[]): Promise<void> {
    const named = signals === undefined ? undefined : [signals].flat();
    for (const subscription of this.#subscriptions) {
      for (const signal of named ?? subscription.signals) subscription.signals.delete(signal);
      if (subscription.signals.size === 0) this.#subscriptions.delete(subscription);
    }
    await this.#link.release(UnsubscribeSignals, { signals: named });
  }
}
