import { inspect } from 'node:util';

/** Bytes, or a string with a unit such as `'64KiB'` or `'256MB'`. */
export type Size = number | string;

const UNITS: Record<string, number> = {
  b: 1,
  kb: 1e3,
  mb: 1e6,
  gb: 1e9,
  kib: 2 ** 10,
  mib: 2 ** 20,
  gib: 2 ** 30,
};

export function parseSize(size: Size): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?i?b)$/i.exec(String(size).trim()) ?? [];
  const bytes = typeof size === 'number' ? size : Number(amount) * UNITS[unit.toLowerCase()]!;
  if (bytes >= 1) return Math.floor(bytes);
  throw new RangeError(`${inspect(size)} is not a size: give bytes as a number, or a string such as '64MiB'`);
}
