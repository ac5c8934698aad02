import { BusError } from '../errors/bus-error.js';
import type { ModuleControl } from '../host/module-control.js';
import type { Reload } from '../host/reload.js';
import { System } from '../host/system.js';
import type { Instance } from '../launchers/instance.js';
import type { Manifest } from '../manifest/manifest.js';
import type { ManifestSource } from '../manifest/read-manifest.js';
import { suggestion } from '../manifest/suggestion.js';
import type { Address } from '../messages/address.js';
import type { MessageType, RequestType } from '../messages/message.js';
import type { Clock } from '../modules/clock.js';
import type { RequestOptions, WaitOptions } from '../modules/options.js';
import type { Duration } from '../time/duration.js';
import { demand, settingsOf, type SimulationOptions } from './options.js';
import { Probe } from './probe.js';
import { SimulatedWorld } from './simulated-world.js';
import { mermaid, type MermaidOptions } from './trace/mermaid.js';
import { type Crash, ON_PURPOSE, type TraceEntry } from './trace/recorder.js';
import { Waits } from './waits.js';

/**
 * A system in one thread, on a virtual clock. Messages flow by themselves and take no time. The clock moves for
 * `advance`, and as far as it must while one of the simulation's own promises is pending, such as a `request`.
 */
export class Simulation extends System {
  readonly seed: number;
  declare readonly modules: ModuleControl;
  /** @internal All that share its clock. */
  readonly family: Simulation[];
  readonly #world: SimulatedWorld;
  readonly #waits: Waits;
  #clock: Clock | undefined;

  /** @internal */
  constructor(source: ManifestSource, options: SimulationOptions<unknown>) {
    const { beside } = options;
    demand(beside === undefined || beside instanceof Simulation, 'beside is a simulation', beside);
    const world = new SimulatedWorld(settingsOf(options), beside && beside.#world);
    super(source, {
      params: options.params,
      logLevel: options.logLevel,
      threads: 'simulated',
      world,
      rig: world,
    });
    this.seed = world.seed;
    this.family = beside?.family ?? [];
    this.family.push(this);
    this.#world = world;
    this.#waits = new Waits(world.engine, world.recorder, this.seed);
    world.engine.systems.push({
      isStopping: () => this.runtime?.isStopping === true && !this.runtime.isFinished,
    });
    this.modules = driving(this.modules, this.#waits);
  }

  /** The latest deliveries, in order. It is the same for the same manifest, seed and test. */
  get trace(): TraceEntry[] {
    return this.#world.recorder.trace;
  }

  /** Every crash so far, apart from those that `crash` caused. */
  get crashes(): Crash[] {
    return [...this.#world.recorder.crashes];
  }

  /** The virtual clock. `now()` counts from 0, and `sleep` moves it. */
  override get clock(): Clock {
    const clock = super.clock;
    return (this.#clock ??= {
      ...clock,
      sleep: (...args) => this.#waits.until('a sleep', clock.sleep(...args)),
    });
  }

  /** As a system's, and then it runs whatever the start has set off that needs no time. */
  override async start(): Promise<void> {
    await this.#waits.until('the start', super.start());
    await this.advance(0);
  }

  /** Moves the clock on, deadline by deadline, and runs all that happens up to and at the new time. */
  advance(duration: Duration): Promise<void> {
    return this.#waits.advance(duration);
  }

  /** Moves the clock until a promise settles. It rejects if nothing is left to happen, or after `maxSteps`. */
  until<T>(promise: PromiseLike<T>): Promise<T> {
    if (typeof promise?.then !== 'function') throw new TypeError('until() takes a promise');
    return this.#waits.until('a promise', promise);
  }

  /** Collects the messages of these types that reach the host from now on. It may be made before the start. */
  probe<Types extends [MessageType, ...MessageType[]]>(...types: Types): Probe<Types[number]> {
    return new Probe(this, types, this.#waits);
  }

  /**
   * Crashes an instance, or every instance of a named entry, as a throw in a handler would. It resolves when the
   * news has spread; the replacement comes when the clock has passed its back-off.
   * It rejects with `NO_RECEIVER` if no such instance is running.
   */
  async crash(target: Address | string, error: unknown = new Error('The test crashed it')): Promise<void> {
    const running = [...(this.runtime?.fleet.threads ?? [])]
      .flatMap(({ local }) => [...local!.entries.values()])
      .flatMap(({ instances }) => [...instances])
      .filter(({ isOpen }) => isOpen);
    const victims = running.filter((instance) => namesOf(instance).includes(target));
    if (victims.length === 0) {
      const labels = [...new Set(running.map(({ label }) => label))];
      const hint = suggestion(String(target), labels) || ` Running: ${labels.join(', ') || 'none'}`;
      throw new BusError('NO_RECEIVER', `There is no running module "${target}" to crash.${hint}`);
    }
    for (const victim of victims) victim.fail(error, ON_PURPOSE);
    await this.advance(0);
  }

  /** The trace and the crashes as the text of a Mermaid sequence diagram. */
  mermaid(options: MermaidOptions = {}): string {
    return mermaid(this.#world.recorder.happenings, options);
  }

  override readonly request = ((type: RequestType, payload: unknown, options?: RequestOptions) =>
    this.#waits.until(
      `the reply to ${type?.name}`,
      super.request(type, payload, options),
    )) as System['request'];

  override readonly stream = ((type: RequestType, payload: unknown, options?: RequestOptions) => {
    const replies = super.stream(type, payload, options);
    const driven: AsyncIterableIterator<unknown> = {
      [Symbol.asyncIterator]: () => driven,
      next: () => this.#waits.until(`the next reply to ${type.name}`, replies.next()),
      return: () => replies.return!(),
    };
    return driven;
  }) as System['stream'];

  override drained(options?: WaitOptions): Promise<void> {
    return this.#waits.until('drained()', super.drained(options));
  }

  override reload(): Promise<Reload> {
    return this.#waits.until('the reload', super.reload());
  }
}

/** Makes a simulation of a manifest, or of the file at a path or URL. Nothing runs until `start()`. */
export function simulate<Params>(
  manifest: Manifest<Params> | string | URL,
  options: SimulationOptions<NoInfer<Params>> = {},
): Simulation {
  return new Simulation(manifest, options);
}

function namesOf({ address, label, entry }: Instance): string[] {
  return [address, label, ...entry.assignment.names];
}

function driving(modules: ModuleControl, waits: Waits): ModuleControl {
  return {
    list: () => modules.list(),
    load: (group, entry) => waits.until('a module to load', modules.load(group, entry)),
    stop: (name) => waits.until(`${name} to stop`, modules.stop(name)),
    start: (name) => waits.until(`${name} to start`, modules.start(name)),
    restart: (name) => waits.until(`${name} to restart`, modules.restart(name)),
    unload: (name) => waits.until(`${name} to unload`, modules.unload(name)),
    query: (name, text) => waits.until(`${name} to answer`, modules.query(name, text)),
  };
}
