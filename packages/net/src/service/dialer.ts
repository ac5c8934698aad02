import type { Clock } from 'ringbus';
import { codeOf, describe, type ConnectionFailure, type PeerFailure } from '../failure.js';
import { formatAddress, type SocketAddress } from '../network/address.js';
import type { Link, Network } from '../network/network.js';
import type { ConnectSettings } from '../options/connect-options.js';

export interface DialerEvents {
  onLink(link: Link): void;
  /** No peer answered, and there will be another attempt. */
  onRetry(failure: ConnectionFailure): void;
  onGiveUp(failure: ConnectionFailure): void;
}

export interface Surroundings {
  readonly network: Network;
  readonly clock: Clock;
  random(): number;
}

/** Goes through a connection's peers in turn, and again with back-off if it is to reconnect. */
export class Dialer {
  #persistent: boolean;
  #stopped = false;
  /** Ends the wait or the call that is under way. */
  #interrupt: (() => void) | undefined;

  constructor(
    private readonly around: Surroundings,
    private readonly settings: ConnectSettings,
    private readonly events: DialerEvents,
  ) {
    this.#persistent = settings.reconnect !== undefined;
  }

  /** Whether a lost link is to be replaced. */
  get persistent(): boolean {
    return this.#persistent;
  }

  dial(): void {
    void this.#attempt(1, 0);
  }

  /** Waits first, or a peer that accepts and hangs up would be called in a tight loop. */
  redial(): void {
    this.#attemptLater(1, 0);
  }

  /** The attempt that is under way or planned is the last. */
  relent(): void {
    this.#persistent = false;
  }

  stop(): void {
    this.#stopped = true;
    this.#interrupt?.();
  }

  #attemptLater(attempt: number, waits: number): void {
    const { delay, maxDelay } = this.settings.reconnect!;
    const wait = Math.min(maxDelay, delay * 2 ** waits) * (1 - this.around.random() / 4);
    this.#interrupt = this.around.clock.after(wait, () => void this.#attempt(attempt, waits + 1));
  }

  async #attempt(attempt: number, waits: number): Promise<void> {
    const peers: PeerFailure[] = [];
    for (const peer of this.settings.peers) {
      const outcome = await this.#call(peer);
      if ('peer' in outcome) peers.push(outcome);
      else return this.#stopped ? outcome.reset() : this.events.onLink(outcome);
      if (this.#stopped) return;
    }
    const causes = peers.map(({ peer, message }) => `${formatAddress(peer)} (${message})`).join(', or ');
    const times = attempt > 1 ? ` in ${attempt} attempts` : '';
    const failure = {
      code: 'CONNECT_FAILED',
      message: `Could not connect${times} to ${causes}.`,
      peers,
    } as const;
    if (!this.#persistent || attempt >= this.settings.reconnect!.attempts)
      return this.events.onGiveUp(failure);
    this.#attemptLater(attempt + 1, waits);
    this.events.onRetry(failure);
  }

  async #call(peer: SocketAddress): Promise<Link | PeerFailure> {
    const { timeout } = this.settings;
    const call = new AbortController();
    const abort = (): void => call.abort();
    const cancelTimer = timeout < Infinity ? this.around.clock.after(timeout, abort) : undefined;
    this.#interrupt = abort;
    try {
      return await this.around.network.dial(peer, this.settings, call.signal);
    } catch (error) {
      if (call.signal.aborted) return { peer, code: 'ETIMEDOUT', message: `no answer within ${timeout} ms` };
      return { peer, code: codeOf(error), message: describe(error) };
    } finally {
      this.#interrupt = undefined;
      cancelTimer?.();
    }
  }
}
