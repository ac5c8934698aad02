import { types } from 'node:util';

/** JSON leaves these as they are, and terminals obey them or break lines at them. */
const UNSAFE = /[\u007f-\u009f\u2028\u2029]/g;

/**
 * The fields and the payload as one line of JSON. If that would be over `maxBytes`, the start of the payload's JSON
 * stands in its place, as the string `truncated`.
 */
export function jsonLine(fields: object, payload: unknown, maxBytes: number): string {
  let json = JSON.stringify(payload, replacer(maxBytes)) as string | undefined;
  let line = finish(JSON.stringify(fields).slice(0, -1) + (json === undefined ? '}' : `,"payload":${json}}`));
  while (json && Buffer.byteLength(line) > maxBytes) {
    json = json.slice(0, Math.floor(Math.min(json.length, maxBytes) * 0.75));
    line = finish(JSON.stringify({ ...fields, truncated: json }));
  }
  return line;
}

function finish(json: string): string {
  return `${json.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

/** Stands in for what JSON lacks. It stops descending after more values than could fit. */
function replacer(limit: number): (this: unknown, key: string) => unknown {
  const path: { original: unknown; shown: unknown }[] = [];
  let left = limit;
  return function (key) {
    const original = (this as Record<string, unknown>)[key];
    if (original === undefined) return undefined;
    if (left-- <= 0) return null;
    while (path.length > 0 && path.at(-1)!.shown !== this) path.pop();
    if (path.some((ancestor) => ancestor.original === original)) return '[Circular]';
    const shown = standIn(original, limit);
    if (typeof shown === 'object') path.push({ original, shown });
    return shown;
  };
}

function standIn(value: unknown, limit: number): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (typeof value === 'string') return value.slice(0, limit);
  if (types.isRegExp(value)) return String(value);
  if (types.isDate(value)) return value.toJSON();
  if (types.isNativeError(value)) return { name: value.name, message: value.message, cause: value.cause };
  if (types.isMap(value) || types.isSet(value)) return [...value];
  if (types.isAnyArrayBuffer(value)) return standIn(new Uint8Array(value), limit);
  if (types.isUint8Array(value) || types.isDataView(value))
    return Buffer.from(value.buffer, value.byteOffset, Math.min(value.byteLength, limit)).toString('hex');
  return types.isTypedArray(value) ? [...value.subarray(0, limit)] : value;
}
