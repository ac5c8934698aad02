import { formatWallTime, parseWallTime } from '../mder/time.js';
import type { DeviceClock } from '../model/device-description.js';
import type { Measurement } from '../model/measurement.js';
import type { TimeZone } from '../model/time-zone.js';

const MINUTE = 60_000;
const ClockType = { absolute: 67975, relative: 67983, highResolution: 68072 } as const;

export interface Timing {
  effective: string;
  /** The two clocks at one moment, when `effective` was worked out from them. */
  coincidence?: { type: number; gatewayTime: string; deviceTime: string | { microseconds: number } };
  /** The device stamped the reading, but by a clock that could not be placed. */
  unplaced?: boolean;
}

function dateTime(instant: number, offset: number): string {
  const hoursAndMinutes = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  const wallTime = formatWallTime(instant + offset * MINUTE).replace(/\.00$/, '');
  return `${wallTime}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

/** Places measurements in real time. A device time with no zone is taken as the gateway's wall time. */
export class Timeline {
  readonly #zone: TimeZone;
  readonly #correctClock: boolean;

  constructor(zone: TimeZone, correctClock: boolean) {
    this.#zone = zone;
    this.#correctClock = correctClock;
  }

  place(measurement: Measurement, clock: DeviceClock | undefined): Timing {
    const { time, utcOffset, relativeTime, highResolutionTime, receivedAt, bluetooth } = measurement;
    if (time !== undefined && !bluetooth?.clockNotSet) {
      if (!this.#correctClock || clock?.time === undefined || clock.synchronized) {
        return { effective: this.#stated(time, utcOffset) };
      }
      const age = parseWallTime(clock.time) - parseWallTime(time);
      const zoneChange = ((clock.utcOffset ?? 0) - (utcOffset ?? clock.utcOffset ?? 0)) * MINUTE;
      return this.#before(
        clock,
        age - zoneChange,
        ClockType.absolute,
        this.#stated(clock.time, clock.utcOffset),
      );
    }
    if (relativeTime !== undefined && clock?.relativeTime !== undefined && clock.tick !== undefined) {
      // The counter wraps at 32 bits. A stamp is never later than its receipt, give or take a minute.
      const latest = Math.ceil(((receivedAt ?? clock.readAt) - clock.readAt + MINUTE) / clock.tick);
      const age = (((clock.relativeTime + latest - relativeTime) >>> 0) - latest) * clock.tick;
      return this.#before(clock, age, ClockType.relative, {
        microseconds: clock.relativeTime * clock.tick * 1000,
      });
    }
    if (highResolutionTime !== undefined && clock?.highResolutionTime !== undefined) {
      const microseconds = clock.highResolutionTime;
      return this.#before(clock, (microseconds - highResolutionTime) / 1000, ClockType.highResolution, {
        microseconds,
      });
    }
    if (receivedAt === undefined) {
      throw new RangeError(
        'FHIR needs a time, and this measurement has none that is usable. Give it a receivedAt',
      );
    }
    const stamped = (measurement.stored ?? time ?? relativeTime ?? highResolutionTime) !== undefined;
    return { effective: this.#local(receivedAt), unplaced: stamped };
  }

  #before(
    clock: DeviceClock,
    age: number,
    type: number,
    deviceTime: string | { microseconds: number },
  ): Timing {
    const gatewayTime = this.#local(clock.readAt);
    const effective = this.#local(clock.readAt - age);
    // A wild clock can put a reading outside the years that FHIR can write.
    if (!/^(?!0000)\d{4}-/.test(effective)) return { effective: gatewayTime, unplaced: true };
    return { effective, coincidence: { type, gatewayTime, deviceTime } };
  }

  #stated(time: string, utcOffset: number | undefined): string {
    const wallTime = parseWallTime(time);
    const isStated = utcOffset !== undefined && Math.abs(utcOffset) <= 14 * 60;
    const offset = isStated ? utcOffset : this.#zone.offsetOfWallTime(wallTime);
    return dateTime(wallTime - offset * MINUTE, offset);
  }

  #local(instant: number): string {
    return dateTime(instant, this.#zone.offsetAt(instant));
  }
}
