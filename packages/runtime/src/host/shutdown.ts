import type { Agent } from '../control/agent.js';
import type { Remote } from '../control/commands.js';
import type { Dropped } from '../kernel/losses.js';
import { GoingDown } from '../messages/notices.js';
import type { Deployed } from './placement.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/** Rounds of draining go on until one finds nothing new, or for endless traffic until one of these limits. */
const MIN_ROUNDS = 3;
const MAX_ROUNDS = 64;
const EXTRA_ROUNDS_MS = 100;
/** Past the deadline, the threads that are not stuck get this long for each step that is left. */
const LAST_CHANCE_MS = 500;

export interface ShutdownResult {
  readonly dropped: Dropped[];
  readonly stuck: string[];
  readonly lost: number;
}

/** Takes a system through the phases of its shutdown. It always finishes. */
export class Shutdown {
  readonly #deadline: number;
  /** How many commands each thread has yet to answer. */
  readonly #unanswered = new Map<Thread, number>();
  readonly #stuckThreads = new Set<Thread>();
  readonly #stuckGroups = new Set<string>();
  /** Gives up on every command that is unanswered. */
  #waits = new Set<() => void>();

  constructor(
    private readonly runtime: Runtime,
    timeout: number,
    /** False if a handler of the host may be waiting for this, and so cannot be waited for. */
    private readonly isHostFree: Promise<boolean>,
  ) {
    this.#deadline = runtime.kernel.time.now() + timeout;
  }

  async run(): Promise<ShutdownResult> {
    const { kernel, fleet, deployment, recovery } = this.runtime;
    await this.#step(async () => {
      await this.#everywhere((agent) => agent.beginStop());
      kernel.announce(GoingDown, undefined);
      await this.#inStopOrder((agent, row) => agent.goDown(row));
      await this.#drain();
    });
    await this.#step(async () => {
      await this.#everywhere((agent) => agent.close());
      await this.#inStopOrder((agent, row) => agent.destroy(row));
    });
    const reports = new Map<Agent | Thread, Dropped[] | undefined>();
    await this.#step(() =>
      this.#everywhere(async (agent, thread) =>
        reports.set(thread.local ?? thread, await agent.finish(!thread.local)),
      ),
    );
    await Promise.all([
      ...[...fleet.threads].map((thread) => fleet.terminate(thread, 'retirement')),
      ...deployment.entries.flatMap(({ pool }) =>
        pool ? this.runtime.within(LAST_CHANCE_MS, pool.close()) : [],
      ),
    ]);
    for (const { local } of fleet.threads)
      if (local) reports.set(local, local.kernel.losses.droppedAtShutdown);
    const dropped = [...reports.values()].flatMap((report) => report ?? []);
    return { dropped, stuck: [...this.#stuckGroups], lost: recovery.lostAtShutdown };
  }

  /** Each round, every thread handles what it has. The last lets nothing new in but requests. */
  async #drain(): Promise<void> {
    const { time } = this.runtime.kernel;
    const withHost = await this.isHostFree;
    let giveUp = Infinity;
    for (
      let round = 1;
      round <= MAX_ROUNDS && time.now() < giveUp && this.#stuckThreads.size === 0;
      round++
    ) {
      const busy = await this.#everywhere((agent) => agent.drain(false, withHost));
      if (!busy.includes(true)) break;
      if (round === MIN_ROUNDS) giveUp = time.now() + EXTRA_ROUNDS_MS;
    }
    await this.#everywhere((agent) => agent.drain(true, withHost));
  }

  /**
   * Calls each entry in the reverse of the start's order. An entry waits only for those that must be before it:
   * the later ones of its group, those that need it, and for a service every module that is none.
   */
  async #inStopOrder(call: (agent: Remote<Agent>, row: number) => Promise<unknown>): Promise<void> {
    const lastOfGroup = new Map<string, Promise<unknown>>();
    const dependants = new Map<Deployed, Promise<unknown>[]>();
    const clients: Promise<unknown>[] = [];
    const all: Promise<unknown>[] = [];
    for (const entry of this.runtime.deployment.entries.toReversed()) {
      const { spec, facts, needs } = entry;
      const before = [
        lastOfGroup.get(spec.group),
        ...(dependants.get(entry) ?? []),
        ...(facts.service ? clients : []),
      ];
      const done = Promise.all(before.filter((each) => each !== undefined)).then(() =>
        Promise.all(
          entry.placements.map(({ thread, row }) => this.#command(thread, (agent) => call(agent, row))),
        ),
      );
      lastOfGroup.set(spec.group, done);
      for (const needed of needs) if (!dependants.get(needed)?.push(done)) dependants.set(needed, [done]);
      if (!facts.service) clients.push(done);
      all.push(done);
    }
    await Promise.all(all);
  }

  #everywhere<T>(call: (agent: Remote<Agent>, thread: Thread) => Promise<T>): Promise<(T | undefined)[]> {
    return Promise.all(
      [...this.runtime.fleet.threads].map((thread) => this.#command(thread, (agent) => call(agent, thread))),
    );
  }

  /** A thread that is stuck still gets its commands, in case it comes round, but nobody waits for it. */
  #command<T>(thread: Thread, call: (agent: Remote<Agent>) => Promise<T>): Promise<T | undefined> {
    const answer = call(thread.agent).catch(() => undefined);
    if (this.#stuckThreads.has(thread)) return Promise.resolve(undefined);
    const count = (change: number): unknown =>
      this.#unanswered.set(thread, (this.#unanswered.get(thread) ?? 0) + change);
    return new Promise((resolve) => {
      const finish = (result?: T): void => void (this.#waits.delete(finish) && (count(-1), resolve(result)));
      count(1);
      this.#waits.add(finish);
      void answer.then(finish);
    });
  }

  /** Each time that a step overruns, those who owe an answer are stuck, and it goes on without them. */
  async #step(work: () => Promise<unknown>): Promise<void> {
    const { time } = this.runtime.kernel;
    if (this.#stuckThreads.size > 0) await this.#excuseResponsive();
    const done = work();
    const patience = (): number =>
      this.#deadline > time.now() ? this.#deadline - time.now() : LAST_CHANCE_MS;
    while (!(await this.runtime.within(patience(), done))) {
      for (const [thread, unanswered] of this.#unanswered) if (unanswered > 0) this.#markStuck(thread);
      for (const giveUp of [...this.#waits]) giveUp();
    }
  }

  /** A thread whose handler hangs is not blocked, and its other modules can still end in good order. */
  async #excuseResponsive(): Promise<void> {
    const answers = [...this.#stuckThreads].map(async (thread) => {
      await thread.agent.memory();
      this.#stuckThreads.delete(thread);
    });
    await this.runtime.within(LAST_CHANCE_MS, Promise.allSettled(answers));
  }

  #markStuck(thread: Thread): void {
    const { shared, agent } = this.runtime.kernel;
    const activities = shared.activities(thread.slot);
    const busy = activities.map(({ group }) => group).filter((group) => group !== '');
    const groups = activities.length > 0 && !shared.running(thread.slot) ? busy : thread.groups;
    const doing = activities.map(({ module, type }) => `${module} is in ${type}`).join(', ');
    agent.owner.log.warn({ groups }, `Shutdown has stopped waiting for ${String(thread)}. ${doing}`.trim());
    this.#stuckThreads.add(thread);
    for (const group of groups) this.#stuckGroups.add(group);
  }
}
