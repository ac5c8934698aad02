import { Column, HOST_ROW } from './module-table.js';
import type { SharedState } from './shared-state.js';

/** The figures of one manifest entry, over all of its instances since it was loaded. */
export interface ModuleStats {
  readonly name: string;
  readonly group: string;
  readonly thread: string;
  /** Alive now. */
  readonly instances: number;
  /** Messages whose handlers have finished. */
  readonly handled: number;
  /** Messages in its mailboxes now. */
  readonly queued: number;
  /** Discarded by a drop policy or at shutdown, broadcasts left when an instance ended, and surplus replies. */
  readonly dropped: number;
  /** Dead letters. */
  readonly dead: number;
  /** Messages that died with its thread. */
  readonly lost: number;
  readonly restarts: number;
}

export interface SystemStats {
  /** One for each entry, and one named `system` for the host. */
  readonly modules: ModuleStats[];
  /** All dead letters, with those that were meant for no module that exists. */
  readonly dead: number;
}

const FIGURES = {
  instances: Column.Instances,
  handled: Column.Handled,
  queued: Column.Queued,
  dropped: Column.Dropped,
  dead: Column.Dead,
  lost: Column.Lost,
  restarts: Column.Restarts,
} as const;
type Figure = keyof typeof FIGURES;

/** Reads shared memory alone, so it is immediate, and works while a thread is blocked. */
export function readStats(shared: SharedState): SystemStats {
  const modules = new Map<string, Omit<ModuleStats, Figure> & Record<Figure, number>>();
  for (const [row, { name, group, thread }] of shared.cards()) {
    const zero = { instances: 0, handled: 0, queued: 0, dropped: 0, dead: 0, lost: 0, restarts: 0 };
    const stats = modules.get(name) ?? { name, group, thread, ...zero };
    for (const figure of Object.keys(FIGURES) as Figure[])
      stats[figure] += shared.modules.cell(row, FIGURES[figure]);
    modules.set(name, stats);
  }
  let dead = 0;
  for (let row = 0; row < HOST_ROW; row++) dead += shared.modules.cell(row, Column.Dead);
  for (const stats of modules.values()) dead += stats.dead;
  return { modules: [...modules.values()], dead };
}
