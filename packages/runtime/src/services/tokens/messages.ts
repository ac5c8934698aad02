import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import { type Address, message } from '../../index.js';
import type { TokenMode, TokenPriority } from './token.js';

declare module '../../index.js' {
  interface BusErrorCodes {
    /** The token was removed while this module waited for it. */
    TOKEN_REMOVED: true;
    /** The grant no longer holds its token. */
    TOKEN_LOST: true;
  }
}

/** The service of each scope. All speak the messages of this file. */
export const TOKEN_SERVICES = {
  system: { name: 'ringbus.tokens', className: 'TokenService', entry: 'ringbus/services' },
  cluster: { name: 'ringbus.cluster-tokens', className: 'ClusterTokenService', entry: 'ringbus/cluster' },
};

const name = v.pipe(v.string(), v.nonEmpty("A token's name must not be empty"));
const claim = v.pipe(v.number(), v.safeInteger());
const byName: StandardSchemaV1<{ name: string }> = v.object({ name });
const byClaim: StandardSchemaV1<{ claim: number }> = v.object({ claim });

/** The reply to `AcquireToken` and `RenewToken`. Without a fence, the claim would have had to wait. */
export const TokenGranted = message<{ fence: number | undefined }>('ringbus.tokens.Granted');

/**
 * Claims a token for the sender. It is answered when the claim holds the token, or fails with `DEADLOCK` or
 * `TOKEN_REMOVED`. A sender that stops waiting sends `ReleaseToken`, since the grant may be on its way.
 */
export const AcquireToken = message<
  StandardSchemaV1<{
    name: string;
    /** A number of the sender's choosing, which none of its other claims has. Later messages refer to it. */
    claim: number;
    mode?: TokenMode;
    priority?: TokenPriority;
    /** `false` answers at once. */
    wait?: boolean;
    /** What to call the sender in errors. */
    label?: string;
  }>
>(
  'ringbus.tokens.Acquire',
  v.pipe(
    v.object({
      name,
      claim,
      mode: v.optional(v.picklist(['exclusive', 'shared'])),
      priority: v.optional(v.picklist(['high', 'low'])),
      wait: v.optional(v.boolean()),
      label: v.optional(v.string()),
    }),
    v.check(
      ({ mode, priority }) => mode !== 'shared' || priority !== 'high',
      'Only an exclusive claim may have a high priority, or readers could starve writers',
    ),
  ),
).repliesWith(TokenGranted);

/** Lets `position` waiters, by default all, have the token first. Answered when the claim holds it again. */
export const RenewToken = message<StandardSchemaV1<{ claim: number; position?: number }>>(
  'ringbus.tokens.Renew',
  v.object({
    claim,
    position: v.optional(v.union([v.pipe(v.number(), v.integer(), v.minValue(0)), v.literal(Infinity)])),
  }),
).repliesWith(TokenGranted);

/** Says that a claim is over. `lost` says why, for people, if its owner did not release it. */
export const TokenEnded = message<{ lost: string | undefined }>('ringbus.tokens.Ended');

/** Ends a claim, whether it holds or waits. Ending one that is over does nothing. */
export const ReleaseToken = message('ringbus.tokens.Release', byClaim).repliesWith(TokenEnded);

/** Answered when a claim is over. A request and not a notice, so that it reaches a holder whose mailbox is busy. */
export const AwaitTokenEnd = message('ringbus.tokens.AwaitEnd', byClaim).repliesWith(TokenEnded);

/** The reply to `AwaitTokenWaiter`. Without a waiter, the claim is over. */
export const TokenWanted = message<{ waiter: Address | undefined }>('ringbus.tokens.Wanted');

/** Answered as soon as a claim holds its token and another module waits for it. */
export const AwaitTokenWaiter = message('ringbus.tokens.AwaitWaiter', byClaim).repliesWith(TokenWanted);

/** Who holds a token, and who waits for it in the order in which they will be served. */
export const TokenStatus = message<{
  holders: { address: Address; mode: TokenMode; fence: number; depth: number }[];
  waiters: { address: Address; mode: TokenMode }[];
}>('ringbus.tokens.Status');

/** Asks who holds a token and who waits for it. */
export const GetTokenStatus = message('ringbus.tokens.GetStatus', byName).repliesWith(TokenStatus);

/** The reply to `RemoveToken`: whether anybody held it. */
export const TokenRemoved = message<{ existed: boolean }>('ringbus.tokens.Removed');

/** Takes a token from its holders and fails its waiters. */
export const RemoveToken = message('ringbus.tokens.Remove', byName).repliesWith(TokenRemoved);
