import { message } from 'ringbus';
import type { DeviceDescription } from '../model/device-description.js';
import type { Measurement as Observation } from '../model/measurement.js';
import type { ReleaseCause, StoredSegments } from './effects.js';

/** Broadcast when a device is ready to report, before any of its measurements. */
export const DeviceAssociated = message<{
  /** The device's EUI-64 in lower-case hex. */
  systemId: string;
  configId: number;
  transport: string;
  address: string;
}>('phd.DeviceAssociated');

/**
 * Broadcast when a device has given its attributes, and again when its clock has been set. Readings do not
 * wait for it, and a device that does not answer has none.
 */
export const DeviceDescribed = message<DeviceDescription>('phd.DeviceDescribed');

/** One observation from a device. */
export type Measurement = Observation;

/** Broadcast for each observation, before the device is told that it may forget it. */
export const Measurement = message<Measurement>('phd.Measurement');

/** Broadcast after an association's last measurement, unless the manager itself has ended by then. */
export const DeviceReleased = message<{
  systemId: string;
  reason: ReleaseCause;
  /** The transport's error, or what led to the abort. */
  error?: Error;
  /** The `code` of that error, such as `CONNECTION_RESET`. A copied Error does not keep it. */
  errorCode?: string;
}>('phd.DeviceReleased');

/** Broadcast when a device sends what is malformed or out of place, refuses a request or falls silent. */
export const DeviceError = message<{
  /** Absent until the device has said who it is. */
  systemId?: string;
  transport: string;
  address: string;
  message: string;
  /** Where in the APDU the fault is, if an APDU was at fault. */
  offset?: number;
}>('phd.DeviceError');

/** Broadcast after the measurements of a PM-store. It names the segments that had entries and came whole. */
export const SegmentsDownloaded = message<StoredSegments>('phd.SegmentsDownloaded');

/**
 * Asks the manager to erase downloaded segments from the device. Send it once their readings are safe. It
 * fails with `NOT_CLEARED` if that could lose a reading, or if the device refuses or has gone.
 */
export const ClearSegments = message<StoredSegments>('phd.ClearSegments').repliesWith(
  message('phd.SegmentsCleared'),
);

/** Asks the manager to end a device's association. `DeviceReleased` follows, if there was one. */
export const ReleaseDevice = message<{ systemId: string }>('phd.ReleaseDevice');

declare module 'ringbus' {
  interface BusErrorCodes {
    /** A `ClearSegments` was not carried out, or not known to be. */
    NOT_CLEARED: true;
  }
}
