import { Stage } from '../launchers/instance.js';
import { namesOf } from '../manifest/start-order.js';
import { unlessStopped } from './patience.js';
import type { Deployed, Placement } from './placement.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/** An operator's stop is cut short after this long, as a shutdown is. */
const RETIRE_MS = 10_000;
/** A thread keeps that deadline itself. If it has not answered this long after, it is blocked. */
const ANSWER_MS = 500;

/** Takes entries out of a running system. It always finishes, and gives way to a shutdown by throwing `STOPPED`. */
export class Retirement {
  readonly #blocked = new Set<Thread>();

  constructor(
    private readonly runtime: Runtime,
    private readonly timeout = RETIRE_MS,
  ) {}

  async retire(entries: readonly Deployed[]): Promise<void> {
    await this.#retireEach(entries);
    await this.#replaceBlocked();
  }

  async discard(entries: readonly Deployed[]): Promise<void> {
    const { deployment, fleet } = this.runtime;
    await this.#retireEach(entries);
    deployment.entries = deployment.entries.filter((entry) => !entries.includes(entry));
    for (const placement of entries.flatMap(({ placements }) => placements))
      deployment.rows.remove(placement);
    const idle = [...fleet.threads].filter(({ kind, groups }) => kind === 'group' && groups.length === 0);
    await Promise.all(idle.map((thread) => this.#end(thread)));
    await this.#replaceBlocked();
  }

  async #retireEach(entries: readonly Deployed[]): Promise<void> {
    const { kernel, deployment } = this.runtime;
    try {
      for (const entry of entries) {
        const { home, placements } = entry;
        entry.isStopped = true;
        // Its companions go last, as they came first.
        await this.#release(placements.filter(({ isCompanion }) => !isCompanion));
        await this.#release(placements.filter(({ isCompanion }) => isCompanion));
        if (home?.isPlaced) for (const name of namesOf(entry)) kernel.shared.setHome(name, -1);
        for (const placement of placements) placement.isPlaced = false;
        await this.#closePool(entry);
        for (const placement of placements.slice(1)) deployment.rows.remove(placement);
        entry.stage = Stage.Placed;
      }
    } catch (error) {
      // A shutdown closes only the pools of the entries that it knows.
      await Promise.all(
        entries.filter((each) => !deployment.entries.includes(each)).map((each) => this.#closePool(each)),
      );
      throw error;
    }
  }

  /** Has threads end their instances of placements. A thread that dies meanwhile has done the job too. */
  async #release(placements: readonly Placement[]): Promise<void> {
    const { runtime, timeout } = this;
    runtime.checkRunning();
    await Promise.all(
      placements.map(async ({ thread, row, isPlaced }) => {
        const done = unlessStopped(runtime, thread.agent.retire(row, timeout)).catch(() => {});
        if (!isPlaced || this.#blocked.has(thread)) return;
        if (!(await runtime.within(timeout + ANSWER_MS, done))) this.#blocked.add(thread);
      }),
    );
    runtime.checkRunning();
  }

  async #closePool({ pool }: Deployed): Promise<void> {
    if (pool) await this.runtime.within(this.timeout, pool.close());
  }

  /** Ends a thread that has nothing left but companions. */
  async #end(thread: Thread): Promise<void> {
    const { runtime } = this;
    await this.#release([...thread.placements]);
    if (!this.#blocked.delete(thread))
      await runtime.within(
        this.timeout,
        unlessStopped(runtime, thread.agent.finish(thread.local === undefined)),
      );
    await runtime.fleet.terminate(thread, 'retirement');
    runtime.checkRunning();
    for (const placement of [...thread.placements]) runtime.deployment.rows.remove(placement);
    runtime.fleet.vacate(thread);
  }

  /** A module that blocks its thread can be stopped in no other way. The thread's other modules come back. */
  async #replaceBlocked(): Promise<void> {
    const cause = new Error(`it was blocked for ${this.timeout} ms while a module was being stopped`);
    await Promise.all([...this.#blocked].map((thread) => this.runtime.fleet.terminate(thread, cause)));
  }
}
