import { BusError } from '../errors/bus-error.js';
import type { Actor } from '../kernel/actor.js';
import { Crossing } from '../kernel/crossing.js';
import type { Kernel } from '../kernel/kernel.js';
import { GATEWAY } from '../kernel/topic.js';
import type { Dropped } from '../kernel/losses.js';
import { DynamicEntry } from '../launchers/dynamic-entry.js';
import type { Assignment, Entry, Supervisor } from '../launchers/entry.js';
import type { Instance, Stage } from '../launchers/instance.js';
import { ResidentEntry } from '../launchers/resident-entry.js';
import type { Problem } from '../manifest/problem.js';
import { type ConfigReview, type Facts, type Recipe, Recipes } from '../manifest/recipe.js';
import type { Origin, Spec } from '../manifest/spec.js';
import { Column } from '../shared/module-table.js';
import { flushed, until } from './drain.js';

/** Makes the entry for a `dynamicThread` assignment, in a thread that has a part in its pool. */
export type PoolEntryMaker = (assignment: Assignment) => Entry | undefined;

/** How long a shutdown waits for streams, and for answers that no handler is at work on. */
const GRACE_MS = 250;

/** Runs the entries of one thread as the host directs. Every argument and result can cross a ring. */
export class Agent {
  readonly entries = new Map<number, Entry>();
  readonly #recipes: Recipes;
  /** By row: loaded and checked, and not yet in use. */
  readonly #prepared = new Map<number, Recipe>();
  /** By row: what the last review would make of a running entry's config. */
  readonly #revisers = new Map<number, (config: unknown) => unknown>();
  /** By row: what is being loaded for it. An import that has been given up may finish when the row is another's. */
  readonly #loading = new Map<number, Spec>();
  #arrivalsAtLastDrain = -1;
  #graceEnds: number | undefined;
  #cancelGrace: (() => void) | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly supervisor: Supervisor,
    params: unknown,
    private readonly makePoolEntry: PoolEntryMaker = () => undefined,
  ) {
    this.#recipes = new Recipes(params);
  }

  /** Loads classes and checks configs, one by one, so that the row of an import that hangs says so. */
  async prepare(
    assignments: readonly Assignment[],
  ): Promise<{ facts: (Facts | undefined)[]; problems: Problem[] }> {
    const { shared } = this.kernel;
    const problems: Problem[] = [];
    const facts = new Map<number, Facts | undefined>();
    for (const { row, spec } of assignments) this.#loading.set(row, spec);
    for (const { row, spec, isCompanion } of assignments) {
      if (this.#loading.get(row) !== spec) continue;
      shared.modules.row(row)[Column.Awaiting] = shared.typeId('its import');
      const loaded = await this.#recipes.load(spec, problems);
      if (this.#loading.get(row) !== spec) continue;
      this.#loading.delete(row);
      shared.modules.row(row)[Column.Awaiting] = 0;
      if (loaded)
        this.#prepared.set(row, isCompanion ? { ...loaded, Class: loaded.Class.companion! } : loaded);
      facts.set(row, loaded?.facts);
    }
    return { facts: assignments.map(({ row }) => facts.get(row)), problems };
  }

  /** Gives entries their mailboxes, names and triggers. Nothing is launched until they `advance`. */
  place(assignments: readonly Assignment[]): void {
    const { kernel, supervisor } = this;
    for (const assignment of assignments) {
      const { launcher } = assignment.spec;
      const Kind = launcher === 'static' || launcher === 'delayed' ? ResidentEntry : DynamicEntry;
      const pooled = launcher === 'dynamicThread' ? this.makePoolEntry(assignment) : undefined;
      const entry = pooled ?? new Kind(kernel, supervisor, assignment);
      this.entries.set(assignment.row, entry);
      for (const name of assignment.names) kernel.named.set(kernel.shared.nameId(name), entry);
      if (assignment.names.includes(GATEWAY)) kernel.bridge = new Crossing(entry);
      for (const id of assignment.legacy?.formerIds ?? []) kernel.heirs.set(id, entry);
    }
  }

  /**
   * Takes over from a dead thread, before anything is read. Who in it listened for what has died with it, so each
   * replacement holds a place for every type that the thread wanted, until its own hooks have said which it wants.
   */
  inherit(assignments: readonly Assignment[]): void {
    const { shared, topics, slot } = this.kernel;
    const wanted = [];
    for (let id = 1; id <= shared.types.size; id++)
      if (shared.listeners.isListening(slot, id)) wanted.push(id);
    this.place(assignments);
    for (const topic of wanted.map((id) => topics.withId(id))) {
      for (const { receiver } of this.entries.values()) {
        if (receiver && !receiver.interests.in(topic)) receiver.interests.subscribe(topic, true);
      }
      topic.publish();
    }
  }

  async advance(rows: readonly number[], stage: Stage): Promise<void> {
    await Promise.all(rows.map((row) => this.#withRecipe(row).advance(stage)));
  }

  /** Checks an entry's revised config, and says which keys have changed. `reconfigure` applies it. */
  async review({ row, spec }: Assignment, revision: Origin): Promise<ConfigReview> {
    const { revise, ...review } = await this.#recipes.review(spec, revision);
    this.#revisers.set(row, revise);
    return review;
  }

  async reconfigure(row: number): Promise<void> {
    const entry = this.#withRecipe(row);
    const previous = entry.config;
    entry.recipe = { ...entry.recipe, config: this.#revisers.get(row)!(previous) };
    const { config, instances } = entry;
    const tell = (instance: Instance): Promise<void> | undefined =>
      instance.invoke('onReconfigure', () => instance.module?.onReconfigure?.(config, previous));
    await Promise.all(
      [...instances].flatMap((instance) => (instance.isUp && instance.isOpen && tell(instance)) || []),
    );
  }

  /** The answers of an entry's instances, of those that have `onQuery`. */
  query(row: number, text: string): Promise<string[]> {
    const modules = [...this.#entry(row).instances].flatMap(({ module }) => (module?.onQuery ? module : []));
    return Promise.all(modules.map(async (module) => String(await module.onQuery!(text))));
  }

  async canStop(row: number): Promise<boolean> {
    const answers = [...this.#entry(row).instances].map(async ({ module }) => module?.canStop?.());
    return !(await Promise.all(answers)).includes(false);
  }

  restart(row: number): Promise<void> {
    return this.#entry(row).restart();
  }

  /** Takes one entry through the phases of a shutdown, cutting them short after `timeout`. */
  async retire(row: number, timeout: number): Promise<void> {
    const entry = this.entries.get(row);
    this.#prepared.delete(row);
    this.#revisers.delete(row);
    if (this.#loading.delete(row)) this.kernel.shared.modules.row(row)[Column.Awaiting] = 0;
    if (entry === undefined) return;
    const { kernel } = this;
    let cancel!: () => void;
    const deadline = new Promise<void>((resolve) => (cancel = kernel.time.after(timeout, resolve)));
    entry.beginStop();
    await Promise.race([deadline, entry.goDown().then(() => this.#flush(entry.instances, false))]);
    for (const instance of entry.instances) instance.close();
    await Promise.race([deadline, this.#flush(entry.instances, true)]);
    await Promise.race([deadline, entry.destroy()]);
    cancel();
    for (const instance of entry.instances) instance.end();
    for (const [name, named] of kernel.named) if (named === entry) kernel.named.delete(name);
    this.entries.delete(row);
  }

  memory(): { heapUsed: number; heapTotal: number } {
    const { heapUsed, heapTotal } = process.memoryUsage();
    return { heapUsed, heapTotal };
  }

  /** The first phase of shutdown. The others follow in the order in which they stand here. */
  beginStop(): void {
    // A trigger that was sent before the stop may be in another ring than this command was.
    this.kernel.mesh.ingest();
    for (const entry of this.entries.values()) entry.catchUp?.();
    this.kernel.isStopping = true;
    this.kernel.host?.abort();
    for (const entry of this.entries.values()) entry.beginStop();
  }

  async goDown(row: number): Promise<void> {
    await this.entries.get(row)?.goDown();
  }

  /** Handles what has reached this thread by now, and says whether anything had since the last time. */
  async drain(final: boolean, withHost: boolean): Promise<boolean> {
    const { kernel } = this;
    const { mesh, router, calls, time, host, agent } = kernel;
    const graceEnds = (this.#graceEnds ??= time.now() + GRACE_MS);
    this.#cancelGrace?.();
    this.#cancelGrace = time.after(Math.max(0, graceEnds - time.now()), () => calls.endStreams());
    mesh.ingest();
    router.isSealed = final;
    const instances = [...this.entries.values()].flatMap((entry) => [...entry.instances]);
    await this.#flush(host && withHost ? [...instances, host] : instances, final);
    // The host's next command follows this answer, which in turn must follow everything that was sent.
    const sent = mesh.backlogMark();
    await until(
      kernel,
      () => sent() && (!final || time.now() >= graceEnds || calls.all.every(({ actor }) => actor === agent)),
    );
    const wasBusy = router.arrivals !== this.#arrivalsAtLastDrain;
    this.#arrivalsAtLastDrain = router.arrivals;
    return wasBusy;
  }

  /** Ends the bus for every module. */
  close(): void {
    const { host, mesh } = this.kernel;
    this.#cancelGrace?.();
    mesh.ingest();
    const actors = [...this.entries.values()]
      .flatMap<Actor>((entry) => [...entry.instances])
      .concat(host ?? []);
    for (const actor of actors) actor.close();
    for (const actor of actors) actor.silence();
  }

  async destroy(row: number): Promise<void> {
    await this.entries.get(row)?.destroy();
  }

  /** The last command. A worker's console output goes by way of the main thread, and would end with the worker. */
  async finish(flushOutput: boolean): Promise<Dropped[]> {
    for (const entry of this.entries.values()) for (const instance of entry.instances) instance.end();
    for (const stream of flushOutput ? [process.stdout, process.stderr] : []) {
      if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
    }
    return this.kernel.losses.droppedAtShutdown;
  }

  #flush(actors: Iterable<Actor>, final: boolean): Promise<unknown> {
    return Promise.all([...actors].flatMap((actor) => flushed(actor, final) ?? []));
  }

  #entry(row: number): Entry {
    const entry = this.entries.get(row);
    if (entry) return entry;
    throw new BusError('REFUSED', 'The module is not running');
  }

  #withRecipe(row: number): Entry {
    const entry = this.#entry(row);
    entry.recipe = this.#prepared.get(row) ?? entry.recipe;
    this.#prepared.delete(row);
    return entry;
  }
}
