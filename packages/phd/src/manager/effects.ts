import type { DeviceDescription } from '../model/device-description.js';
import type { Measurement } from '../model/measurement.js';

/** How an association ended: by agreement, by either side's abort, by a silent device or with its transport. */
export type ReleaseCause = 'released' | 'aborted' | 'timeout' | 'disconnected';

/** Segments of one PM-store of one device. */
export interface StoredSegments {
  systemId: string;
  /** The store's handle. */
  store: number;
  /** The segments' instance numbers. */
  segments: readonly number[];
}

/**
 * What the state machine wants done. The order matters: a confirmation comes after the measurements that
 * it confirms, so whoever cannot carry out one effect must not carry out the rest.
 */
export type Effect =
  | { kind: 'send'; apdu: Uint8Array }
  /** There is one timer. Setting it replaces the last, and no `after` stops it. */
  | { kind: 'timer'; after?: number }
  | { kind: 'disconnect' }
  | { kind: 'associated'; systemId: string; configId: number }
  | { kind: 'described'; description: DeviceDescription }
  | { kind: 'measured'; measurement: Measurement }
  | { kind: 'downloaded'; segments: StoredSegments }
  | { kind: 'cleared'; ticket: number; refusal?: string }
  | { kind: 'released'; systemId: string; reason: ReleaseCause; error?: Error }
  | { kind: 'error'; systemId?: string; message: string; offset?: number };

/** Milliseconds. */
export const Timeout = {
  /** For a new or aborted connection to ask for an association. The standard has no such limit. */
  association: 60_000,
  configuration: 10_000,
  response: 3_000,
  release: 3_000,
  /** How long an unanswered request for attributes keeps the next request back. */
  attributes: 500,
  /** Between two pieces of a segment that states no transfer timeout. */
  transfer: 20_000,
} as const;
