/*
 * A row of numbers for each manifest entry, so that any thread can report on it, even when the entry's own
 * thread is blocked or dead. The host stores `Card` and `Slot` before the entry is loaded. The rest is stored
 * plainly by the one thread that runs the entry, and by the host once that thread is dead. A reader may see a
 * row in the middle of an update, which makes a figure off by one message.
 *
 * An entry that runs in several threads has a row in each. The first rows count what the threads themselves do.
 */
import type { Launcher } from '../manifest/launch.js';
import { MAX_THREADS } from './thread-table.js';

export const MAX_ROWS = 16384;
export const HOST_ROW = MAX_THREADS;

export const enum Column {
  Handled,
  Queued,
  /** Handlers whose promises have not settled. */
  Running,
  Dropped,
  Dead,
  Lost,
  Restarts,
  Instances,
  /** The type, or the hook, whose promise an instance is waiting for; or 0. */
  Awaiting,
  /** The id of a static or delayed entry's instance while it is up, or 0. */
  Instance,
  /** The symbol of the entry's {@link Card}, or 0 in a free row. */
  Card,
  Slot,
}
const COLUMNS = 16;

/** What every thread may know about an entry. */
export interface Card {
  readonly name: string;
  readonly group: string;
  readonly thread: string;
  readonly provides: readonly string[];
  readonly launcher?: Launcher;
  readonly service?: string;
  readonly isCompanion?: boolean;
}

export class ModuleTable {
  static readonly BYTES = 8 * (COLUMNS * MAX_ROWS + 1);

  readonly #cells: Float64Array;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.#cells = new Float64Array(buffer, byteOffset, length / 8);
  }

  /** One more than the highest row in use. The host stores it. */
  get size(): number {
    return this.#cells[COLUMNS * MAX_ROWS]!;
  }

  set size(rows: number) {
    this.#cells[COLUMNS * MAX_ROWS] = rows;
  }

  row(row: number): Counters {
    return this.#cells.subarray(COLUMNS * row, COLUMNS * (row + 1)) as Counters;
  }

  cell(row: number, column: Column): number {
    return this.#cells[COLUMNS * row + column]!;
  }
}

export type Counters = Float64Array & Record<Column, number>;
