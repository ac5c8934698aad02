import { inspect } from 'node:util';
import { Partition, partitionOf, termOf } from '../nomenclature/measurement-types.js';

/**
 * One connection to a device. A provider makes a new object for each connection, and the handler gets one
 * object for all of it, so on both sides it works with `===` and as a `Map` key.
 */
export interface VirtualPHD {
  /** What the transport knows the device by, such as its Bluetooth address. */
  readonly identity: string;
  /** Its `DeviceProfile` codes. None means that the transport cannot tell, and any handler will do. */
  readonly datatypes: readonly number[];
  /** Such as `tcp`. */
  readonly transport: string;
  /** Where it is on that transport. */
  readonly address: string;
}

/** A profile code as its 16-bit term. The 32-bit form names the same datatype. */
export function datatypeOf(code: number): number {
  const isCode = Number.isInteger(code) && code > 0 && code < 2 ** 31;
  if (isCode && [0, Partition.infrastructure].includes(partitionOf(code))) return termOf(code);
  throw new RangeError(
    `${inspect(code)} is not an MDC_DEV_SPEC_PROFILE code, such as DeviceProfile.bloodPressure (4103)`,
  );
}
