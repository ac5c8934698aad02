import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Instance } from '../launchers/instance.js';
import type { Interface } from '../messages/interface.js';
import { actorOf, Endpoint } from './endpoint.js';

/** Set only while a constructor runs, so that a subclass needs no constructor and its fields can use the bus. */
let constructing: Instance | undefined;

/**
 * The base class of every module. A manifest entry launches it; it is never constructed by hand. Each hook may be
 * async, and they run in the order in which they are listed here, once each.
 */
export abstract class Module<Config = undefined> extends Endpoint {
  constructor() {
    if (constructing === undefined) {
      throw new TypeError(`${new.target.name} is a module: put it in a manifest instead of constructing it`);
    }
    super(constructing);
    constructing = undefined;
  }

  /** Its manifest entry's `config`, after the class's `static config` schema if there is one. */
  get config(): Config {
    return instanceOf(this).entry.config as Config;
  }

  /** The bus is usable. No message is handled until it has finished. */
  onInit(): void | Promise<void> {}

  /** Every static module of the group has finished `onInit`. */
  onGroupReady(): void | Promise<void> {}

  /** Every static module of the system has. `start()` resolves after these. */
  onSystemReady(): void | Promise<void> {}

  /** Shutdown has begun and `signal` is aborted. The bus and the services still work. */
  onGoingDown(): void | Promise<void> {}

  /** The last call, after a shutdown, `deleteMe()` or a crash, if `onInit` had finished. The bus is gone. */
  onDestroy(): void | Promise<void> {}

  /** A reload has changed keys that `static reloadable` lists. `this.config` is `next` already. */
  onReconfigure?(next: Config, previous: Config): void | Promise<void>;

  /** Answers an operator's free-form command. */
  onQuery?(text: string): string | Promise<string>;

  /** Asked before an operator stops, restarts or unloads this module, but not at shutdown. `false` refuses. */
  canStop?(): boolean | Promise<boolean>;

  /**
   * Ends this instance. It takes no more messages, its `signal` aborts, and `onDestroy` runs when its handlers
   * have finished. In a static module it is an error.
   */
  deleteMe(): void {
    instanceOf(this).deleteMe();
  }

  /** Begins the shutdown of the whole system. `ringbus run` exits with the first code given. */
  stopSystem(exitCode = 0): void {
    if (!Number.isInteger(exitCode) || exitCode < 0 || exitCode > 255) {
      throw new RangeError('An exit code is a whole number from 0 to 255');
    }
    instanceOf(this).entry.supervisor.stopSystem(exitCode);
  }

  /** Leaves messages in the mailbox until `resume()` or shutdown. Replies still arrive; senders pause when it is full. */
  suspend(): void {
    instanceOf(this).setSuspended(true);
  }

  resume(): void {
    instanceOf(this).setSuspended(false);
  }
}

/** What a module says about itself, for operators and for version ranges in `needs`. */
export interface ModuleInfo {
  readonly version?: string;
  readonly description?: string;
  readonly author?: string;
  readonly url?: string;
}

/** A subclass of {@link Module}, and the static fields that it may have. */
export interface ModuleClass<Config = unknown> {
  new (): Module<Config>;
  /** Checks and completes the entry's `config`. It must be synchronous. */
  readonly config?: StandardSchemaV1;
  /** The keys of `config` that a reload may change while the module runs. */
  readonly reloadable?: readonly string[];
  /** `'main'` takes the module's whole group to the main thread. */
  readonly thread?: string;
  /** Makes it a service: clients reach it by this name whatever its entry is called, and it goes down last. */
  readonly service?: string;
  /** The modules that start before it and stop after it: names, or names with version ranges. */
  readonly needs?: Needs;
  readonly provides?: readonly Interface[];
  readonly info?: ModuleInfo;
  /** A module to run in every thread, with this entry's config, from before the first `onInit`. For taps. */
  readonly companion?: ModuleClass;
}

/** Names of modules, or version ranges by name, such as `{ store: '^2.1' }`. */
export type Needs = readonly string[] | Readonly<Record<string, string>>;

/** @internal */
export function construct(Class: ModuleClass, instance: Instance): Module<unknown> {
  constructing = instance;
  try {
    return new Class();
  } finally {
    constructing = undefined;
  }
}

function instanceOf(module: Module<unknown>): Instance {
  return actorOf(module) as Instance;
}
