import { BusError } from '../errors/bus-error.js';
import { messageOf } from '../errors/error-record.js';
import type { Assignment } from '../launchers/entry.js';
import { Fault } from '../messages/notices.js';
import { Column } from '../shared/module-table.js';
import { Status } from '../shared/thread-table.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/** Mail for an instance is passed on through this many deaths of its thread. */
const FORMER_IDS = 16;

/**
 * What follows the end of a worker.
 *
 *   the thread              while starting    while running                      while stopping
 *   a group's               the start fails   replaced after a back-off,         what is left in its rings is
 *                                             or past its limit the system stops  counted as dropped
 *   a pool's                its slot is freed; the pool starts another when a trigger needs one
 */
export class Recovery {
  /** Messages that have died with their threads since shutdown began. */
  lostAtShutdown = 0;
  /** Threads that wait for their replacements. */
  readonly #waiting = new Map<Thread, { cancel: () => void; legacy: Assignment[] }>();

  constructor(private readonly runtime: Runtime) {}

  onExit(thread: Thread, cause: unknown): void {
    const { kernel, fleet, deployment, watchdog } = this.runtime;
    if (this.runtime.isFinished) return;
    const activity = kernel.shared.running(thread.slot);
    const legacy = this.#legacyOf(thread);
    const lost = this.#writeOff(thread);
    watchdog.unwatch(thread);
    kernel.shared.threads.bury(thread.slot);
    kernel.mesh.maintain();

    const where = activity ? ` in ${activity.module}'s ${activity.type}` : '';
    const description = `${capital(String(thread))} died${where}: ${messageOf(cause)}`;
    if (cause !== 'retirement') {
      const { groups } = thread;
      kernel.agent.owner.log.error(
        { err: cause, groups, lost },
        `${description}. Messages lost with it: ${lost}`,
      );
      kernel.announce(Fault, {
        kind: 'thread-died',
        groups,
        module: activity?.module,
        type: activity?.type,
        description,
        lost,
      });
    }
    if (this.runtime.isStopping) {
      this.lostAtShutdown += lost;
      this.#settle(thread, legacy);
    } else if (thread.kind === 'pool' || cause === 'retirement' || this.#isOnTrial(thread)) {
      for (const placement of [...thread.placements]) deployment.rows.remove(placement);
      fleet.vacate(thread);
    } else if (this.runtime.isStarting) {
      this.runtime.fail(new BusError('START_FAILED', description, { cause }));
      this.#settle(thread, legacy);
    } else {
      this.#replace(thread, legacy, description, cause);
    }
  }

  /** Runs the steps that bring a thread up. If they fail and the thread lives, that counts as its death. */
  supervise(thread: Thread, bringUp: () => Promise<void>): void {
    const { worker } = thread;
    bringUp().catch((error: Error) => {
      if (thread.worker === worker && !this.runtime.isStopping)
        void this.runtime.fleet.terminate(thread, error);
    });
  }

  /** At shutdown, no replacement comes. */
  stop(): void {
    for (const [thread, { cancel, legacy }] of this.#waiting) {
      cancel();
      this.#settle(thread, legacy);
    }
    this.#waiting.clear();
  }

  /** Whether a thread was started for a load that has not got past its imports, and so fails with it. */
  #isOnTrial({ placements }: Thread): boolean {
    const { isStarting, deployment } = this.runtime;
    const own = [...placements].filter(({ isCompanion }) => !isCompanion);
    return !isStarting && !own.some(({ entry }) => deployment.entries.includes(entry));
  }

  #replace(thread: Thread, legacy: Assignment[], description: string, cause: unknown): void {
    const { kernel, fleet, deployment } = this.runtime;
    const backOff = thread.restarts.fail(kernel.time.now());
    const cancel = kernel.time.after(backOff ?? Infinity, () => {
      this.#waiting.delete(thread);
      // An operator may have unloaded its last module meanwhile.
      if (!fleet.threads.has(thread)) return;
      // And what was being stopped when the thread died has stopped.
      const placements = [...thread.placements].filter(({ isPlaced, entry }) => isPlaced && !entry.isStopped);
      const heirs = legacy.filter(({ row }) => placements.some((placement) => placement.row === row));
      for (const { row } of placements) kernel.shared.modules.row(row)[Column.Restarts]++;
      fleet.spawn(thread, heirs);
      this.supervise(thread, async () => {
        await deployment.reload(placements);
        await deployment.launch(placements);
        await deployment.ready(placements);
      });
    });
    this.#waiting.set(thread, { cancel, legacy });
    if (backOff === undefined) this.runtime.escalate(`${description}; and ${thread.restarts.verdict}`, cause);
  }

  /** Stands in for a thread that will not be replaced, so that what was sent to it is accounted for. */
  #settle(thread: Thread, legacy: Assignment[]): void {
    const agent = this.runtime.fleet.runLocally(thread, thread.kind === 'pool' ? [] : legacy);
    agent.kernel.mesh.ingest();
    agent.beginStop();
  }

  #legacyOf(thread: Thread): Assignment[] {
    const { modules } = this.runtime.kernel.shared;
    return [...thread.placements]
      .filter(({ isPlaced }) => isPlaced)
      .map((placement) => {
        const id = modules.cell(placement.row, Column.Instance);
        if (id !== 0) placement.formerIds = [id, ...placement.formerIds].slice(0, FORMER_IDS);
        const wasRunning = modules.cell(placement.row, Column.Instances) > 0;
        return { ...placement.assignment, legacy: { wasRunning, formerIds: placement.formerIds } };
      });
  }

  /** Counts what was on a dead thread's heap, and clears its figures. The message in hand counts as lost. */
  #writeOff(thread: Thread): number {
    const { threads, modules } = this.runtime.kernel.shared;
    const status = threads.status(thread.slot);
    const doing = status[Status.Doing]!;
    let unplaced =
      status[Status.InTransit]! + status[Status.Unoffered]! + (doing === 0 ? status[Status.Reading]! : 0);
    let total = unplaced;
    for (const { row, isCompanion } of thread.placements) {
      const counters = modules.row(row);
      const lost = counters[Column.Queued] + counters[Column.Running] + Number(doing >>> 16 === row);
      // The main thread counts the trigger of a pool thread's instance, even if it never arrived.
      const trigger = thread.kind === 'pool' && !isCompanion ? Math.min(lost, 1) : 0;
      counters[Column.Lost] += lost - trigger + (isCompanion ? 0 : unplaced);
      if (!isCompanion) unplaced = 0;
      total += lost;
      for (const column of [
        Column.Queued,
        Column.Running,
        Column.Instances,
        Column.Awaiting,
        Column.Instance,
      ]) {
        counters[column] = 0;
      }
    }
    for (const field of [Status.Doing, Status.Reading, Status.InTransit, Status.Unoffered]) status[field] = 0;
    return total;
  }
}

function capital(text: string): string {
  return text[0]!.toUpperCase() + text.slice(1);
}
