import { inspect } from 'node:util';

/** Milliseconds, or a string with units such as `'250ms'`, `'1h30m'` or `'2w3d'`. */
export type Duration = number | string;

const UNITS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const WHOLE = /^(?:\d+(?:\.\d+)? ?(?:ms|[smhdw]) ?)+$/;
const PART = /([\d.]+) ?([a-z]+)/g;

/**
 * A duration in milliseconds. `Infinity` passes.
 * @throws RangeError for a negative number, NaN, or a string without a unit.
 */
export function parseDuration(duration: Duration): number {
  if (typeof duration === 'number' && duration >= 0) return duration;
  if (typeof duration !== 'string' || !WHOLE.test(duration.trim())) {
    throw new RangeError(
      `${inspect(duration)} is not a duration: give milliseconds as a number, 0 or more, ` +
        `or a string with units (ms, s, m, h, d, w) such as '250ms' or '1h30m'`,
    );
  }
  let total = 0;
  for (const [, amount, unit] of duration.matchAll(PART)) total += Number(amount) * UNITS[unit!]!;
  return total;
}
