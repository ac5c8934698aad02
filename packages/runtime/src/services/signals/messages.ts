import { message } from '../../index.js';

export const SIGNAL_SERVICE = {
  name: 'ringbus.signals',
  className: 'SignalService',
  entry: 'ringbus/services',
};

/** Sent to each subscriber when the process gets a signal. */
export const SignalReceived = message<{ signal: NodeJS.Signals }>('ringbus.signals.Received');

/** The reply to a change of subscriptions: every signal that the sender subscribes to now. */
export const SignalsSubscribed = message<{ signals: NodeJS.Signals[] }>('ringbus.signals.Subscribed');

/** Subscribes the sender to all of the signals, or to none if one is refused. */
export const SubscribeSignals = message<{ signals: NodeJS.Signals[] }>(
  'ringbus.signals.Subscribe',
).repliesWith(SignalsSubscribed);

/** Ends the sender's subscriptions to the signals, or without `signals` all of them. */
export const UnsubscribeSignals = message<{ signals?: NodeJS.Signals[] }>(
  'ringbus.signals.Unsubscribe',
).repliesWith(SignalsSubscribed);
