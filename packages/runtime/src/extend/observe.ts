import type { Tap } from '../kernel/taps.js';
import type { Launcher } from '../manifest/launch.js';
import { actorOf, type Endpoint } from '../modules/endpoint.js';
import { Column } from '../shared/module-table.js';
import { type ModuleStats, readStats } from '../shared/stats.js';
import { Status } from '../shared/thread-table.js';

/** A manifest entry's figures, and what an inspector needs beside them. */
export interface EntryStats extends ModuleStats {
  /** `undefined` for the host, `system`. */
  readonly launcher: Launcher | undefined;
  readonly service: string | undefined;
  /** The watchdog has reported a thread of its as blocked, and that has not come round. */
  readonly isStuck: boolean;
}

/**
 * Shows a tap the messages that are handled in this module's thread, until the module ends or the function that
 * this returns is called. To see every thread, tap from a `static companion`.
 */
export function tap(endpoint: Endpoint, observer: Tap): () => void {
  const actor = actorOf(endpoint);
  const attachment = { abandon: actor.kernel.taps.attach(observer) };
  actor.own(attachment);
  return () => (actor.disown(attachment), attachment.abandon());
}

/** Like `system.stats()`, from any module in any thread. Companions are left out. */
export function statsOf(endpoint: Endpoint): { readonly modules: EntryStats[]; readonly dead: number } {
  const { shared } = actorOf(endpoint).kernel;
  const { modules, dead } = readStats(shared);
  const more = new Map<string, Omit<EntryStats, keyof ModuleStats>>();
  for (const [row, { name, launcher, service, isCompanion }] of shared.cards()) {
    const status = shared.threads.status(shared.modules.cell(row, Column.Slot));
    const isStuck = status[Status.StuckAt] !== 0 && status[Status.StuckAt] === status[Status.Beats];
    if (!isCompanion)
      more.set(name, { launcher, service, isStuck: isStuck || more.get(name)?.isStuck === true });
  }
  return {
    modules: modules.flatMap((each) => (more.has(each.name) ? { ...each, ...more.get(each.name)! } : [])),
    dead,
  };
}
