import { constants } from 'node:os';
import { inspect } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { type Address, Module } from '../../index.js';
import { Owners } from '../owners.js';
import { hasCode } from '../service-link.js';
import { SIGNAL_SERVICE, SignalReceived, SubscribeSignals, UnsubscribeSignals } from './messages.js';

interface Subscription {
  readonly owner: Address;
  readonly signal: NodeJS.Signals;
}

/** One listener on the process for each signal, however many modules subscribe. */
interface Trap {
  readonly subscribers: Set<Address>;
  readonly listener: () => void;
}

/**
 * Passes the signals of the process to modules in any thread. It runs on the main thread, since no other gets
 * signals. `Signals` is its client.
 */
export class SignalService extends Module {
  static readonly service = SIGNAL_SERVICE.name;
  static readonly thread = 'main';

  readonly #traps = new Map<NodeJS.Signals, Trap>();
  readonly #owners = new Owners<NodeJS.Signals, Subscription>(this, (ended) => this.#unsubscribe(ended));

  override onInit(): void {
    this.serve(SubscribeSignals, ({ signals }, { sender }) => {
      for (const signal of signals) assertCatchable(signal);
      for (const signal of signals) this.#subscribe({ owner: sender, signal });
      return this.#signalsOf(sender);
    });
    this.serve(UnsubscribeSignals, ({ signals }, { sender }) => {
      this.#unsubscribe(this.#owners.all(sender).filter(({ signal }) => signals?.includes(signal) ?? true));
      return this.#signalsOf(sender);
    });
  }

  override onDestroy(): void {
    for (const [signal, { listener }] of this.#traps) process.off(signal, listener);
  }

  #subscribe(subscription: Subscription): void {
    const { owner, signal } = subscription;
    let trap = this.#traps.get(signal);
    if (trap === undefined) {
      trap = { subscribers: new Set(), listener: () => this.enqueue(() => this.#pass(signal)) };
      process.on(signal, trap.listener);
      this.#traps.set(signal, trap);
    }
    trap.subscribers.add(owner);
    this.#owners.set(owner, signal, subscription);
  }

  #unsubscribe(subscriptions: Subscription[]): void {
    for (const { owner, signal } of subscriptions) {
      const { subscribers, listener } = this.#traps.get(signal)!;
      this.#owners.delete(owner, signal);
      subscribers.delete(owner);
      if (subscribers.size > 0) continue;
      // Node restores the default behaviour when a signal's last listener goes.
      process.off(signal, listener);
      this.#traps.delete(signal);
    }
  }

  #pass(signal: NodeJS.Signals): void {
    for (const subscriber of this.#traps.get(signal)?.subscribers ?? []) {
      try {
        this.send(SignalReceived, { signal }, subscriber);
      } catch (error) {
        if (!hasCode(error, 'OVERLOADED')) throw error;
        this.log.warn(
          { subscriber },
          `${signal} was not passed to a module that has not read the earlier ones`,
        );
      }
    }
  }

  #signalsOf(owner: Address): { signals: NodeJS.Signals[] } {
    return { signals: this.#owners.all(owner).map(({ signal }) => signal) };
  }
}

function assertCatchable(signal: NodeJS.Signals): void {
  if (typeof signal !== 'string' || !Object.hasOwn(constants.signals, signal)) {
    throw new RangeError(
      `${inspect(signal)} is not a signal on ${process.platform}: use a name such as 'SIGHUP'`,
    );
  }
  if (signal === 'SIGKILL' || signal === 'SIGSTOP') {
    throw new RangeError(`${signal} cannot be caught: the operating system acts on it without asking`);
  }
  if (!isMainThread) {
    throw new Error(`${signal} cannot be caught in a worker thread: create the system on the main thread`);
  }
}
