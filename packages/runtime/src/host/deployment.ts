import { BusError } from '../errors/bus-error.js';
import { Stage } from '../launchers/instance.js';
import { MAIN_THREAD, type Plan } from '../manifest/plan.js';
import type { Problem } from '../manifest/problem.js';
import { describe, isClass } from '../manifest/spec.js';
import { namesOf, startOrder } from '../manifest/start-order.js';
import { byThread, type Deployed, type Placement } from './placement.js';
import { Pool } from './pool.js';
import { Rows } from './rows.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/** An operator's stop is cut short after this long, as a shutdown is. */
const RETIRE_MS = 10_000;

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
  async prepare(
    added: Deployed[],
    stay: Deployed[],
    plan: Plan,
    problems: Problem[],
  ): Promise<Map<Deployed, Deployed[]>> {
    const usable = this.#assignThreads(added, stay, plan, problems);
    await Promise.all(usable.map((entry) => this.#openPool(entry)));
    await this.#load(
      usable.flatMap(({ placements }) => placements),
      problems,
    );
    await this.#moveToMain(usable, stay, problems);
    const loaded = usable.filter(({ facts }) => facts !== undefined);
    this.#label(loaded, stay);
    const companied = [...stay, ...loaded].filter(({ facts, isStopped }) => facts.hasCompanion && !isStopped);
    const threads = [...this.runtime.fleet.threads].filter(
      (thread) => thread.placements.size > 0 || thread.kind === 'main',
    );
    await this.#load(
      threads.flatMap((thread) => this.#addCompanions(thread, companied, problems)),
      problems,
    );
    // An entry that failed to load would be missed by those that need it, which is no problem of theirs.
    const more: Problem[] = [];
    const order = await startOrder([...stay, ...loaded], more);
    problems.push(...more.filter(({ path }) => loaded.length === added.length || path.at(-1) !== 'needs'));
    this.runtime.checkRunning();
    return order;
  }

  /** Places and launches what has been prepared, up to `onGroupReady`. It gives what `ready` must then finish. */
  async commit(order: Map<Deployed, Deployed[]>): Promise<Placement[]> {
    this.entries = [...order.keys()];
    for (const [entry, needs] of order) entry.needs = needs;
    const fresh = this.entries.filter(({ isStopped }) => !isStopped).flatMap((entry) => entry.placements);
    const placements = fresh.filter(({ isPlaced }) => !isPlaced);
    await this.#place(placements);
    await this.launch(placements);
    return placements;
  }

  async launch(placements: readonly Placement[]): Promise<void> {
    await this.#advance(
      placements.filter(({ isCompanion }) => isCompanion),
      Stage.Started,
    );
    const chosen = new Set(placements);
    const started = new Map<Deployed, Promise<void>>();
    const groups = new Map<string, { starts: Promise<void>[]; placements: Placement[] }>();
    for (const entry of this.entries) {
      const own = entry.placements.filter((each) => chosen.has(each) && !each.isCompanion);
      if (own.length === 0) continue;
      const needed = Promise.all(entry.needs.flatMap((other) => started.get(other) ?? []));
      started.set(
        entry,
        needed.then(() => this.#advance(own, Stage.Started)),
      );
      const group = groups.get(entry.spec.group) ?? { starts: [], placements: [] };
      groups.set(entry.spec.group, group);
      group.starts.push(started.get(entry)!);
      group.placements.push(...own);
    }
    await Promise.all(
      [...groups.values()].map((group) =>
        Promise.all(group.starts).then(() => this.#advance(group.placements, Stage.GroupReady)),
      ),
    );
  }

  ready(placements: readonly Placement[]): Promise<void> {
    return this.#advance(placements, Stage.SystemReady);
  }

  /** Loads the classes of placements that are to run again. A failure now is no fault of the manifest's. */
  async reload(placements: readonly Placement[]): Promise<void> {
    const problems: Problem[] = [];
    await this.#load(placements, problems);
    if (problems.length > 0)
      throw new BusError('START_FAILED', problems.map(({ message }) => message).join('\n'));
  }

  /** Gets a stopped entry ready for `commit`. */
  async revive(entry: Deployed): Promise<void> {
    await this.#openPool(entry);
    for (const thread of this.runtime.fleet.threads) {
      if (entry.facts.hasCompanion) this.#addCompanions(thread, [entry], []);
    }
    await this.reload(entry.placements);
    entry.isStopped = false;
  }

  /** Ends an entry's instances and its pool. It keeps its home row, and so its figures. */
  async retire(entry: Deployed): Promise<void> {
    const { shared } = this.runtime.kernel;
    const { home, placements } = entry;
    entry.isStopped = true;
    // A thread that dies meanwhile has done the job too.
    await Promise.allSettled(placements.map(({ thread, row }) => thread.agent.retire(row, RETIRE_MS)));
    if (home?.isPlaced) for (const name of namesOf(entry)) shared.setHome(name, -1);
    for (const placement of placements) placement.isPlaced = false;
    await entry.pool?.close();
    for (const placement of placements.slice(1)) this.rows.remove(placement);
    entry.stage = Stage.Placed;
  }

  /** Forgets entries, and ends the threads that are left with nothing to do. */
  async discard(entries: readonly Deployed[]): Promise<void> {
    for (const entry of entries) {
      await this.retire(entry);
      for (const placement of [...entry.placements]) this.rows.remove(placement);
    }
    this.entries = this.entries.filter((entry) => !entries.includes(entry));
    await this.#endIdleThreads();
  }

  /** Gives each entry its home. A group stays in the thread that it is in. */
  #assignThreads(added: Deployed[], stay: Deployed[], plan: Plan, problems: Problem[]): Deployed[] {
    const { fleet, options } = this.runtime;
    const hasWorkers = options.threads === undefined || options.threads === 'workers';
    const homes = new Map(
      stay.filter(({ pool }) => !pool).map(({ spec, home }) => [spec.group, home.thread]),
    );
    for (const { spec } of added) {
      const module = 'module' in spec.origin && spec.origin.module;
      const wantsMain = isClass(module) && module.thread === MAIN_THREAD;
      if (wantsMain && !homes.has(spec.group)) homes.set(spec.group, fleet.main);
    }
    return added.filter((entry) => {
      const { spec, portable, group } = entry.plan;
      const isPooled = hasWorkers && spec.launcher === 'dynamicThread';
      const isHere = !hasWorkers || (homes.get(spec.group)?.name ?? group.thread) === MAIN_THREAD;
      if ((isPooled || !isHere) && portable === undefined) {
        const advice = entry.isFromManifest
          ? "Add url: import.meta.url to the manifest and make it its file's default export, or run it with threads: 'none'"
          : "Give the module as 'file#Export'";
        problems.push({
          path: spec.path,
          message: `${describe(spec)}: a worker thread has no way to import it. ${advice}`,
        });
        return false;
      }
      if (isPooled) entry.pool = new Pool(this.runtime, entry);
      this.rows.place(
        entry,
        isPooled ? fleet.main : (homes.get(spec.group) ?? fleet.threadFor(group, plan.groups)),
      );
      return true;
    });
  }

  async #openPool(entry: Deployed): Promise<void> {
    if (entry.pool === undefined) return;
    entry.pool = new Pool(this.runtime, entry);
    this.rows.place(entry, await entry.pool.open((thread) => this.#joinPool(entry, thread)));
  }

  /** A further thread of a pool catches up with its entry. */
  #joinPool(entry: Deployed, thread: Thread): void {
    const companied = this.entries.filter(({ facts, isStopped }) => facts.hasCompanion && !isStopped);
    const companions = this.#addCompanions(thread, companied, []);
    const own = this.rows.place(entry, thread);
    this.runtime.recovery.supervise(thread, async () => {
      await this.reload([...companions, own]);
      await this.#place([...companions, own]);
      await this.ready(companions);
      await this.#advance([own], entry.stage);
    });
  }

  async #load(placements: readonly Placement[], problems: Problem[]): Promise<void> {
    await byThread(
      placements.filter(({ isFront }) => !isFront),
      async (thread, share) => {
        const result = await thread.agent.prepare(share.map(({ assignment }) => assignment));
        share.forEach(({ entry }, i) => (entry.facts ??= result.facts[i]!));
        problems.push(...result.problems);
        this.runtime.watchdog.watch(thread);
      },
    );
    this.runtime.checkRunning();
  }

  /** Only its own thread learns that a lazily imported class says `static thread = 'main'`. */
  async #moveToMain(added: Deployed[], stay: Deployed[], problems: Problem[]): Promise<void> {
    const { main } = this.runtime.fleet;
    const groups = new Set<string>();
    for (const { spec, facts, pool, home } of added) {
      if (!facts?.wantsMain || (home.thread === main && !pool)) continue;
      const isFixed =
        pool !== undefined || stay.some((other) => other.spec.group === spec.group && !other.pool);
      if (!isFixed) groups.add(spec.group);
      else
        problems.push({
          path: spec.path,
          message: `${describe(spec)}: it must run on the main thread, and cannot be moved there`,
        });
    }
    const moved = added
      .filter(({ spec, pool, facts }) => groups.has(spec.group) && !pool && facts)
      .map(({ home }) => home);
    if (moved.length === 0) return;
    for (const placement of moved) {
      placement.thread.placements.delete(placement);
      main.placements.add(placement);
      placement.thread = main;
      this.rows.describe(placement);
    }
    await Promise.all([this.#load(moved, problems), this.#endIdleThreads()]);
  }

  /** Gives each entry a label that no other has. */
  #label(added: Deployed[], stay: Deployed[]): void {
    const taken = new Set([...stay.map(({ spec }) => spec.label), ...added.map(({ spec }) => spec.name)]);
    const counts = new Map<string, number>();
    for (const entry of added) {
      const stem = entry.facts.className || entry.spec.label;
      let label = entry.spec.name ?? stem;
      while (entry.spec.name === undefined && taken.has(label)) {
        label = `${stem}#${counts.set(stem, (counts.get(stem) ?? 1) + 1).get(stem)}`;
      }
      taken.add(label);
      entry.spec = { ...entry.spec, label };
      for (const placement of entry.placements) this.rows.describe(placement);
    }
  }

  #addCompanions(thread: Thread, entries: Deployed[], problems: Problem[]): Placement[] {
    return entries.flatMap((entry) => {
      const { spec, plan, placements } = entry;
      if (placements.some((each) => each.isCompanion && each.thread === thread)) return [];
      if (thread.local ?? plan.portable) return this.rows.place(entry, thread, true);
      problems.push({
        path: spec.path,
        message: `${describe(spec)}: it has a part in every thread, so give it as 'file#Export'`,
      });
      return [];
    });
  }

  async #place(placements: readonly Placement[]): Promise<void> {
    await byThread(placements, (thread, share) =>
      thread.agent.place(share.map(({ assignment }) => assignment)),
    );
    for (const placement of placements) {
      placement.isPlaced = true;
      for (const name of placement.assignment.names)
        this.runtime.kernel.shared.setHome(name, placement.thread.slot);
    }
  }

  async #advance(placements: readonly Placement[], stage: Stage): Promise<void> {
    this.runtime.checkRunning();
    // Pool threads that have joined since the launch began go with their entries.
    const due = new Set(placements);
    for (const { entry, isFront } of placements) {
      if (!isFront) continue;
      entry.stage = stage;
      for (const placement of entry.workplaces) due.add(placement);
    }
    await byThread(
      [...due].filter(({ isPlaced }) => isPlaced),
      (thread, share) =>
        thread.agent
          .advance(
            share.map(({ row }) => row),
            stage,
          )
          .catch((error) => {
            if (thread.kind !== 'pool') throw error;
          }),
    );
  }

  async #endIdleThreads(): Promise<void> {
    const { fleet } = this.runtime;
    const idle = [...fleet.threads].filter((thread) => thread.kind === 'group' && thread.groups.length === 0);
    await Promise.all(
      idle.map(async (thread) => {
        await Promise.allSettled(
          [...thread.placements].map(({ row }) => thread.agent.retire(row, RETIRE_MS)),
        );
        await this.runtime.within(RETIRE_MS, thread.agent.finish(thread.local === undefined));
        await fleet.terminate(thread, 'retirement');
        for (const placement of [...thread.placements]) this.rows.remove(placement);
        fleet.vacate(thread);
      }),
    );
  }
}
