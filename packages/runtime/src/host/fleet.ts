import { existsSync } from 'node:fs';
import { MessageChannel, type MessagePort, Worker, type WorkerOptions } from 'node:worker_threads';
import { Agent } from '../control/agent.js';
import type { Boot } from '../control/boot.js';
import { nearby, remote } from '../control/commands.js';
import { BusError } from '../errors/bus-error.js';
import { Kernel } from '../kernel/kernel.js';
import type { Assignment } from '../launchers/entry.js';
import { urlOf } from '../manifest/import-file.js';
import { type GroupPlan, MAIN_THREAD, type Plan } from '../manifest/plan.js';
import { MAIN, MAX_THREADS } from '../shared/thread-table.js';
import type { Runtime } from './runtime.js';
import { Thread } from './thread.js';

/** A worker that is blocked in native code cannot be ended, and is left behind after this long. */
const TERMINATE_MS = 1000;

/** The threads of a system: their slots, their workers, and their ends. */
export class Fleet {
  readonly main: Thread;
  /** Those that have modules to run, the main one first. */
  readonly threads = new Set<Thread>();
  /** Slots whose threads have gone. A caretaker in each turns what is still sent there into dead letters. */
  readonly #vacant: Thread[] = [];

  constructor(
    private readonly runtime: Runtime,
    agent: Agent,
    plan: Plan,
  ) {
    this.main = new Thread(MAIN, MAIN_THREAD, 'main', plan.defaults);
    this.#occupy(this.main, agent);
    this.threads.add(this.main);
  }

  /** The thread that a group asks for, which is started if there is none yet. */
  threadFor(group: GroupPlan, siblings: readonly GroupPlan[]): Thread {
    const { threads } = this.runtime.options;
    if (threads === 'none' || group.thread === MAIN_THREAD) return this.main;
    const name = group.thread ?? group.name;
    const existing = [...this.threads].find((thread) => thread.kind === 'group' && thread.name === name);
    if (existing) return existing;
    const sharers = [group, ...siblings.filter((other) => (other.thread ?? other.name) === name)];
    const entry = threads === 'simulated' ? undefined : this.workerEntry;
    const thread = this.add(name, 'group', sharers.reduce(strictest));
    if (entry) this.spawn(thread, []);
    else this.runLocally(thread, []);
    return thread;
  }

  get workerEntry(): URL {
    const given = this.runtime.options.workerEntry;
    const entry = given === undefined ? new URL('../worker.js', import.meta.url) : new URL(urlOf(given));
    if (existsSync(entry)) return entry;
    throw new BusError(
      'START_FAILED',
      `The entry of the worker threads is not at ${entry.href}. In a bundled application, bundle 'ringbus/worker' ` +
        'as a further entry point that shares its chunks, and give its URL to createSystem as workerEntry',
    );
  }

  /** Gives a slot to a thread that has yet to be filled. */
  add(name: string, kind: Thread['kind'], settings: Thread['settings']): Thread {
    const { rings } = this.runtime.kernel.mesh;
    const index = this.#vacant.findIndex(({ local }) => local!.kernel.mesh.backlogMark()());
    const [vacant] = index < 0 ? [] : this.#vacant.splice(index, 1);
    vacant?.local!.kernel.dispose();
    if (vacant === undefined) {
      if (rings.slots === MAX_THREADS)
        throw new BusError('TOO_LARGE', `A system has room for ${MAX_THREADS} threads`);
      const block = rings.addSlot();
      for (const { port } of this.threads) port?.postMessage(block);
    }
    const thread = new Thread(vacant?.slot ?? rings.slots - 1, name, kind, settings);
    thread.agent = remote(this.runtime.kernel, thread.slot);
    this.threads.add(thread);
    return thread;
  }

  spawn(thread: Thread, legacy: readonly Assignment[]): void {
    const boot = this.#bootFor(thread, legacy);
    const options = {
      ...workerOptions(thread.settings),
      workerData: { ringbus: boot },
      transferList: [boot.port],
    };
    this.#follow(thread, new Worker(this.workerEntry, { ...options, name: thread.name }));
  }

  /** Fills a slot with a worker that a pool has started. */
  adopt(thread: Thread, worker: Worker, port: MessagePort): void {
    const boot = this.#bootFor(thread, []);
    port.postMessage(boot, [boot.port]);
    this.#follow(thread, worker);
  }

  /** Fills a slot with a kernel in this thread. */
  runLocally(thread: Thread, legacy: readonly Assignment[]): Agent {
    const { kernel: main, options, supervisor } = this.runtime;
    const kernel = new Kernel(thread.slot, main.settings, main.shared, main.mesh.rings, options.world);
    const agent = new Agent(kernel, supervisor, options.params);
    agent.inherit(legacy);
    kernel.driver.wake();
    this.#occupy(thread, agent);
    return agent;
  }

  /** Frees the slot of a thread that has no worker any more. */
  vacate(thread: Thread): void {
    if (!this.threads.delete(thread)) return;
    if (thread.local === undefined) this.runLocally(thread, []);
    this.#vacant.push(thread);
  }

  /** Ends a thread's worker, and resolves when the host has acted on that. */
  async terminate(thread: Thread, reason: Error | 'retirement'): Promise<void> {
    const { worker, port } = thread;
    if (worker === undefined) return;
    thread.endedFor ??= reason;
    void worker.terminate();
    if (await this.runtime.within(TERMINATE_MS, thread.exited)) return;
    worker.unref();
    port?.close();
  }

  /** Ends every kernel in this thread but the main one. */
  dispose(): void {
    for (const thread of [...this.threads, ...this.#vacant])
      if (thread !== this.main) thread.local?.kernel.dispose();
  }

  #occupy(thread: Thread, agent: Agent): void {
    thread.local = agent;
    thread.agent = this.runtime.options.rig?.reach(agent) ?? nearby(agent);
  }

  #bootFor(thread: Thread, legacy: readonly Assignment[]): Boot {
    const { kernel, options } = this.runtime;
    const { capacity, blocks } = kernel.mesh.rings;
    const { port1, port2: port } = new MessageChannel();
    const typescript = /\btsx\b/.test(`${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`);
    thread.port = port1;
    const { settings, shared } = kernel;
    const { slot } = thread;
    return {
      slot,
      settings,
      tables: shared.buffer,
      rings: { capacity, blocks },
      port,
      params: options.params,
      typescript,
      legacy,
    };
  }

  #follow(thread: Thread, worker: Worker): void {
    let failure: unknown;
    thread.worker = worker;
    thread.endedFor = undefined;
    worker.on('error', (error) => (failure ??= error));
    thread.exited = new Promise((resolve) => {
      worker.once('exit', (code) => {
        thread.worker = undefined;
        thread.port?.close();
        thread.port = undefined;
        this.runtime.recovery.onExit(
          thread,
          thread.endedFor ?? failure ?? new Error(`it exited with code ${code}`),
        );
        resolve();
      });
    });
  }
}

/** What a worker is given besides its entry, be it a group's or a pool's. */
export function workerOptions({
  memoryLimit,
}: Thread['settings']): Pick<WorkerOptions, 'argv' | 'execArgv' | 'resourceLimits'> {
  // A worker inherits the flags of the process, and refuses to load a file under those of `node --eval`.
  const isEval = process.execArgv.some((flag) => flag.startsWith('--input-type'));
  return {
    argv: process.argv.slice(2),
    ...(isEval && { execArgv: [] }),
    ...(memoryLimit !== undefined && {
      resourceLimits: { maxOldGenerationSizeMb: Math.ceil(memoryLimit / 2 ** 20) },
    }),
  };
}

/** Groups that share a thread share its limits, and the tightest of each holds. */
function strictest(a: GroupPlan, b: GroupPlan): GroupPlan {
  const memoryLimit = Math.min(a.memoryLimit ?? Infinity, b.memoryLimit ?? Infinity);
  return {
    ...a,
    memoryLimit: memoryLimit === Infinity ? undefined : memoryLimit,
    restart: b.restart.max < a.restart.max ? b.restart : a.restart,
    stuckAfter: Math.min(a.stuckAfter, b.stuckAfter),
    onStuck: b.onStuck === 'replace' ? b.onStuck : a.onStuck,
  };
}
