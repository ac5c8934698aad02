import { type Codec, convert, struct, u16, u32 } from './codec.js';

const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isCalendarTime(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): boolean {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = (DAYS_IN_MONTH[month] ?? 0) + (leapDay ? 1 : 0);
  return year >= 1 && year <= 9999 && day >= 1 && day <= days && hour < 24 && minute < 60 && second < 60;
}

/** What a wall clock shows, to the hundredth, when it is `milliseconds` past its own start of 1970. */
export function formatWallTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 22);
}

export function parseWallTime(time: string): number {
  return Date.parse(`${time}Z`);
}

/** Not a number for a byte that is not two decimal digits, which then fails every comparison. */
const fromBcd = (byte: number): number =>
  byte < 0xa0 && (byte & 15) < 10 ? (byte >> 4) * 10 + (byte & 15) : NaN;
const high = (byte: number): number => 48 + (byte >> 4);
const low = (byte: number): number => 48 + (byte & 15);
const [DASH, T, COLON, DOT] = [45, 84, 58, 46];

/**
 * Eight BCD bytes as `2007-12-06T12:10:00.00`. Zeros mean "no time", and an impossible date is treated
 * alike, because a broken clock does not spoil the reading beside it.
 */
export const absoluteTime: Codec<string | undefined> = {
  read(reader) {
    const { bytes } = reader;
    const at = reader.skip(8);
    // prettier-ignore
    const c = bytes[at]!, y = bytes[at + 1]!, mo = bytes[at + 2]!, d = bytes[at + 3]!,
      h = bytes[at + 4]!, mi = bytes[at + 5]!, s = bytes[at + 6]!, f = bytes[at + 7]!;
    const year = fromBcd(c) * 100 + fromBcd(y);
    const valid = isCalendarTime(year, fromBcd(mo), fromBcd(d), fromBcd(h), fromBcd(mi), fromBcd(s));
    if (!valid || Number.isNaN(fromBcd(f))) return undefined;
    // One call makes one flat string. Concatenation would leave a rope for the bus to flatten.
    // prettier-ignore
    return String.fromCharCode(
      high(c), low(c), high(y), low(y), DASH, high(mo), low(mo), DASH, high(d), low(d), T,
      high(h), low(h), COLON, high(mi), low(mi), COLON, high(s), low(s), DOT, high(f), low(f),
    );
  },
  write(writer, time = '') {
    writer.raw(Buffer.from(time.replace(/\D/g, '').padEnd(16, '0').slice(0, 16), 'hex'));
  },
};

/** In the time field of an event, and in a relative time attribute: "this device has no such clock". */
export const NO_RELATIVE_TIME = 0xffffffff;

/** Microseconds. A double is exact for the first 285 years. */
export const highResolutionTime: Codec<number> = convert(
  struct({ upper: u32, lower: u32 }),
  ({ upper, lower }) => upper * 2 ** 32 + lower,
  (time) => ({ upper: Math.floor(time / 2 ** 32), lower: time % 2 ** 32 }),
);

const YEAR_1900 = Date.UTC(1900, 0, 1);

/** The one device time that states its offset. `time` is the base plus that offset. */
export const baseOffsetTime: Codec<{ time: string; utcOffset: number } | undefined> = convert(
  struct({ seconds: u32, fraction: u16, offset: u16 }),
  ({ seconds, fraction, offset }) => {
    if (seconds === 0) return undefined;
    const utcOffset = (offset << 16) >> 16;
    const milliseconds = Math.round((fraction * 1000) / 0x10000);
    return { time: formatWallTime(YEAR_1900 + (seconds + utcOffset * 60) * 1000 + milliseconds), utcOffset };
  },
  (stamp) => {
    if (!stamp) return { seconds: 0, fraction: 0, offset: 0 };
    const base = parseWallTime(stamp.time) - YEAR_1900 - stamp.utcOffset * 60_000;
    const fraction = Math.round(((base % 1000) * 0x10000) / 1000);
    return { seconds: Math.floor(base / 1000), fraction, offset: stamp.utcOffset & 0xffff };
  },
);
