import { isAnyArrayBuffer, isDate, isMap, isRegExp, isSet } from 'node:util/types';
import { isPromise } from '../kernel/subscription.js';

const ADVICE = 'A payload is read-only, since its receivers may share it: change a copy';

/** `Object.freeze` does not reach what these objects keep inside, so their methods that write are shadowed. */
const REFUSALS = {
  map: refusals('Map', ['set', 'delete', 'clear']),
  set: refusals('Set', ['add', 'delete', 'clear']),
  date: refusals(
    'Date',
    Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set')),
  ),
};

/** Runs a handler with its payload frozen. Bytes cannot be frozen, so they are compared when it has finished. */
export function handleFrozen(type: string, payload: unknown, handle: () => unknown): unknown {
  if (typeof payload !== 'object' || payload === null) return handle();
  const views = freeze(payload);
  if (views.length === 0) return handle();
  const copies = views.map((view) => Buffer.from(view));
  const check = (): void => {
    if (views.every((view, i) => copies[i]!.equals(view))) return;
    throw new TypeError(`The bytes of ${type} were changed. ${ADVICE}`);
  };
  const result = handle();
  return isPromise(result) ? result.then(check) : check();
}

/** Freezes all that can be, and gives the bytes that it finds. */
function freeze(payload: object): Uint8Array[] {
  const views: Uint8Array[] = [];
  const found = new Set([payload]);
  const add = (value: unknown): unknown => typeof value === 'object' && value !== null && found.add(value);
  for (const value of found) {
    if (ArrayBuffer.isView(value))
      views.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    else if (isAnyArrayBuffer(value)) views.push(new Uint8Array(value));
    // Matching with a global pattern writes its `lastIndex`.
    else if (!isRegExp(value)) {
      Object.values(value).forEach(add);
      if (value instanceof Error) add(value.cause);
      if (isMap(value) || isSet(value)) value.forEach((item: unknown, key: unknown) => (add(key), add(item)));
      const shadows = isMap(value)
        ? REFUSALS.map
        : isSet(value)
          ? REFUSALS.set
          : isDate(value) && REFUSALS.date;
      if (shadows) Object.defineProperties(value, shadows);
      Object.freeze(value);
    }
  }
  return views;
}

function refusals(kind: string, methods: readonly string[]): PropertyDescriptorMap {
  const refuse = (method: string) => (): never => {
    throw new TypeError(`Cannot call ${method}() on a ${kind} in a payload. ${ADVICE}`);
  };
  return Object.fromEntries(methods.map((method) => [method, { value: refuse(method) }]));
}
