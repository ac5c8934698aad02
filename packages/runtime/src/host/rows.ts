import { BusError } from '../errors/bus-error.js';
import { type Card, Column, HOST_ROW, MAX_ROWS } from '../shared/module-table.js';
import type { SharedState } from '../shared/shared-state.js';
import { type Deployed, Placement } from './placement.js';
import type { Thread } from './thread.js';

const TOTALS = [Column.Handled, Column.Dropped, Column.Dead, Column.Lost];

/** Hands out the rows of the module table, one to each placement. */
export class Rows {
  readonly #free: number[] = [];

  constructor(private readonly shared: SharedState) {}

  place(entry: Deployed, thread: Thread, isCompanion = false): Placement {
    const { modules } = this.shared;
    if (this.#free.length === 0 && modules.size === MAX_ROWS) {
      throw new BusError('TOO_LARGE', `A system has room for ${MAX_ROWS - HOST_ROW - 1} manifest entries`);
    }
    const placement = new Placement(entry, thread, this.#free.pop() ?? modules.size++, isCompanion);
    entry.placements.push(placement);
    thread.placements.add(placement);
    this.describe(placement);
    return placement;
  }

  /** Publishes what is known of a placement by now. */
  describe({ entry, thread, row, label, isCompanion }: Placement): void {
    const provides = isCompanion ? [] : (entry.facts?.provides ?? []);
    const { group, launcher } = entry.spec;
    const card: Card = {
      name: label,
      group,
      thread: entry.pool && !isCompanion ? `${group} pool` : thread.name,
      provides,
      launcher,
      service: entry.facts?.service,
      isCompanion,
    };
    const counters = this.shared.modules.row(row);
    counters[Column.Slot] = thread.slot;
    counters[Column.Card] = this.shared.publish(card);
  }

  /** A pool thread's totals go to the entry's home row, which only this thread writes. */
  remove(placement: Placement): void {
    const { entry, thread, row } = placement;
    if (!entry.placements.includes(placement)) return;
    const counters = this.shared.modules.row(row);
    if (thread.kind === 'pool' && !placement.isCompanion) {
      const home = this.shared.modules.row(entry.home.row);
      for (const column of TOTALS) home[column] += counters[column];
    }
    counters.fill(0);
    placement.isPlaced = false;
    entry.placements.splice(entry.placements.indexOf(placement), 1);
    thread.placements.delete(placement);
    this.#free.push(row);
  }
}
