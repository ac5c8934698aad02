import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import {
  type Address,
  BusError,
  type InputOf,
  type MessageType,
  Module,
  type PayloadOf,
  type Received,
} from '../../index.js';
import { Owners } from '../owners.js';
import {
  AcquireToken,
  AwaitTokenEnd,
  AwaitTokenWaiter,
  GetTokenStatus,
  ReleaseToken,
  RemoveToken,
  RenewToken,
  TOKEN_SERVICES,
  TokenEnded,
  TokenGranted,
  type TokenStatus,
  TokenWanted,
} from './messages.js';
import { TokenTable, type Wait } from './token-table.js';
import type { Claim } from './token.js';

export interface TokenServiceConfig {
  /** Whether a wait that would close a cycle fails with `DEADLOCK`. Default true. */
  detectDeadlocks?: boolean;
}

/** A claim, with the requests about it that are still to be answered. */
interface OpenClaim extends Claim {
  readonly owner: Address;
  readonly id: number;
  readonly label: string | undefined;
  awaitsGrant: Received | undefined;
  readonly awaitsWaiter: Received[];
  readonly awaitsEnd: Received[];
}

const NOT_HELD = 'the service has no such claim: the token was removed, or the service was restarted';

/** Named locks for the modules of one system. `Tokens` is its client. */
export class TokenService extends Module<TokenServiceConfig | undefined> {
  static readonly service = TOKEN_SERVICES.system.name;
  static readonly config: StandardSchemaV1<TokenServiceConfig | undefined> = v.optional(
    v.strictObject({ detectDeadlocks: v.optional(v.boolean()) }),
  );

  readonly #table = new TokenTable<OpenClaim>({
    // Microseconds since the epoch pass faster than grants are made, so fences go on rising after a restart.
    firstFence: Math.floor(this.clock.date() * 1000) + 1,
    onGrant: (claim, fence) => this.#granted(claim, fence),
  });
  readonly #owners = new Owners<number, OpenClaim>(this, (claims) => this.#abandon(claims));
  /** By token, the claims whose owners want to hear of a waiter. */
  readonly #alert = new Map<string, Set<OpenClaim>>();

  override onInit(): void {
    this.on(AcquireToken, (request, received) => this.#acquire(request, received));
    this.on(RenewToken, (request, received) => this.#renew(request, received));
    this.on(AwaitTokenWaiter, ({ claim: id }, received) => {
      const claim = this.#owners.get(received.sender, id);
      if (claim === undefined) return this.#answer(TokenWanted, { waiter: undefined }, received);
      claim.awaitsWaiter.push(received);
      this.#alert.set(claim.name, (this.#alert.get(claim.name) ?? new Set<OpenClaim>()).add(claim));
      this.#tellOfWaiters(claim.name);
    });
    this.on(AwaitTokenEnd, ({ claim: id }, received) => {
      const claim = this.#owners.get(received.sender, id);
      if (claim === undefined) this.#answer(TokenEnded, { lost: NOT_HELD }, received);
      else claim.awaitsEnd.push(received);
    });
    this.serve(ReleaseToken, ({ claim: id }, { sender }) => {
      const claim = this.#owners.get(sender, id);
      if (claim !== undefined) this.#release(claim);
      return { lost: claim === undefined ? NOT_HELD : undefined };
    });
    this.serve(RemoveToken, ({ name }) => {
      const claims = this.#table.remove(name);
      const error = new BusError('TOKEN_REMOVED', `The token '${name}' was removed during the wait for it`);
      for (const claim of claims) this.#close(claim, error, 'it was removed');
      return { existed: claims.length > 0 };
    });
    this.serve(GetTokenStatus, ({ name }) => this.#statusOf(name));
  }

  #acquire(request: PayloadOf<typeof AcquireToken>, received: Received): void {
    const { name, claim: id, label, mode = 'exclusive', priority = 'low', wait = true } = request;
    const owner = received.sender;
    if (this.#owners.get(owner, id) !== undefined) {
      return this.reject(new RangeError(`Claim ${id} is in use: give each claim its own number`), received);
    }
    const requests = { awaitsGrant: received, awaitsWaiter: [], awaitsEnd: [] };
    const claim: OpenClaim = { owner, id, label, name, mode, priority, ...requests };
    if (!wait && !this.#table.tryAcquire(claim)) {
      return this.#answer(TokenGranted, { fence: undefined }, received);
    }
    const cycle = wait ? this.#table.acquire(claim, this.#needsCheck(claim)) : undefined;
    if (cycle !== undefined) return this.reject(this.#deadlock(claim, cycle), received);
    this.#owners.set(owner, id, claim);
    this.#afterQueueing(claim);
  }

  #renew({ claim: id, position = Infinity }: PayloadOf<typeof RenewToken>, received: Received): void {
    const claim = this.#owners.get(received.sender, id);
    if (claim === undefined)
      return this.reject(new BusError('TOKEN_LOST', `Cannot renew: ${NOT_HELD}`), received);
    if (this.#table.get(claim.name)!.waiters.has(claim.owner)) {
      const text = `Cannot renew the token '${claim.name}' while this module is in line for it`;
      return this.reject(new BusError('REFUSED', text), received);
    }
    claim.awaitsGrant = received;
    const cycle = this.#table.renew(claim, position, this.#needsCheck(claim));
    if (cycle === undefined) return this.#afterQueueing(claim);
    claim.awaitsGrant = undefined;
    this.reject(this.#deadlock(claim, cycle), received);
  }

  /** A module's only claim closes no cycle, which spares a long line a search for each newcomer. */
  #needsCheck(claim: OpenClaim): boolean {
    return this.config?.detectDeadlocks !== false && this.#owners.holdsMoreThan(claim.owner, claim.id);
  }

  #afterQueueing(claim: OpenClaim): void {
    this.#tellOfWaiters(claim.name);
    const received = claim.awaitsGrant;
    if (received === undefined) return;
    const withdraw = (): void => {
      if (claim.awaitsGrant === received) this.#release(claim);
    };
    if (received.signal.aborted) withdraw();
    else received.signal.addEventListener('abort', withdraw);
  }

  #granted(claim: OpenClaim, fence: number): void {
    const received = claim.awaitsGrant;
    claim.awaitsGrant = undefined;
    if (received?.abandoned) this.enqueue(() => this.#release(claim));
    else if (received) this.respond(TokenGranted, { fence }, received);
  }

  /** Does nothing to a claim that is over. */
  #release(claim: OpenClaim): void {
    if (this.#owners.get(claim.owner, claim.id) !== claim) return;
    const error =
      claim.awaitsGrant && new BusError('ABORTED', `The wait for the token '${claim.name}' was given up`);
    this.#close(claim, error, undefined);
    this.#table.release(claim);
    this.#tellOfWaiters(claim.name);
  }

  /** Nobody is left to answer, so every request is dropped before a release can grant one. */
  #abandon(claims: OpenClaim[]): void {
    for (const claim of claims) {
      claim.awaitsGrant = undefined;
      claim.awaitsWaiter.length = claim.awaitsEnd.length = 0;
    }
    for (const claim of claims) this.#release(claim);
  }

  /** Answers whatever is still asked about a claim, and forgets it. */
  #close(claim: OpenClaim, waitError: BusError | undefined, lost: string | undefined): void {
    if (claim.awaitsGrant) this.reject(waitError, claim.awaitsGrant);
    claim.awaitsGrant = undefined;
    this.#tell(claim, undefined);
    for (const received of claim.awaitsEnd) this.#answer(TokenEnded, { lost }, received);
    this.#owners.delete(claim.owner, claim.id);
  }

  #tellOfWaiters(name: string): void {
    const token = this.#table.get(name);
    if (token?.first === undefined) return;
    for (const claim of this.#alert.get(name) ?? []) {
      const waiter = token.first.owner === claim.owner ? token.first.behind : token.first;
      if (waiter && token.holders.has(claim.owner)) this.#tell(claim, waiter.owner as Address);
    }
  }

  #tell(claim: OpenClaim, waiter: Address | undefined): void {
    for (const received of claim.awaitsWaiter.splice(0)) this.#answer(TokenWanted, { waiter }, received);
    const alert = this.#alert.get(claim.name);
    if (alert?.delete(claim) && alert.size === 0) this.#alert.delete(claim.name);
  }

  #answer<T extends MessageType>(type: T, payload: InputOf<T>, received: Received): void {
    if (!received.abandoned) this.respond(type, payload, received);
  }

  #statusOf(name: string): PayloadOf<typeof TokenStatus> {
    const token = this.#table.get(name);
    return {
      holders: Array.from(token?.holders.values() ?? [], ({ owner, mode, fence, claims }) => {
        return { address: owner as Address, mode, fence, depth: claims.size };
      }),
      waiters: Array.from(token?.line() ?? [], ({ owner, mode }) => ({ address: owner as Address, mode })),
    };
  }

  #deadlock(claim: OpenClaim, cycle: Wait[]): BusError {
    const call = (owner: Address): string => {
      const { label } = owner === claim.owner ? claim : this.#owners.all(owner)[0]!;
      return label === undefined ? owner : `${label} (${owner})`;
    };
    const steps = cycle.map(({ token, owner, holds }) => {
      return `'${token}', ${holds ? 'held by' : 'behind'} ${call(owner as Address)}`;
    });
    const chain = `${call(claim.owner)} would wait for ${steps.join(', which waits for ')}`;
    return new BusError('DEADLOCK', `${chain}. Take tokens in one order, or release and try again`);
  }
}
