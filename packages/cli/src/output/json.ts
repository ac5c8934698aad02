/** JSON of any config or payload, with a readable form for what `JSON.stringify` would drop or refuse. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, (_, each: unknown) => representable(each), indent) ?? 'null';
}

function representable(value: unknown): unknown {
  const isUnwritable = typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
  if (isUnwritable || value instanceof RegExp) return String(value);
  if (typeof value === 'function') return '[function]';
  if (value instanceof Error) return { name: value.name, message: value.message };
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array) return [...value];
  return value;
}
