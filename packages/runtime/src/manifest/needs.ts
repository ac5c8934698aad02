/** Either form of `needs`, as version ranges by name. */
export function needsOf(needs: unknown): Record<string, string> {
  const isList = Array.isArray(needs);
  const values: unknown[] = typeof needs === 'object' && needs !== null ? Object.values(needs) : [undefined];
  if (!values.every((value) => typeof value === 'string')) {
    throw new TypeError("expected a list of names, or version ranges by name such as { store: '^2.1' }");
  }
  return isList
    ? Object.fromEntries(values.map((name) => [name, '*']))
    : { ...(needs as Record<string, string>) };
}
