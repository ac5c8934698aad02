import type { StandardSchemaV1 } from '@standard-schema/spec';
import { BusError } from '../errors/bus-error.js';

const MAX_ISSUES_SHOWN = 5;

/** The schema's output for a payload. Throws `BAD_PAYLOAD`, naming the fields, if it has none. */
export function checkPayload(schema: StandardSchemaV1, payload: unknown): unknown {
  const result = schema['~standard'].validate(payload);
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new BusError('BAD_PAYLOAD', 'its schema is asynchronous, and a message needs a synchronous one');
  }
  if (!result.issues) return result.value;
  const faults = result.issues
    .slice(0, MAX_ISSUES_SHOWN)
    .map((issue) => `${['payload', ...pathOf(issue)].join('.')}: ${issue.message}`);
  throw new BusError('BAD_PAYLOAD', faults.join('; '));
}

export function pathOf({ path = [] }: StandardSchemaV1.Issue): (string | number)[] {
  return path
    .map((step) => (typeof step === 'object' ? step.key : step))
    .map((key) => (typeof key === 'number' ? key : String(key)));
}
