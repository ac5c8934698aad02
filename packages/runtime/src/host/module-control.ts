import type { ManifestEntry } from '../manifest/launch.js';
import type { Management, ModuleDescription } from './management.js';

/**
 * The modules of a running system, by the names that `list` gives. Changes are made one at a time. They reject with
 * `NO_RECEIVER` for an unknown name, and with `REFUSED` if the module's `canStop()` or another's `needs` forbids them.
 */
export interface ModuleControl {
  /** In the order of their start. */
  list(): ModuleDescription[];
  /**
   * Adds an entry to a group, new or not, and gives its name once it is up. For a worker thread, give the module
   * as `'file#Export'`. If it fails, nothing has changed.
   */
  load(group: string, entry: ManifestEntry): Promise<string>;
  /** Ends its instances as a shutdown would, and launches no more until `start`. */
  stop(name: string): Promise<void>;
  start(name: string): Promise<void>;
  /** Replaces its instance with a fresh one, which inherits its mail. Dynamic instances just end. */
  restart(name: string): Promise<void>;
  /** Stops it and forgets it. A thread that is left empty ends. */
  unload(name: string): Promise<void>;
  /** What its `onQuery` answers, a line for each instance. */
  query(name: string, text: string): Promise<string>;
}

export function moduleControl(management: () => Management): ModuleControl {
  return {
    list: () => management().list(),
    load: async (group, entry) => management().load(group, entry),
    stop: async (name) => management().stop(name),
    start: async (name) => management().start(name),
    restart: async (name) => management().restart(name),
    unload: async (name) => management().unload(name),
    query: async (name, text) => management().query(name, text),
  };
}
