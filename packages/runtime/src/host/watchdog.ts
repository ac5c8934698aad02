import { Fault } from '../messages/notices.js';
import { Status } from '../shared/thread-table.js';
import type { Runtime } from './runtime.js';
import type { Thread } from './thread.js';

const CHECKS_PER_PERIOD = 4;

/** Finds blocked workers. It rings each one's bell, and a thread whose event loop is turning answers with a beat. */
export class Watchdog {
  readonly #timers = new Map<Thread, () => void>();
  #isStopped = false;

  constructor(private readonly runtime: Runtime) {}

  watch(thread: Thread): void {
    const { stuckAfter } = thread.settings;
    if (this.#isStopped || this.#timers.has(thread) || !thread.worker || stuckAfter === Infinity) return;
    const { shared, time } = this.runtime.kernel;
    const status = shared.threads.status(thread.slot);
    let beats: number | undefined;
    let silentSince = 0;
    const check = (): void => {
      this.#timers.set(thread, time.after(stuckAfter / CHECKS_PER_PERIOD, check));
      if (status[Status.Beats] !== beats) {
        beats = status[Status.Beats];
        silentSince = time.now();
      } else if (time.now() - silentSince >= stuckAfter) {
        silentSince = Infinity;
        status[Status.StuckAt] = beats!;
        this.#report(thread);
      }
      shared.threads.rouse(thread.slot);
    };
    check();
  }

  unwatch(thread: Thread): void {
    this.#timers.get(thread)?.();
    this.#timers.delete(thread);
  }

  stop(): void {
    this.#isStopped = true;
    for (const thread of this.#timers.keys()) this.unwatch(thread);
  }

  #report(thread: Thread): void {
    const { kernel, fleet } = this.runtime;
    const { groups, settings } = thread;
    const { module, type } = kernel.shared.running(thread.slot) ?? {};
    const where = module ? `in ${module}'s ${type}` : 'after an await or in a callback';
    const description = `Blocked for over ${settings.stuckAfter} ms ${where}: ${String(thread)}`;
    kernel.agent.owner.log.warn({ groups, module, type }, description);
    kernel.announce(Fault, { kind: 'stuck', groups, module, type, description });
    if (settings.onStuck === 'replace')
      void fleet.terminate(thread, new Error(`it was blocked for over ${settings.stuckAfter} ms`));
  }
}
