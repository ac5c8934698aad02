import { BusError } from '../errors/bus-error.js';
import { Actor } from '../kernel/actor.js';
import { Kernel, realWorld, type Settings } from '../kernel/kernel.js';
import type { Dropped } from '../kernel/losses.js';
import { isBystander } from '../kernel/self-block.js';
import { LOG_LEVELS, type LogLevel } from '../log/logger.js';
import { urlOf } from '../manifest/import-file.js';
import type { Manifest } from '../manifest/manifest.js';
import type { ManifestSource } from '../manifest/read-manifest.js';
import { isEcho } from '../manifest/reimport.js';
import { actorOf, Endpoint } from '../modules/endpoint.js';
import { type Card, Column, HOST_ROW } from '../shared/module-table.js';
import { SharedState } from '../shared/shared-state.js';
import { readStats, type SystemStats } from '../shared/stats.js';
import { MAIN } from '../shared/thread-table.js';
import { type Duration, parseDuration } from '../time/duration.js';
import { RING_CAPACITY, RingStore } from '../transport/ring-store.js';
import type { Management, ThreadDescription } from './management.js';
import { type ModuleControl, moduleControl } from './module-control.js';
import type { HostOptions, SystemOptions } from './options.js';
import type { Reload } from './reload.js';
import type { Runtime } from './runtime.js';

const STOP_TIMEOUT_MS = 10_000;
/** A start that has failed may have failed by hanging, and its caller is waiting to hear. */
const FAILED_START_TIMEOUT_MS = 2000;
const HOST_CAPACITY = { messages: 1024, bytes: 4 * 2 ** 20 };

/** How a shutdown went. */
export interface StopReport {
  /** What a module gave to `stopSystem`; otherwise 0, or 1 after a failure. */
  readonly exitCode: number;
  /** Messages that were never handled. */
  readonly dropped: readonly Dropped[];
  /** The groups that had not finished by the deadline. */
  readonly stuck: readonly string[];
  /** Messages that were on the heaps of threads that had to be ended. */
  readonly lost: number;
}

/** A manifest at work, and the host program's place on its bus. */
export class System extends Endpoint {
  /** A UUID. */
  readonly id: string;
  /**
   * Settles however the system ends. It rejects after a failed start, or when a module or a thread has failed more
   * often than its `restart` allows, but never as an unhandled rejection.
   */
  readonly stopped: Promise<StopReport>;
  readonly modules: ModuleControl = moduleControl(() => this.#management);
  readonly #source: ManifestSource;
  readonly #options: HostOptions;
  #runtime: Runtime | undefined;
  #starting: Promise<void> | undefined;
  #stopping: Promise<StopReport> | undefined;
  #exitCode: number | undefined;
  #failure: Error | undefined;
  #onStopped!: (stopping: Promise<StopReport>) => void;
  #letProcessEnd: (() => void) | undefined;

  /** @internal */
  constructor(source: ManifestSource, options: HostOptions) {
    super(createHost(options));
    this.id = actorOf(this).kernel.settings.systemId;
    this.#source = source;
    this.#options = { ...options, params: options.params ?? { args: [] } };
    this.stopped = new Promise<StopReport>((resolve) => (this.#onStopped = resolve)).then((report) => {
      if (this.#failure) throw this.#failure;
      return report;
    });
    this.stopped.catch(() => {});
  }

  /**
   * Resolves when every static module has run `onSystemReady`. Otherwise it stops what had started and rejects:
   * with `BAD_MANIFEST`, `START_FAILED`, or `STOPPED` if a stop came first. A system starts once.
   */
  start(): Promise<void> {
    const location =
      typeof this.#source === 'string' || this.#source instanceof URL ? this.#source : this.#source?.url;
    if (isEcho(location && urlOf(location))) return new Promise(() => {});
    if (this.#stopping)
      return Promise.reject(
        new BusError('STOPPED', 'A system that has been stopped cannot start: create another'),
      );
    return (this.#starting ??= this.#start());
  }

  /** Shuts down, and always resolves. Past `timeout` (default 10 s) it ends the threads that are stuck. */
  stop({ timeout = STOP_TIMEOUT_MS }: { timeout?: Duration } = {}): Promise<StopReport> {
    return (this.#stopping ??= this.#stop(parseDuration(timeout), true));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }

  /** Each module's figures. It reads shared memory, so it answers at once whatever the threads are doing. */
  stats(): SystemStats {
    return readStats(actorOf(this).kernel.shared);
  }

  async threads(): Promise<ThreadDescription[]> {
    return this.#management.threads();
  }

  /**
   * Reads the manifest's file again and applies the difference, all of it or none. It rejects with `BAD_MANIFEST`,
   * or with `REFUSED` if a module that would go does not let itself be stopped.
   */
  async reload(): Promise<Reload> {
    return this.#management.reload();
  }

  /** @internal */
  get runtime(): Runtime | undefined {
    return this.#runtime;
  }

  get #management(): Management {
    if (this.#runtime?.isStarting === false) return this.#runtime.management;
    throw new BusError('STOPPED', 'The system has not started: await start() first');
  }

  async #start(): Promise<void> {
    const host = actorOf(this);
    host.isMute = false;
    // With workers or without, a running system keeps the process alive.
    if (!this.#options.world) this.#letProcessEnd = host.kernel.time.after(Infinity, () => {});
    try {
      await Promise.race([this.#launch(), this.stopped]);
    } catch (error) {
      this.#stopWithError(error as Error, FAILED_START_TIMEOUT_MS);
    }
    if (this.#stopping === undefined) return;
    await this.#stopping;
    throw this.#failure ?? new BusError('STOPPED', 'The system was stopped before it had started');
  }

  async #launch(): Promise<void> {
    const isStopping = (): boolean => this.#stopping !== undefined;
    // Every thread imports this file, and only the host needs what that one brings.
    const importing = import('./runtime.js');
    const { Runtime } = await (this.#options.rig?.outside(importing) ?? importing);
    const runtime = await Runtime.create(actorOf(this).kernel, this.#source, this.#options, {
      isStopping,
      stopWithError: (error) => this.#stopWithError(error, STOP_TIMEOUT_MS),
      stopWithCode: (exitCode) => {
        this.#exitCode ??= exitCode;
        this.#stopping ??= this.#stop(STOP_TIMEOUT_MS, false);
      },
    });
    if (isStopping()) return;
    this.#runtime = runtime;
    await runtime.start();
  }

  #stopWithError(error: Error, timeout: number): void {
    if (this.#stopping) return;
    this.#failure = error;
    this.#stopping = this.#stop(timeout, false);
  }

  #stop(timeout: number, isCalledByHost: boolean): Promise<StopReport> {
    const host = actorOf(this);
    const isHostFree = isCalledByHost ? isBystander(host, timeout / 2) : Promise.resolve(true);
    // Not at once: the caller may be a handler, and shutdown runs other modules' code.
    const stopping = Promise.resolve().then(async () => {
      const result = await this.#runtime?.stop(timeout, isHostFree);
      host.abort();
      host.close();
      host.end();
      host.kernel.dispose();
      this.#letProcessEnd?.();
      return {
        exitCode: this.#exitCode ?? (this.#failure ? 1 : 0),
        dropped: [],
        stuck: [],
        lost: 0,
        ...result,
      };
    });
    this.#onStopped(stopping);
    return stopping;
  }
}

/** Makes a system from a manifest, or from the path or URL of a manifest file. Nothing runs until `start()`. */
export function createSystem<Params>(
  manifest: Manifest<Params> | string | URL,
  options: SystemOptions<NoInfer<Params>> = {},
): System {
  if (options.threads !== undefined && options.threads !== 'workers' && options.threads !== 'none') {
    throw new RangeError(`threads is 'workers' or 'none', not ${String(options.threads)}`);
  }
  return new System(manifest, options);
}

function createHost({ logLevel, world, ringCapacity = RING_CAPACITY }: HostOptions): Actor {
  const level = logLevel ?? ((process.env.RINGBUS_LOG || 'info') as LogLevel);
  if (!LOG_LEVELS.includes(level))
    throw new RangeError(`The log level is one of ${LOG_LEVELS.join(', ')}, not ${level}`);
  const settings: Settings = {
    systemId: (world ?? realWorld).uuid(),
    logLevel: level,
    senderLimit: Infinity,
  };
  const shared = new SharedState(SharedState.allocate());
  const kernel = new Kernel(MAIN, settings, shared, new RingStore(ringCapacity), world);
  const host = new Actor(kernel.owner('system', HOST_ROW, HOST_CAPACITY));
  host.owner.counters[Column.Card] = shared.publish({
    name: 'system',
    group: '',
    thread: 'main',
    provides: [],
  } satisfies Card);
  shared.modules.size = HOST_ROW + 1;
  // It cannot speak before the start, and code of the host program runs beside its mailbox all the time.
  host.isMute = true;
  host.background = 1;
  return (kernel.host = host);
}
