import { BusError } from '../errors/bus-error.js';
import { Stage } from '../launchers/instance.js';
import type { Plan } from '../manifest/plan.js';
import type { Problem } from '../manifest/problem.js';
import type { Deployed, Placement } from './placement.js';
import { Pool } from './pool.js';
import { addCompanions, loadClasses, Preparation, type StartOrder } from './preparation.js';
import { Retirement } from './retirement.js';
import { Rows } from './rows.js';
import type { Runtime } from './runtime.js';
import { advance, launch, place } from './stages.js';
import type { Thread } from './thread.js';

/**
 * Brings entries into a system and takes them out. The first start, a reload, an operator's command and the
 * replacement of a thread all take the same steps:
 *
 *   prepare  each thread loads its classes and checks its configs; nothing has changed if that fails
 *   place    every entry gets its mailbox, names and trigger
 *   launch   the hooks run, stage by stage
 */
export class Deployment {
  /** In the order of their start. */
  entries: Deployed[] = [];
  readonly rows: Rows;

  constructor(private readonly runtime: Runtime) {
    this.rows = new Rows(runtime.kernel.shared);
  }

  /**
   * Loads new entries, and checks them together with those that are to `stay`. It gives the order of them all, for
   * `commit`; or else it adds to `problems`, and the new entries must be `discard`ed.
   */
  prepare(added: Deployed[], stay: Deployed[], plan: Plan, problems: Problem[]): Promise<StartOrder> {
    return new Preparation(this.runtime, added, stay, problems).run(plan);
  }

  /** Places and launches what has been prepared, up to `onGroupReady`. It gives what `ready` must then finish. */
  async commit(order: StartOrder = this.order): Promise<Placement[]> {
    this.order = order;
    const placements = this.entries
      .filter(({ isStopped }) => !isStopped)
      .flatMap((entry) => entry.placements)
      .filter(({ isPlaced }) => !isPlaced);
    await place(this.runtime, placements);
    await this.launch(placements);
    return placements;
  }

  get order(): StartOrder {
    return new Map(this.entries.map((entry) => [entry, entry.needs]));
  }

  set order(order: StartOrder) {
    this.entries = [...order.keys()];
    for (const [entry, needs] of order) entry.needs = needs;
  }

  launch(placements: readonly Placement[]): Promise<void> {
    return launch(this.runtime, this.entries, placements);
  }

  ready(placements: readonly Placement[]): Promise<void> {
    return advance(this.runtime, placements, Stage.SystemReady);
  }

  /** Loads the classes of placements that are to run again. A failure now is no fault of the manifest's. */
  async reload(placements: readonly Placement[]): Promise<void> {
    const problems: Problem[] = [];
    await loadClasses(this.runtime, placements, problems);
    if (problems.length > 0)
      throw new BusError('START_FAILED', problems.map(({ message }) => message).join('\n'));
  }

  /** Loads what a stopped entry needs to run again. It stays stopped until the caller says otherwise. */
  async revive(entry: Deployed): Promise<void> {
    const pooled = entry.pool ? await this.openPool(entry) : undefined;
    const companions = [...this.runtime.fleet.threads].flatMap((thread) =>
      addCompanions(this.runtime, thread, thread === pooled ? [...this.#running, entry] : [entry], []),
    );
    await this.reload([...new Set([...entry.placements, ...companions])]);
  }

  /** Ends entries' instances and pools, one entry after another. Each keeps its home row, and so its figures. */
  retire(entries: readonly Deployed[], timeout?: number): Promise<void> {
    return new Retirement(this.runtime, timeout).retire(entries);
  }

  /** Retires entries and forgets them, and ends the threads that are left with nothing to do. */
  discard(entries: readonly Deployed[], timeout?: number): Promise<void> {
    return new Retirement(this.runtime, timeout).discard(entries);
  }

  /** Gives an entry a fresh pool, and a place in its first thread. */
  async openPool(entry: Deployed): Promise<Thread> {
    entry.pool = new Pool(this.runtime, entry);
    return this.rows.place(entry, await entry.pool.open((thread) => this.#joinPool(entry, thread))).thread;
  }

  get #running(): Deployed[] {
    return this.entries.filter(({ isStopped }) => !isStopped);
  }

  /** A further thread of a pool catches up with its entry. */
  #joinPool(entry: Deployed, thread: Thread): void {
    const { runtime } = this;
    const companions = addCompanions(runtime, thread, this.#running, []);
    const own = this.rows.place(entry, thread);
    runtime.recovery.supervise(thread, async () => {
      await this.reload([...companions, own]);
      await place(runtime, [...companions, own]);
      await this.ready(companions);
      await advance(runtime, [own], entry.stage);
    });
  }
}
