/** `exclusive` shuts out every other module; `shared` only those that want it exclusively. */
export type TokenMode = 'exclusive' | 'shared';

/** Which of an exclusive token's two queues to wait in. */
export type TokenPriority = 'high' | 'low';

/** One call of `acquire`. The table knows claims by identity, so callers may add fields of their own. */
export interface Claim {
  readonly owner: string;
  readonly name: string;
  readonly mode: TokenMode;
  readonly priority: TokenPriority;
}

/** A token's line is sorted by rank. A reader that wants to write goes first, as all others wait for it. */
export const Rank = { upgrade: 0, high: 1, low: 2 } as const;

/** All the claims that one owner holds on a token, or all with which it waits for it. */
export class Stake<C extends Claim> {
  readonly claims = new Set<C>();
  /** While it holds. */
  fence = 0;
  /** While it waits. */
  rank: number = Rank.low;
  ahead: Stake<C> | undefined;
  behind: Stake<C> | undefined;
  #exclusiveClaims = 0;

  constructor(
    readonly owner: string,
    readonly token: Token<C>,
  ) {}

  get mode(): TokenMode {
    return this.#exclusiveClaims > 0 ? 'exclusive' : 'shared';
  }

  add(claim: C): void {
    this.claims.add(claim);
    if (claim.mode === 'exclusive') this.#exclusiveClaims++;
  }

  delete(claim: C): boolean {
    if (!this.claims.delete(claim)) return false;
    if (claim.mode === 'exclusive') this.#exclusiveClaims--;
    return true;
  }
}

/** The holders of one name, and the line of those who wait for it. */
export class Token<C extends Claim> {
  readonly holders = new Map<string, Stake<C>>();
  readonly waiters = new Map<string, Stake<C>>();
  first: Stake<C> | undefined;
  last: Stake<C> | undefined;

  constructor(readonly name: string) {}

  /** Whether the other holders leave room for `owner`. */
  admits(owner: string, mode: TokenMode): boolean {
    // An exclusive holder is the only one, so any other holder speaks for all.
    for (const holder of this.holders.values()) {
      if (holder.owner !== owner) return mode === 'shared' && holder.mode === 'shared';
    }
    return true;
  }

  /** The waiters, in the order in which they will be served. */
  *line(): Generator<Stake<C>> {
    for (let waiter = this.first; waiter !== undefined; waiter = waiter.behind) yield waiter;
  }

  /** Puts a stake in line behind `ahead`, or else first. */
  insert(stake: Stake<C>, ahead: Stake<C> | undefined): void {
    this.waiters.set(stake.owner, stake);
    this.#join(stake, ahead === undefined ? this.first : ahead.behind);
    this.#join(ahead, stake);
  }

  withdraw(stake: Stake<C>): void {
    this.waiters.delete(stake.owner);
    this.#join(stake.ahead, stake.behind);
    stake.ahead = stake.behind = undefined;
  }

  /** Those that a waiter waits for. What an exclusive waiter ahead of it waits for is left to that one. */
  *blockersOf(waiter: Stake<C>): Generator<Stake<C>> {
    const conflicts = (other: Stake<C>): boolean => waiter.mode === 'exclusive' || other.mode === 'exclusive';
    for (const holder of this.holders.values()) {
      if (!conflicts(holder)) break;
      if (holder.owner !== waiter.owner) yield holder;
    }
    for (let other = waiter.ahead; other !== undefined; other = other.ahead) {
      if (conflicts(other)) yield other;
      if (other.mode === 'exclusive') break;
    }
  }

  #join(ahead: Stake<C> | undefined, behind: Stake<C> | undefined): void {
    if (ahead === undefined) this.first = behind;
    else ahead.behind = behind;
    if (behind === undefined) this.last = ahead;
    else behind.ahead = ahead;
  }
}
