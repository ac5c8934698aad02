// A connection carries one command as a line of JSON, and then one answer, up to its end.
import type { ErrorRecord } from 'ringbus/extend';
import type { Operations } from './operations.js';

export const MAX_COMMAND_BYTES = 2 ** 20;

export interface ControlCommand<Name extends keyof Operations = keyof Operations> {
  readonly name: Name;
  readonly args: Parameters<Operations[Name]>;
}

export interface ControlAnswer {
  readonly result?: unknown;
  readonly error?: ErrorRecord;
}
