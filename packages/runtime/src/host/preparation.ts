import { BusError } from '../errors/bus-error.js';
import { label } from '../manifest/labels.js';
import { MAIN_THREAD, type Plan } from '../manifest/plan.js';
import { type Problem, UNLISTED } from '../manifest/problem.js';
import { describe, isClass, moduleOf, type Spec } from '../manifest/spec.js';
import { startOrder } from '../manifest/start-order.js';
import { byThread, type Deployed, type Placement } from './placement.js';
import { Pool } from './pool.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/** Entries in the order of their start, each with those that it needs. */
export type StartOrder = Map<Deployed, Deployed[]>;

/** Finds threads for new entries, has them loaded there, and checks them with those that stay. It launches nothing. */
export class Preparation {
  constructor(
    private readonly runtime: Runtime,
    private readonly added: Deployed[],
    private readonly stay: Deployed[],
    private readonly problems: Problem[],
  ) {}

  async run(plan: Plan): Promise<StartOrder> {
    const { runtime, added, stay, problems } = this;
    const { deployment, fleet, options } = runtime;
    this.#assignThreads(plan);
    await Promise.all(added.filter(({ pool }) => pool).map((entry) => deployment.openPool(entry)));
    await this.#load(added.flatMap(({ placements }) => placements));
    await this.#moveToMain();
    label(added, stay);
    for (const placement of added.flatMap(({ placements }) => placements))
      deployment.rows.describe(placement);
    if (problems.length === 0) {
      const running = [...stay, ...added].filter(({ isStopped }) => !isStopped);
      const threads = [...fleet.threads].filter(
        ({ placements, kind }) => placements.size > 0 || kind === 'main',
      );
      await this.#load(threads.flatMap((thread) => addCompanions(runtime, thread, running, problems)));
    }
    // It may import a library.
    const ordering = startOrder([...stay, ...added], problems);
    const order = await (options.rig?.outside(ordering) ?? ordering);
    runtime.checkRunning();
    return order;
  }

  /** Gives each entry its home. A group stays in the thread that it is in. */
  #assignThreads(plan: Plan): void {
    const { fleet, options, deployment } = this.runtime;
    const hasWorkers = options.threads === undefined || options.threads === 'workers';
    const homes = new Map(
      this.stay.filter(({ pool }) => !pool).map(({ spec, home }) => [spec.group, home.thread]),
    );
    for (const { spec, plan } of this.added) {
      const module = moduleOf(spec);
      const wantsMain =
        plan.group.thread === MAIN_THREAD || (isClass(module) && module.thread === MAIN_THREAD);
      if (wantsMain && !homes.has(spec.group)) homes.set(spec.group, fleet.main);
    }
    for (const entry of this.added) {
      const { spec, portable, group } = entry.plan;
      const isPooled = hasWorkers && spec.launcher === 'dynamicThread';
      const isHere = !hasWorkers || homes.get(spec.group) === fleet.main;
      if ((isPooled || !isHere) && portable === undefined) {
        const advice =
          spec.path[0] === UNLISTED
            ? "Give the module as 'file#Export'"
            : "Add url: import.meta.url to the manifest and make it its file's default export, or run it with threads: 'none'";
        complain(this.problems, spec, `a worker thread has no way to import it. ${advice}`);
        continue;
      }
      // Its home is a front from the start, though the pool is not open yet.
      if (isPooled) entry.pool = new Pool(this.runtime, entry);
      const home = isPooled ? fleet.main : (homes.get(spec.group) ?? fleet.threadFor(group, plan.groups));
      deployment.rows.place(entry, home);
    }
  }

  /** Only its own thread learns that a lazily imported class says `static thread = 'main'`. */
  async #moveToMain(): Promise<void> {
    const { fleet, deployment } = this.runtime;
    const groups = new Set<string>();
    for (const { spec, facts, pool, home } of this.added) {
      if (!facts?.wantsMain || (home.thread === fleet.main && !pool)) continue;
      const isFixed =
        pool !== undefined || this.stay.some((other) => other.spec.group === spec.group && !other.pool);
      if (isFixed) complain(this.problems, spec, 'it must run on the main thread, and cannot be moved there');
      else groups.add(spec.group);
    }
    if (groups.size === 0 || this.problems.length > 0) return;
    const moved = this.added
      .filter(({ spec, pool }) => groups.has(spec.group) && !pool)
      .map(({ home }) => home);
    for (const placement of moved) {
      placement.thread.placements.delete(placement);
      fleet.main.placements.add(placement);
      placement.thread = fleet.main;
      deployment.rows.describe(placement);
    }
    await Promise.all([this.#load(moved), deployment.discard([])]);
  }

  async #load(placements: readonly Placement[]): Promise<void> {
    await loadClasses(this.runtime, placements, this.problems);
    // An import that took too long may yet finish, when its entry has been discarded.
    if (this.added.some(({ isStopped }) => isStopped))
      throw new BusError('STOPPED', 'The load has been given up');
  }
}

/** Has each thread import its share of the classes and check their configs. */
export async function loadClasses(
  runtime: Runtime,
  placements: readonly Placement[],
  problems: Problem[],
): Promise<void> {
  await byThread(
    placements.filter(({ isFront }) => !isFront),
    async (thread, share) => {
      const result = await thread.agent.prepare(share.map(({ assignment }) => assignment));
      share.forEach(({ entry }, i) => (entry.facts ??= result.facts[i]!));
      problems.push(...result.problems);
      runtime.watchdog.watch(thread);
    },
  );
  runtime.checkRunning();
}

/** Gives a thread the companions that it lacks of these entries. */
export function addCompanions(
  { deployment }: Runtime,
  thread: Thread,
  entries: readonly Deployed[],
  problems: Problem[],
): Placement[] {
  return entries.flatMap((entry) => {
    const { spec, plan, facts, placements } = entry;
    if (!facts.hasCompanion || placements.some((each) => each.isCompanion && each.thread === thread))
      return [];
    if (thread.local ?? plan.portable) return deployment.rows.place(entry, thread, true);
    complain(problems, spec, "it has a part in every thread, so give it as 'file#Export'");
    return [];
  });
}

function complain(problems: Problem[], spec: Spec, message: string): void {
  problems.push({ path: spec.path, message: `${describe(spec)}: ${message}` });
}
