import { type Endpoint, parseDuration, type PayloadOf, type WaitOptions } from '../../index.js';
import { hasCode, perEndpoint } from '../service-link.js';
import { Claims, timedOut } from './claims.js';
import { type Grant, HeldGrant } from './grant.js';
import {
  AcquireToken,
  GetTokenStatus,
  ReleaseToken,
  RemoveToken,
  TOKEN_SERVICES,
  type TokenStatus,
} from './messages.js';
import type { TokenMode, TokenPriority } from './token.js';

export interface TokensOptions {
  /** Who competes for a name: the modules of this system, which is the default, or those of every node. */
  scope?: 'system' | 'cluster';
}

export interface AcquireOptions extends WaitOptions {
  /** Default `'exclusive'`. Readers take `'shared'`. */
  mode?: TokenMode;
  /** `'high'` waits ahead of every `'low'`, which is the default. For exclusive claims only. */
  priority?: TokenPriority;
}

const claimsOf = {
  system: perEndpoint((endpoint) => new Claims(endpoint, TOKEN_SERVICES.system)),
  cluster: perEndpoint((endpoint) => new Claims(endpoint, TOKEN_SERVICES.cluster)),
};

/** Named locks, kept by the `TokenService`. Their owner is the module, which may acquire what it already holds. */
export class Tokens {
  readonly #claims: Claims;

  constructor(endpoint: Endpoint, { scope = 'system' }: TokensOptions = {}) {
    if (!Object.hasOwn(claimsOf, scope)) throw new RangeError("The scope of tokens is 'system' or 'cluster'");
    this.#claims = claimsOf[scope](endpoint);
  }

  /**
   * Waits in line for a token, with no timeout unless given one.
   * @throws BusError `DEADLOCK` if the wait would close a cycle, `TIMEOUT`, `TOKEN_REMOVED`, or `ABORTED` by the
   * signal or when the module starts going down. The module is then neither in line nor holding.
   */
  async acquire(name: string, options: AcquireOptions = {}): Promise<Grant> {
    // No answer comes in no time, so a timeout of 0 would fail even for a free token.
    const waits = parseDuration(options.timeout ?? Infinity) > 0;
    const grant = await this.#claim(name, waits, waits ? options : { ...options, timeout: Infinity });
    if (grant === undefined) throw timedOut(name, 0);
    return grant;
  }

  /** Takes a token only if that needs no waiting and passes nobody in line. */
  tryAcquire(name: string, { mode }: Pick<AcquireOptions, 'mode'> = {}): Promise<Grant | undefined> {
    return this.#claim(name, false, { mode });
  }

  /** Who holds a token, and who waits for it in the order in which they will be served. */
  status(name: string): Promise<PayloadOf<typeof TokenStatus>> {
    return this.#claims.link.request(GetTokenStatus, { name });
  }

  /** Takes a token from its holders, and fails its waiters with `TOKEN_REMOVED`. Gives whether anybody held it. */
  async remove(name: string): Promise<boolean> {
    return (await this.#claims.link.request(RemoveToken, { name })).existed;
  }

  async #claim(name: string, wait: boolean, options: AcquireOptions): Promise<Grant | undefined> {
    const { mode = 'exclusive', priority } = options;
    const claims = this.#claims;
    const claim = claims.nextNumber();
    const request = { name, claim, mode, priority, wait, label: claims.endpoint.constructor.name };
    try {
      const { fence } = await claims.wait(name, AcquireToken, request, options);
      return fence === undefined ? undefined : new HeldGrant(claims, claim, name, mode, fence);
    } catch (error) {
      // The grant may have been on its way.
      if (hasCode(error, 'TIMEOUT', 'ABORTED')) claims.link.forget(ReleaseToken, { claim });
      throw error;
    }
  }
}
