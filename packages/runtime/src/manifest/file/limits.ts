import type { Position } from '../problem.js';
import { Unreadable } from './node.js';

/** For a manifest together with all that it includes. */
export const MAX_BYTES = 4 * 2 ** 20;
export const MAX_INCLUDE_DEPTH = 32;
export const MAX_NESTING = 100;

/** What a value counts as, besides its text. */
const BYTES_PER_VALUE = 32;

export function tooDeep(at: Position): Unreadable {
  return new Unreadable(at, `values are nested more than ${MAX_NESTING} deep`);
}

/** Counts what aliases and variables add to a manifest: a few lines of them can multiply into gigabytes. */
export class Expansion {
  #left = MAX_BYTES;

  add(at: Position, textLength: number): void {
    this.#left -= BYTES_PER_VALUE + textLength;
    if (this.#left < 0) throw new Unreadable(at, 'aliases or variables expand to more than 4 MiB');
  }
}
