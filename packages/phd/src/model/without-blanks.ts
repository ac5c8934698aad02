/** Drops the fields that are undefined or empty text, so that what is absent has no key. */
export function withoutBlanks<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => (value ?? '') !== '')) as T;
}
