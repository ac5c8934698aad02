import type { ErrorRecord } from '../errors/error-record.js';
import type { Actor, Owner } from '../kernel/actor.js';
import { Directory } from '../kernel/directory.js';
import type { Addressee, Kernel } from '../kernel/kernel.js';
import type { Logger } from '../log/logger.js';
import type { Recipe } from '../manifest/recipe.js';
import type { Spec } from '../manifest/spec.js';
import type { Counters } from '../shared/module-table.js';
import { type Instance, Stage } from './instance.js';

/** What an entry may ask of the host. */
export interface Supervisor {
  stopSystem(exitCode: number): void;
  /** Stops the system because something has failed too often. */
  escalate(reason: string, cause: ErrorRecord): void;
}

/** An entry, as the host gives it to one thread. */
export interface Assignment {
  readonly row: number;
  readonly spec: Spec;
  readonly names: readonly string[];
  /** Run the class's `static companion` in its place. */
  readonly isCompanion: boolean;
  /** Set in a thread that replaces a dead one. */
  readonly legacy?: { readonly wasRunning: boolean; readonly formerIds: readonly number[] };
}

/** A manifest entry at work in one thread: it launches instances, and decides what follows when one ends. */
export abstract class Entry implements Owner, Addressee {
  readonly spec: Spec;
  readonly row: number;
  readonly label: string;
  readonly group: string;
  readonly capacity: Owner['capacity'];
  readonly counters: Counters;
  readonly log: Logger;
  /** Those that have been launched and have not ended. */
  readonly instances = new Directory<Instance>();
  spareMailbox: Owner['spareMailbox'];
  /** Set before the stage moves. */
  recipe!: Recipe;
  stage = Stage.Placed;
  /** Nothing more is launched. */
  isStopping = false;

  constructor(
    readonly kernel: Kernel,
    readonly supervisor: Supervisor,
    readonly assignment: Assignment,
  ) {
    ({ spec: this.spec, row: this.row } = assignment);
    ({ label: this.label, group: this.group, capacity: this.capacity } = this.spec);
    this.counters = kernel.shared.modules.row(this.row);
    this.log = kernel.logs.logger({ group: this.group, module: this.label });
  }

  get config(): unknown {
    return this.recipe.config;
  }

  get receiver(): Actor | undefined {
    return undefined;
  }

  /** Lets its instances run the hooks up to a stage, and waits for those of a static one. */
  abstract advance(stage: Stage): Promise<void>;

  /** Replaces its instances with fresh ones, or for a dynamic entry with none. */
  abstract restart(): Promise<void>;

  /** Launches what triggers have asked for by now, as far as its limit allows, and a mailbox's worth at most. */
  catchUp?(): void;

  /** Stops launching, and aborts the instances' signals. */
  beginStop(): void {
    this.isStopping = true;
    for (const instance of this.instances) instance.abort();
  }

  async goDown(): Promise<void> {
    await this.forEach((instance) => instance.goDown());
  }

  async destroy(): Promise<void> {
    await this.forEach((instance) => instance.destroy('stopped'));
  }

  /** An instance has called `deleteMe()`, and is to take no more messages. */
  onDeleted(instance: Instance): void {
    instance.close();
  }

  onCrash(instance: Instance, error: unknown, what: string): void {
    this.kernel.reportCrash(this, error, what);
    instance.close();
  }

  onUp?(instance: Instance): void;

  onEnded?(instance: Instance): void;

  onMailForDormant?(): void;

  /** Calls each instance, the newest first, and waits for them all. */
  protected forEach(call: (instance: Instance) => Promise<void> | undefined): Promise<unknown> {
    return Promise.all([...this.instances].reverse().flatMap((instance) => call(instance) ?? []));
  }
}
