// The checks that several modules' configs share.
import * as v from 'valibot';
import { TimeZone } from './model/time-zone.js';
import { datatypeOf } from './pal/virtual-phd.js';

/** Checks a value with a function that throws, in that function's words. */
export function acceptedBy<T>(accept: (value: T) => unknown): v.RawCheckAction<T> {
  return v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) accept(dataset.value);
    } catch (error) {
      addIssue({ message: (error as Error).message });
    }
  });
}

export const eui64 = v.pipe(
  v.string(),
  v.transform((id) => id.replace(/[:-]/g, '').toLowerCase()),
  v.regex(/^[\da-f]{16}$/, 'Expected an EUI-64: 16 hex digits'),
);

export const timeZone = v.pipe(
  v.string(),
  acceptedBy((name: string) => new TimeZone(name)),
);
export const datatypes = v.array(v.pipe(v.number(), acceptedBy(datatypeOf)));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const port = v.pipe(count, v.maxValue(65_535));
