export type { Delivery, Flow, Follower, Tap } from '../kernel/taps.js';
export { systemOf } from '../messages/address.js';
export { matcher } from '../messages/pattern.js';
export { importFile, urlOf } from '../manifest/import-file.js';
export { type ErrorRecord, recordError, reviveError } from '../errors/error-record.js';
export { Bridge, type BridgeOptions, type Parcel, type Speaker } from './bridge.js';
export { type EntryStats, statsOf, tap } from './observe.js';
