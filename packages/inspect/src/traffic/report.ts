import { message } from 'ringbus';
import type { Flow } from 'ringbus/extend';
import type { LoggedMessage } from '../page/snapshot.js';
import type { Timings } from './timings.js';

/** How long after the first message of a period its thread reports. An idle thread reports nothing. */
export const PERIOD_MS = 500;

/** What happened on one flow in one period. */
export interface Reading extends Flow {
  readonly isReply: boolean;
  readonly count: number;
  readonly timings: Timings;
}

export interface Period {
  readonly start: number;
  readonly end: number;
}

/** From each thread's probe to the inspector. */
export const Report = message<Period & { readings: Reading[]; messages: Omit<LoggedMessage, 'id'>[] }>(
  'ringbus.inspect.Report',
);
