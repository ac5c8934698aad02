import type { BusErrorCode } from '../errors/bus-error.js';
import type { ErrorRecord } from '../errors/error-record.js';

/** How a request ended in one thread, other than with a reply. */
export interface Outcome {
  /** `DONE` is the end of a stream, or a receipt. `REJECTED` comes with `error`, and ends the whole request. */
  readonly code: BusErrorCode | 'DONE' | 'REJECTED';
  readonly module?: string;
  /** The message of the error that `module` crashed with. */
  readonly crash?: string;
  readonly error?: ErrorRecord;
}

export const NOBODY: Outcome = { code: 'NO_RECEIVER' };
export const DONE: Outcome = { code: 'DONE' };

/** Of several receivers' outcomes, the one that the requester hears: a failure, before success, before absence. */
export function graver(a: Outcome, b: Outcome): Outcome {
  return gravity(b) > gravity(a) || a === NOBODY ? b : a;
}

function gravity({ code }: Outcome): number {
  return code === 'NO_RECEIVER' ? 0 : code === 'DONE' ? 1 : 2;
}
