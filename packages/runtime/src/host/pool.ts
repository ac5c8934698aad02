import type { Piscina } from 'piscina';
import type { Enlistment } from '../control/pool-task.js';
import type { Handover } from '../launchers/pool-entries.js';
import { workerOptions } from './fleet.js';
import type { Deployed } from './placement.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

/**
 * The threads of one `dynamicThread` entry. Piscina starts them as triggers need them and keeps them warm; each is
 * then a thread of the system like any other, and an instance's whole life is one task.
 */
export class Pool {
  #piscina: Piscina<Handover | undefined, boolean> | undefined;
  #isClosed = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly entry: Deployed,
  ) {}

  /** Starts the first thread, and gives it once it has a slot. Later ones go to `onThread`. */
  async open(onThread: (thread: Thread) => void): Promise<Thread> {
    const { Piscina } = await import('piscina');
    this.runtime.checkRunning();
    const piscina = (this.#piscina = new Piscina<Handover | undefined, boolean>({
      ...workerOptions(this.entry.plan.group),
      filename: this.runtime.fleet.workerEntry.href,
      minThreads: 0,
      maxThreads: this.entry.spec.limit,
      idleTimeout: Infinity,
      // Otherwise a thread blocks between tasks, and reads no rings.
      atomics: 'disabled',
      recordTiming: false,
    }));
    // The fleet hears of a thread's death from its worker.
    piscina.on('error', () => {});
    return new Promise((resolve, reject) => {
      let take: (thread: Thread) => void = (first) => ((take = onThread), resolve(first));
      piscina.on('message', (message: Partial<Enlistment> | undefined) => {
        const thread = message?.ringbus && this.#enlist(message.ringbus);
        if (thread) take(thread);
      });
      piscina.run(undefined).catch(reject);
    });
  }

  run(trigger: Handover): Promise<boolean> {
    return this.#piscina!.run(trigger).catch((error) => {
      if (this.#isClosed) return false;
      throw error;
    });
  }

  /** Piscina runs no clean-up in its threads, so end their modules first. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const { thread } of this.entry.placements)
      if (thread.kind === 'pool') thread.endedFor ??= 'retirement';
    await this.#piscina?.destroy();
  }

  #enlist({ threadId, port }: Enlistment['ringbus']): Thread | undefined {
    const { fleet, kernel } = this.runtime;
    const worker = this.#piscina!.threads.find((each) => each.threadId === threadId);
    if (worker === undefined || this.#isClosed || this.runtime.isStopping) return void port.postMessage(null);
    try {
      const thread = fleet.add(`${this.entry.spec.group} pool`, 'pool', this.entry.plan.group);
      fleet.adopt(thread, worker, port);
      return thread;
    } catch (error) {
      kernel.agent.owner.log.error(
        { err: error },
        `${this.entry.spec.label} could not be given a pool thread`,
      );
      return void worker.terminate();
    }
  }
}
