import { type Claim, Rank, Stake, Token } from './token.js';

/** A step of a deadlock: the previous owner waits for `token`, which `owner` holds or is ahead in line for. */
export interface Wait {
  readonly token: string;
  readonly owner: string;
  readonly holds: boolean;
}

export interface TokenTableOptions<C> {
  readonly firstFence: number;
  /** Called when a claim comes to hold its token, at once or later. It must not call the table. */
  readonly onGrant: (claim: C, fence: number) => void;
}

/** Who holds each token and who waits for it. A token exists only while it is held. */
export class TokenTable<C extends Claim> {
  readonly #options: TokenTableOptions<C>;
  readonly #tokens = new Map<string, Token<C>>();
  /** The places in line of each owner that waits. */
  readonly #places = new Map<string, Set<Stake<C>>>();
  #nextFence: number;

  constructor(options: TokenTableOptions<C>) {
    this.#options = options;
    this.#nextFence = options.firstFence;
  }

  get(name: string): Token<C> | undefined {
    return this.#tokens.get(name);
  }

  /** Grants a claim if it need not wait. */
  tryAcquire(claim: C): boolean {
    const { owner, name, mode } = claim;
    let token = this.#tokens.get(name);
    if (token === undefined) this.#tokens.set(name, (token = new Token(name)));
    // A holder never queues behind those who wait for it.
    const isNext = token.first === undefined || token.holders.has(owner);
    if (!isNext || !token.admits(owner, mode)) return false;
    this.#grant(token, owner, [claim]);
    return true;
  }

  /** Grants a claim or puts it in line. If `checked` and that would close a cycle, returns it instead. */
  acquire(claim: C, checked: boolean): Wait[] | undefined {
    if (this.tryAcquire(claim)) return undefined;
    const token = this.#tokens.get(claim.name)!;
    let place = token.waiters.get(claim.owner);
    if (place === undefined) {
      place = new Stake(claim.owner, token);
      place.rank = token.holders.has(claim.owner) ? Rank.upgrade : Rank[claim.priority];
      let ahead = token.last;
      while (ahead !== undefined && ahead.rank > place.rank) ahead = ahead.ahead;
      this.#enter(place, ahead);
    }
    place.add(claim);
    const cycle = checked ? this.#cycleThrough(claim.owner) : undefined;
    if (cycle !== undefined) this.release(claim);
    return cycle;
  }

  /** Ends a claim, whether it holds or waits. */
  release(claim: C): void {
    const token = this.#tokens.get(claim.name);
    if (token === undefined) return;
    const holder = token.holders.get(claim.owner);
    if (holder?.delete(claim) && holder.claims.size === 0) token.holders.delete(claim.owner);
    const place = token.waiters.get(claim.owner);
    if (place?.delete(claim) && place.claims.size === 0) this.#leave(place);
    this.#serve(token);
  }

  /**
   * Lets up to `position` waiters go before a holder that is not in line, and then grants it all its claims
   * again. If `checked` and that would close a cycle, returns it instead.
   */
  renew({ owner, name }: C, position: number, checked: boolean): Wait[] | undefined {
    const token = this.#tokens.get(name)!;
    const stake = token.holders.get(owner)!;
    if (token.first === undefined || position === 0) {
      for (const claim of stake.claims) this.#options.onGrant(claim, stake.fence);
      return undefined;
    }
    let ahead = position < token.waiters.size ? token.first : token.last!;
    for (let i = 1; i < position && ahead.behind !== undefined; i++) ahead = ahead.behind;
    stake.rank = Math.max(ahead.rank, Rank.high);
    token.holders.delete(owner);
    this.#enter(stake, ahead);

    const cycle = checked ? this.#cycleThrough(owner) : undefined;
    if (cycle === undefined) {
      this.#serve(token);
    } else {
      this.#leave(stake);
      token.holders.set(owner, stake);
    }
    return cycle;
  }

  /** Forgets a token, and returns the claims that held it or waited for it. */
  remove(name: string): C[] {
    const token = this.#tokens.get(name);
    if (token === undefined) return [];
    const places = [...token.line()];
    for (const place of places) this.#leave(place);
    this.#tokens.delete(name);
    return [...token.holders.values(), ...places].flatMap(({ claims }) => [...claims]);
  }

  #serve(token: Token<C>): void {
    for (let next; (next = token.first) !== undefined && token.admits(next.owner, next.mode);) {
      this.#leave(next);
      this.#grant(token, next.owner, [...next.claims]);
    }
    if (token.holders.size === 0) this.#tokens.delete(token.name);
  }

  #grant(token: Token<C>, owner: string, claims: C[]): void {
    let holder = token.holders.get(owner);
    const modeBefore = holder?.mode;
    if (holder === undefined) token.holders.set(owner, (holder = new Stake(owner, token)));
    for (const claim of claims) holder.add(claim);
    // A nested claim shares the fence, or its first write would fence off the claim around it.
    if (holder.mode !== modeBefore) holder.fence = this.#nextFence++;
    for (const claim of claims) this.#options.onGrant(claim, holder.fence);
  }

  #enter(place: Stake<C>, ahead: Stake<C> | undefined): void {
    place.token.insert(place, ahead);
    this.#places.set(place.owner, (this.#places.get(place.owner) ?? new Set<Stake<C>>()).add(place));
  }

  #leave(place: Stake<C>): void {
    place.token.withdraw(place);
    const places = this.#places.get(place.owner)!;
    places.delete(place);
    if (places.size === 0) this.#places.delete(place.owner);
  }

  /** Searches breadth first, so that the cycle which is reported is a short one. */
  #cycleThrough(start: string): Wait[] | undefined {
    const reached = new Map<string, { from: string; wait: Wait }>();
    const frontier = [start];
    for (const from of frontier) {
      for (const place of this.#places.get(from) ?? []) {
        for (const blocker of place.token.blockersOf(place)) {
          const { owner, token } = blocker;
          if (reached.has(owner)) continue;
          const holds = token.holders.get(owner) === blocker;
          reached.set(owner, { from, wait: { token: token.name, owner, holds } });
          if (owner === start) return pathTo(start, reached);
          frontier.push(owner);
        }
      }
    }
    return undefined;
  }
}

function pathTo(start: string, reached: Map<string, { from: string; wait: Wait }>): Wait[] {
  const path: Wait[] = [];
  let owner = start;
  do {
    const { from, wait } = reached.get(owner)!;
    path.push(wait);
    owner = from;
  } while (owner !== start);
  return path.reverse();
}
