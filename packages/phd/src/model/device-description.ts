import type { Attributes } from '../apdu/attributes.js';
import { TICKS_PER_MILLISECOND, TimeCapability } from '../apdu/codes.js';
import { NO_RELATIVE_TIME } from '../mder/time.js';
import { withoutBlanks } from './without-blanks.js';

/** A device's clocks, and the gateway's at the same moment. */
export interface DeviceClock {
  /** The gateway's time, in epoch milliseconds. */
  readAt: number;
  /** What the device's clock showed, with no zone. */
  time?: string;
  /** Minutes east of UTC of `time`, from the few devices that state it. */
  utcOffset?: number;
  /** The relative clock, in ticks. */
  relativeTime?: number;
  /** Milliseconds in a tick of the relative clock. */
  tick?: number;
  /** The high-resolution clock, in microseconds. */
  highResolutionTime?: number;
  /** Whether the device says that it follows an outside time source. */
  synchronized?: boolean;
}

/** What a device says about itself. Whatever it left out or left empty is absent. */
export interface DeviceDescription {
  systemId: string;
  manufacturer?: string;
  modelNumber?: string;
  serialNumber?: string;
  partNumber?: string;
  hardwareVersion?: string;
  softwareVersion?: string;
  firmwareVersion?: string;
  protocolVersion?: string;
  continuaVersion?: string;
  /** `profile` is a `DeviceProfile` code. */
  specializations?: readonly { profile: number; version: number }[];
  power?: 'mains' | 'battery';
  batteryLevel?: number;
  /** The MDC term of the way the device synchronizes its clock. */
  timeSyncProtocol?: number;
  clock?: DeviceClock;
  /** Private and unsupported attributes as hex, by id. */
  otherAttributes?: Record<number, string>;
}

const SECOND_IN_TICKS = 1000 * TICKS_PER_MILLISECOND;

export function describeDevice(systemId: string, mds: Attributes, readAt: number): DeviceDescription {
  const production = (type: number): string | undefined =>
    mds.productionSpec?.find(({ specType }) => specType === type)?.value;
  const { powerStatus = 0 } = mds;
  const continua = mds.certifications?.find(({ body, structure }) => body === 2 && structure === 1)?.data;
  return withoutBlanks({
    systemId,
    ...mds.model,
    serialNumber: production(1),
    partNumber: production(2),
    hardwareVersion: production(3),
    softwareVersion: production(4),
    firmwareVersion: production(5),
    protocolVersion: production(6),
    continuaVersion: continua && Buffer.from(continua, 'hex').subarray(0, 2).join('.'),
    specializations: mds.specializations?.length ? mds.specializations : undefined,
    power: powerStatus & 0x8000 ? 'mains' : powerStatus & 0x4000 ? 'battery' : undefined,
    batteryLevel: mds.batteryLevel,
    timeSyncProtocol: mds.timeInfo?.syncProtocol || undefined,
    clock: clockOf(mds, readAt),
    otherAttributes: mds.unknown,
  });
}

function clockOf(mds: Attributes, readAt: number): DeviceClock {
  const { capabilities = 0, relativeResolution } = mds.timeInfo ?? {};
  const hasRelative = mds.relativeClock !== undefined && mds.relativeClock !== NO_RELATIVE_TIME;
  // Insulin pens that state a resolution of one second count seconds, where the standard has ticks.
  const tick = relativeResolution === SECOND_IN_TICKS ? 1000 : 1 / TICKS_PER_MILLISECOND;
  return withoutBlanks({
    readAt,
    ...(mds.clock === undefined ? mds.baseOffsetClock : { time: mds.clock }),
    ...(hasRelative && { relativeTime: mds.relativeClock, tick }),
    highResolutionTime: mds.highResolutionClock,
    synchronized:
      (capabilities & (TimeCapability.synchronized | TimeCapability.baseOffsetSynchronized)) !== 0,
  });
}
