import { Agent } from '../control/agent.js';
import { expose } from '../control/commands.js';
import { BusError } from '../errors/bus-error.js';
import { messageOf, reviveError } from '../errors/error-record.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Assignment, Entry, Supervisor } from '../launchers/entry.js';
import { PoolFrontEntry } from '../launchers/pool-entries.js';
import { badManifest } from '../manifest/problem.js';
import { type ManifestSource, readManifest, type ReadManifest } from '../manifest/read-manifest.js';
import { SystemReady } from '../messages/notices.js';
import { Deployment } from './deployment.js';
import { Fleet } from './fleet.js';
import { Management } from './management.js';
import type { HostOptions } from './options.js';
import { Deployed } from './placement.js';
import { Recovery } from './recovery.js';
import { Shutdown, type ShutdownResult } from './shutdown.js';
import { Watchdog } from './watchdog.js';

const IMPORT_TIMEOUT_MS = 20_000;

/** How the runtime has the system that it belongs to stopped. */
export interface Lifecycle {
  isStopping(): boolean;
  stopWithCode(exitCode: number): void;
  stopWithError(error: Error): void;
}

/** The host's side of a system that has been started: its parts, wired together, and its start and stop. */
export class Runtime {
  readonly deployment: Deployment;
  readonly recovery = new Recovery(this);
  readonly watchdog = new Watchdog(this);
  readonly management = new Management(this);
  readonly fleet: Fleet;
  readonly supervisor: Supervisor = {
    stopSystem: (exitCode) => this.lifecycle.stopWithCode(exitCode),
    escalate: (reason, cause) => this.escalate(reason, reviveError(cause)),
  };
  isStarting = true;
  isFinished = false;
  /** The entries of a start that has not got as far as committing them. */
  #preparing: Deployed[] = [];

  /** Reads and checks a manifest, without starting anything. */
  static async create(
    kernel: Kernel,
    source: ManifestSource,
    options: HostOptions,
    lifecycle: Lifecycle,
  ): Promise<Runtime> {
    const reading = read(source, options, false);
    if (!(await within(kernel, IMPORT_TIMEOUT_MS, reading))) {
      throw new BusError(
        'BAD_MANIFEST',
        `The import of the manifest has not finished in ${IMPORT_TIMEOUT_MS} ms`,
      );
    }
    return new Runtime(kernel, source, await reading, options, lifecycle);
  }

  private constructor(
    readonly kernel: Kernel,
    readonly source: ManifestSource,
    public plan: ReadManifest,
    readonly options: HostOptions,
    private readonly lifecycle: Lifecycle,
  ) {
    kernel.settings.senderLimit = plan.senderLimit;
    this.deployment = new Deployment(this);
    this.fleet = new Fleet(
      this,
      new Agent(kernel, this.supervisor, options.params, (each) => this.#frontOf(each)),
      plan,
    );
    expose(kernel, this.supervisor);
  }

  /** Reads the manifest's file afresh. */
  reread(): Promise<ReadManifest> {
    return read(this.source, this.options, true);
  }

  get isStopping(): boolean {
    return this.lifecycle.isStopping();
  }

  async start(): Promise<void> {
    const { plan, deployment, kernel } = this;
    if (plan.problems.length > 0) throw badManifest(plan.problems, plan.locate);
    this.#checkParams();
    this.#preparing = plan.entries.map((entry) => new Deployed(entry, true));
    const placements = await this.inTime(async () => {
      const order = await deployment.prepare(this.#preparing, [], plan, plan.problems);
      if (plan.problems.length > 0) throw badManifest(plan.problems, plan.locate);
      return deployment.commit(order);
    });
    await deployment.ready(placements);
    this.checkRunning();
    this.isStarting = false;
    kernel.announce(SystemReady, undefined);
  }

  async stop(timeout: number, isHostFree: Promise<boolean>): Promise<ShutdownResult> {
    this.watchdog.stop();
    this.recovery.stop();
    const result = await new Shutdown(this, timeout, isHostFree).run();
    this.isFinished = true;
    await Promise.all(this.#preparing.flatMap(({ pool }) => (pool ? this.within(0, pool.close()) : [])));
    this.fleet.dispose();
    return result;
  }

  /** Runs the steps of a launch within the manifest's `startTimeout`. Past it, the error names those who are not done. */
  async inTime<T>(steps: () => Promise<T>): Promise<T> {
    const { startTimeout } = this.plan;
    const done = steps();
    if (await this.within(startTimeout, done)) return done;
    const busy = [...this.fleet.threads].flatMap(({ slot }) => this.kernel.shared.activities(slot));
    const culprits = busy.map(
      ({ group, module, type }) => `group "${group}", module "${module}" is still in ${type}`,
    );
    throw new BusError(
      busy.some(({ type }) => type === 'its import') ? 'BAD_MANIFEST' : 'START_FAILED',
      `The start has not finished in ${startTimeout} ms: ${culprits.join('; ') || 'a thread has not answered'}. ` +
        'If it only needs longer, raise startTimeout in the manifest',
    );
  }

  within(ms: number, work: Promise<unknown>): Promise<boolean> {
    return within(this.kernel, ms, work);
  }

  /** Ends a sequence of steps that a stop has overtaken. */
  checkRunning(): void {
    if (this.isStopping) throw new BusError('STOPPED', 'The system has been stopped');
  }

  fail(error: Error): void {
    this.lifecycle.stopWithError(error);
  }

  escalate(reason: string, cause: unknown): void {
    this.kernel.agent.owner.log.fatal({ err: cause }, `Stopping the system: ${reason}`);
    this.fail(new BusError('STOPPED', `The system was stopped: ${reason}`, { cause }));
  }

  #checkParams(): void {
    try {
      structuredClone(this.options.params);
    } catch (error) {
      throw new BusError(
        'BAD_MANIFEST',
        `params must be plain data, since every thread gets a copy: ${messageOf(error)}`,
      );
    }
  }

  #frontOf(assignment: Assignment): Entry | undefined {
    const { entry } = [...this.fleet.main.placements].find(({ row }) => row === assignment.row)!;
    return (
      entry.pool &&
      new PoolFrontEntry(this.kernel, this.supervisor, assignment, (trigger) => entry.pool!.run(trigger))
    );
  }
}

function read(source: ManifestSource, options: HostOptions, afresh: boolean): Promise<ReadManifest> {
  const reading = readManifest(source, options, afresh);
  return options.rig?.adapt(reading) ?? reading;
}

/** Says whether a promise has settled in time. It never rejects. */
function within({ time }: Kernel, ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = time.after(ms, () => resolve(false));
    const finish = (): void => (cancel(), resolve(true));
    work.then(finish, finish);
  });
}
