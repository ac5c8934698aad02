import { inspect } from 'node:util';

const MAX_LENGTH = 1000;
const LIMITS = { depth: 4, maxArrayLength: 20, maxStringLength: 200, breakLength: Infinity, compact: true };

/** A payload on one line, cut short. It runs none of the payload's own code. */
export function preview(payload: unknown): string {
  return payload === undefined ? '' : clip(inspect(payload, { ...LIMITS, customInspect: false }));
}

export function clip(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
