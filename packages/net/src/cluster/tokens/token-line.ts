import { type Address, BusError, type Endpoint, type Received } from 'ringbus';
import { recordError } from 'ringbus/extend';
import { TokenEnded, TokenGranted, TokenWanted } from 'ringbus/services';
import { askGateway } from '../cluster.js';
import { Lease } from './lease.js';
import { WriteLease } from './leases.js';

/** A server tells nobody when a key runs out, so waiters ask this often in each lease. */
const POLLS = 10;
const LONGEST_POLL_MS = 1000;
/** A store that has just been made fails for a moment, so a claim that does not wait gets this many attempts. */
const ATTEMPTS = 3;
/** After a release here, the other nodes' waiters get a head start, or a busy node would keep the token. */
const HEAD_START_MS = 10;

export interface Claim {
  readonly owner: Address;
  readonly id: number;
  readonly line: TokenLine;
  readonly isUrgent: boolean;
  readonly waits: boolean;
  readonly request: Received;
  readonly awaitsEnd: Received[];
  readonly awaitsWaiter: Received[];
}

/** This node's claims on one token. The first in line competes with the other nodes for the lease. */
export class TokenLine {
  /** All of one owner's. */
  readonly holders: Claim[] = [];
  waiters: Claim[] = [];
  #lease: Lease | undefined;
  /** An attempt or a release is under way. */
  #busy: Promise<void> | undefined;
  #wasFreedMeanwhile = false;
  #cancelPoll: (() => void) | undefined;
  /** In a row. */
  #failures = 0;

  constructor(
    private readonly service: Endpoint,
    private readonly about: { token: string; duration: number },
    private readonly events: { onClaimEnded(claim: Claim): void; onIdle(): void },
  ) {}

  add(claim: Claim): void {
    if (this.holders[0]?.owner === claim.owner) return this.#grant(claim);
    if (!claim.waits && this.holders.length + this.waiters.length > 0) return this.#decline(claim);
    const place = claim.isUrgent ? this.waiters.findIndex(({ isUrgent }) => !isUrgent) : -1;
    this.waiters.splice(place < 0 ? this.waiters.length : place, 0, claim);
    if (this.waiters.length === 1) this.attempt();
  }

  /** Ends a claim, whether it holds or waits. Resolves when others can have the token. */
  async release(claim: Claim): Promise<void> {
    if (this.waiters.includes(claim)) this.#fail(claim, new BusError('ABORTED', 'The wait was given up'));
    if (!this.holders.includes(claim)) return this.#pollAfter(this.#poll);
    this.holders.splice(this.holders.indexOf(claim), 1);
    this.#close(claim, undefined);
    if (this.holders.length > 0) return;
    const lease = this.#lease!;
    this.#lease = undefined;
    await this.#occupy(lease.end(), HEAD_START_MS);
  }

  attempt(): void {
    if (this.#busy) this.#wasFreedMeanwhile = true;
    else if (this.#lease === undefined && this.waiters.length > 0)
      void this.#occupy(this.#take(this.waiters[0]!.owner), this.#poll);
  }

  get #poll(): number {
    return Math.min(this.about.duration / POLLS, LONGEST_POLL_MS);
  }

  async #take(address: Address): Promise<void> {
    const { service, about } = this;
    const asked = service.clock.now();
    try {
      const { revision, duration } = await askGateway(service, WriteLease, { ...about, address });
      this.#failures = 0;
      if (revision === undefined) {
        for (const claim of this.waiters) if (!claim.waits) this.#decline(claim);
        return;
      }
      const lease = new Lease(service, { ...about, duration, address }, revision, asked, (why) =>
        this.#lose(why),
      );
      const granted = this.waiters.filter(({ owner }) => owner === address);
      if (granted.length === 0) {
        this.#wasFreedMeanwhile = true;
        return await lease.end();
      }
      this.#lease = lease;
      this.waiters = this.waiters.filter(({ owner }) => owner !== address);
      for (const claim of granted) this.#grant(claim);
    } catch (error) {
      // Waiting mends a link, but not a manifest without a gateway, nor a system that has stopped.
      const isFinal = error instanceof BusError && ['NO_RECEIVER', 'STOPPED'].includes(error.code);
      const hasLasted = ++this.#failures >= ATTEMPTS;
      for (const claim of this.waiters) if (isFinal || (hasLasted && !claim.waits)) this.#fail(claim, error);
      const { message: reason } = recordError(error);
      if (this.#failures === ATTEMPTS) service.log.warn({ ...about, reason }, 'A lease could not be taken');
    }
  }

  #occupy(work: Promise<void>, pause: number): Promise<void> {
    this.#cancelPoll?.();
    this.#cancelPoll = undefined;
    const busy = work.then(() => {
      if (this.#busy !== busy) return;
      this.#busy = undefined;
      this.#pollAfter(this.#wasFreedMeanwhile ? Math.min(pause, HEAD_START_MS) : pause);
      this.#wasFreedMeanwhile = false;
    });
    return (this.#busy = busy);
  }

  #pollAfter(delay: number): void {
    if (this.#busy || this.#lease) return;
    if (this.waiters.length > 0) {
      this.#cancelPoll ??= this.service.clock.after(delay, () => this.attempt());
    } else {
      this.#cancelPoll?.();
      this.events.onIdle();
    }
  }

  #grant(claim: Claim): void {
    this.holders.push(claim);
    this.service.respond(TokenGranted, { fence: this.#lease!.fence }, claim.request);
  }

  #decline(claim: Claim): void {
    this.service.respond(TokenGranted, { fence: undefined }, claim.request);
    this.#close(claim, undefined);
  }

  #fail(claim: Claim, error: unknown): void {
    this.service.reject(error, claim.request);
    this.#close(claim, undefined);
  }

  #lose(why: string): void {
    if (this.#lease === undefined) return;
    this.#lease = undefined;
    for (const claim of this.holders.splice(0)) this.#close(claim, why);
    this.#pollAfter(this.#poll);
  }

  #close(claim: Claim, lost: string | undefined): void {
    const { service } = this;
    const isOpen = ({ abandoned }: Received): boolean => !abandoned;
    this.waiters = this.waiters.filter((other) => other !== claim);
    for (const received of claim.awaitsEnd.filter(isOpen)) service.respond(TokenEnded, { lost }, received);
    for (const received of claim.awaitsWaiter.filter(isOpen))
      service.respond(TokenWanted, { waiter: undefined }, received);
    this.events.onClaimEnded(claim);
  }
}
