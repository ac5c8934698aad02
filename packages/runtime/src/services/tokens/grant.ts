import { type Address, BusError, parseDuration, type WaitOptions } from '../../index.js';
import { hasCode } from '../service-link.js';
import type { Claims } from './claims.js';
import { AwaitTokenEnd, AwaitTokenWaiter, ReleaseToken, RenewToken } from './messages.js';
import type { TokenMode } from './token.js';

export interface RenewOptions extends WaitOptions {
  /** How many waiters go first. Default: all that are in line. */
  position?: number;
}

/** A hold on a token. It lasts until it is released or its module ends, and works with `await using`. */
export interface Grant extends AsyncDisposable {
  readonly name: string;
  readonly mode: TokenMode;
  /**
   * Higher than that of every earlier holder, so that a resource can refuse one that has lost the token without
   * knowing. The nested grants of one module share a number.
   */
  readonly fence: number;
  /**
   * Aborted when the grant can no longer be relied on: with `TOKEN_LOST` when the token is removed, its lease runs
   * out or its service ends; and also when it is released or the module is going down.
   */
  readonly signal: AbortSignal;
  /** Gives the token back. It does nothing if the grant has ended. */
  release(): Promise<void>;
  /**
   * Lets waiters have the token, and resolves when this module has it again, with a new fence. If nobody waits,
   * nothing changes. After a `DEADLOCK` the token is still held; after a timeout or an abort it is not.
   */
  renew(options?: RenewOptions): Promise<void>;
  /**
   * Gives the first module in line as soon as there is one, even while a handler keeps the mailbox busy; or
   * `undefined` when the grant ends or the module is going down. It never rejects.
   */
  wanted(): Promise<Address | undefined>;
}

export class HeldGrant implements Grant {
  readonly name: string;
  readonly mode: TokenMode;
  fence: number;
  readonly #claims: Claims;
  readonly #claim: number;
  #controller: AbortController | undefined;
  #wanted: Promise<Address | undefined> | undefined;
  /** Set once the grant has ended. The error is made only for those who ask. */
  #ending: (() => unknown) | undefined;

  constructor(claims: Claims, claim: number, name: string, mode: TokenMode, fence: number) {
    this.name = name;
    this.mode = mode;
    this.fence = fence;
    this.#claims = claims;
    this.#claim = claim;
    claims.add(this);
  }

  get signal(): AbortSignal {
    if (this.#controller !== undefined) return this.#controller.signal;
    const controller = (this.#controller = new AbortController());
    const goingDown = this.#claims.endpoint.signal;
    if (this.#ending) controller.abort(this.#ending());
    else if (goingDown.aborted) controller.abort(goingDown.reason);
    else {
      this.#claims.wait(this.name, AwaitTokenEnd, { claim: this.#claim }).then(
        ({ lost = 'it was released' }) => this.#lose(lost),
        // A module that is going down still holds the token, and may yet release it.
        (error: Error) =>
          goingDown.aborted ? controller.abort(goingDown.reason) : this.#lose(error.message),
      );
    }
    return controller.signal;
  }

  async release(): Promise<void> {
    if (this.#ending) return;
    this.#end(() => new BusError('ABORTED', `The token '${this.name}' has been released`));
    await this.#claims.link.release(ReleaseToken, { claim: this.#claim });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.release();
  }

  async renew({ position, timeout, signal }: RenewOptions = {}): Promise<void> {
    if (this.#ending)
      throw new BusError('TOKEN_LOST', `Cannot renew the token '${this.name}': the grant has ended`);
    // Here, so that a bad duration does not cost the token.
    if (timeout !== undefined) parseDuration(timeout);
    const nested = this.#claims.grantsOf(this.name);
    const fenceBefore = this.fence;
    try {
      const request = { claim: this.#claim, position };
      const { fence } = await this.#claims.wait(this.name, RenewToken, request, { timeout, signal });
      // A grant with another fence may have lost the token without knowing, and must stay fenced off.
      for (const grant of nested) if (grant.fence === fenceBefore) grant.fence = fence!;
    } catch (error) {
      const isStillHeld = this.#ending !== undefined || hasCode(error, 'DEADLOCK', 'REFUSED', 'BAD_PAYLOAD');
      if (!isStillHeld) for (const grant of nested) grant.#lose('it was not regained after renew()');
      throw error;
    }
  }

  wanted(): Promise<Address | undefined> {
    if (this.#ending || this.#claims.endpoint.signal.aborted) return Promise.resolve(undefined);
    return (this.#wanted ??= this.#claims
      .wait(this.name, AwaitTokenWaiter, { claim: this.#claim })
      .then(
        ({ waiter }) => waiter,
        () => undefined,
      )
      .finally(() => (this.#wanted = undefined)));
  }

  #lose(why: string): void {
    if (this.#ending) return;
    this.#end(() => new BusError('TOKEN_LOST', `The token '${this.name}' is lost: ${why}`));
    this.#claims.link.forget(ReleaseToken, { claim: this.#claim });
  }

  #end(ending: () => unknown): void {
    this.#ending = ending;
    this.#claims.delete(this);
    this.#controller?.abort(ending());
  }
}
