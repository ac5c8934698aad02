export {
  SignalReceived,
  SignalsSubscribed,
  SubscribeSignals,
  UnsubscribeSignals,
} from './signals/messages.js';
export { SignalService } from './signals/signal-service.js';
export { Signals } from './signals/signals.js';

export {
  CancelAllTimers,
  CancelTimer,
  EarliestExpiry,
  type Expiry,
  GetEarliestExpiry,
  ScheduleTimer,
  TimerExpired,
  TimersCancelled,
  TimerScheduled,
} from './timers/messages.js';
export { TimerService, type TimerServiceConfig } from './timers/timer-service.js';
export { type Timer, Timers } from './timers/timers.js';

export type { Grant } from './tokens/grant.js';
export {
  AcquireToken,
  AwaitTokenEnd,
  AwaitTokenWaiter,
  GetTokenStatus,
  ReleaseToken,
  RemoveToken,
  RenewToken,
  TokenEnded,
  TokenGranted,
  TokenRemoved,
  TokenStatus,
  TokenWanted,
} from './tokens/messages.js';
export type { TokenMode, TokenPriority } from './tokens/token.js';
export { TokenService, type TokenServiceConfig } from './tokens/token-service.js';
export { type AcquireOptions, Tokens } from './tokens/tokens.js';
