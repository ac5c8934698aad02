const cyclic = { name: 'loop', list: [] };
cyclic.list.push(cyclic, new Map([[cyclic, new Set([cyclic])]]));
const shared = { once: true };
const error = new RangeError('too high', { cause: { limit: 140 } });
error.stack = 'RangeError: too high';

/** One of each thing that a payload may be. */
export const EVERY_KIND = {
  numbers: [
    0,
    -0,
    127,
    128,
    -32,
    -33,
    65_536,
    -(2 ** 31),
    2 ** 31,
    2 ** 53 - 1,
    2 ** 53,
    0.1,
    NaN,
    -Infinity,
  ],
  bigints: [0n, 1n, -(2n ** 70n)],
  strings: ['', 'mmHg', 'größe', '心拍', '😀', '\ud800', '\ufeff', 'x'.repeat(40)],
  nothing: [undefined, null, true, false, { key: undefined }],
  keys: JSON.parse('{"__proto__": {"a": 1}, "constructor": 2, "\\udc00": 3, "7": 4}'),
  dates: [new Date(1_700_000_000_123), new Date(-1)],
  collections: [new Map([[1, ['a']]]), new Set(['b', 2]), /a+/giu],
  bytes: [Uint8Array.of(1, 2), Float64Array.of(1.5), BigInt64Array.of(-1n), Uint8Array.of(3).buffer],
  view: new DataView(Uint8Array.of(4, 5).buffer),
  sparse: Object.assign([], { 2: 'c', note: 'd' }),
  boxed: [Object(1), Object('s'), Object(false)],
  error,
  cyclic,
  twice: [shared, shared],
};
