import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  type Address,
  BusError,
  type Duration,
  Module,
  ModuleDown,
  type PayloadOf,
  type Received,
} from 'ringbus';
import {
  AcquireToken,
  AwaitTokenEnd,
  AwaitTokenWaiter,
  GetTokenStatus,
  ReleaseToken,
  RemoveToken,
  RenewToken,
  TokenEnded,
  type TokenStatus,
  TokenWanted,
} from 'ringbus/services';
import * as v from 'valibot';
import { askGateway } from '../cluster.js';
import { duration } from '../config.js';
import { MAX_NAME_LENGTH } from '../wire/subjects.js';
import { LeaseFreed, ReadLease } from './leases.js';
import { type Claim, TokenLine } from './token-line.js';

export interface ClusterTokenServiceConfig {
  /** How long a token outlasts a holder that has died. The first node to take one sets it for all. Default 10 s. */
  lease?: Duration;
}

const NOT_HELD = 'its lease has run out, or the service was restarted';

/**
 * Exclusive locks for all the nodes of a cluster, as leases that it renews while their holders live. It needs a
 * gateway. `new Tokens(this, { scope: 'cluster' })` is its client.
 */
export class ClusterTokenService extends Module<{ lease: number }> {
  static readonly service = 'ringbus.cluster-tokens';
  static readonly config: StandardSchemaV1<ClusterTokenServiceConfig, { lease: number }> = v.strictObject({
    lease: v.optional(duration(500, 86_400_000), 10_000),
  });

  readonly #lines = new Map<string, TokenLine>();
  /** By owner, then by the owner's number for it. */
  readonly #claims = new Map<Address, Map<number, Claim>>();

  override onInit(): void {
    const sideBySide = { concurrency: Infinity };
    this.on(AcquireToken, (request, received) => this.#acquire(request, received));
    this.serve(ReleaseToken, ({ claim }, { sender }) => this.#release(this.#find(sender, claim)), sideBySide);
    this.serve(GetTokenStatus, ({ name }) => this.#statusOf(name), sideBySide);
    this.on(AwaitTokenEnd, ({ claim }, received) => {
      if (!this.#find(received.sender, claim)?.awaitsEnd.push(received))
        this.respond(TokenEnded, { lost: NOT_HELD }, received);
    });
    this.on(AwaitTokenWaiter, ({ claim }, received) => {
      if (!this.#find(received.sender, claim)?.awaitsWaiter.push(received))
        this.respond(TokenWanted, { waiter: undefined }, received);
    });
    this.serve(RenewToken, () => refuse('cannot be lent with renew(): release it and acquire it again'));
    this.serve(RemoveToken, () => refuse('cannot be taken from its holder'));
    this.on(LeaseFreed, ({ token }) => this.#lines.get(token)?.attempt());
    this.on(ModuleDown, ({ address }) => {
      for (const claim of this.#claims.get(address)?.values() ?? []) void this.#release(claim);
      this.#claims.delete(address);
    });
  }

  /** The other modules have gone down by now, and the other nodes need not wait for their leases to run out. */
  override async onGoingDown(): Promise<void> {
    const lines = [...this.#lines.values()];
    const claims = lines.flatMap(({ waiters, holders }) => [...waiters, ...holders]);
    await Promise.all(claims.map((claim) => this.#release(claim)));
  }

  #acquire(request: PayloadOf<typeof AcquireToken>, received: Received): void {
    const { name, claim: id, mode, priority, wait: waits = true } = request;
    const owner = received.sender;
    try {
      if (mode === 'shared') refuse('is exclusive, and cannot be shared');
      if (name.length > MAX_NAME_LENGTH) refuse(`has a name of at most ${MAX_NAME_LENGTH} characters`);
      if (this.#find(owner, id)) refuse(`needs a number for each claim, and ${id} is in use`);
    } catch (error) {
      return this.reject(error, received);
    }
    const line = this.#lineFor(name);
    const requests = { request: received, awaitsEnd: [], awaitsWaiter: [] };
    const claim: Claim = { owner, id, line, isUrgent: priority === 'high', waits, ...requests };
    if (!this.#claims.has(owner)) this.watch(owner);
    this.#claims.set(owner, (this.#claims.get(owner) ?? new Map<number, Claim>()).set(id, claim));
    line.add(claim);
  }

  async #release(claim: Claim | undefined): Promise<PayloadOf<typeof TokenEnded>> {
    await claim?.line.release(claim);
    return { lost: claim ? undefined : NOT_HELD };
  }

  async #statusOf(token: string): Promise<PayloadOf<typeof TokenStatus>> {
    const isValid = token.length <= MAX_NAME_LENGTH;
    const holder = isValid && (await askGateway(this, ReadLease, { token, duration: this.config.lease }));
    const { holders = [], waiters = [] } = this.#lines.get(token) ?? {};
    return {
      holders: holder ? [{ ...holder, mode: 'exclusive', depth: Math.max(1, holders.length) }] : [],
      waiters: waiters.map(({ owner }) => ({ address: owner, mode: 'exclusive' })),
    };
  }

  #find(owner: Address, id: number): Claim | undefined {
    return this.#claims.get(owner)?.get(id);
  }

  #lineFor(token: string): TokenLine {
    const line: TokenLine =
      this.#lines.get(token) ??
      new TokenLine(
        this,
        { token, duration: this.config.lease },
        {
          onClaimEnded: ({ owner, id }) => this.#claims.get(owner)?.delete(id),
          onIdle: () => this.#lines.get(token) === line && this.#lines.delete(token),
        },
      );
    this.#lines.set(token, line);
    return line;
  }
}

function refuse(predicate: string): never {
  throw new BusError('REFUSED', `A token with cluster scope ${predicate}`);
}
