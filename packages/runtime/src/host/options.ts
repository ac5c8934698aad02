import type { Agent } from '../control/agent.js';
import type { Remote } from '../control/commands.js';
import type { World } from '../kernel/kernel.js';
import type { LogLevel } from '../log/logger.js';
import type { Groups } from '../manifest/manifest.js';
import type { ReadManifest } from '../manifest/read-manifest.js';

export interface SystemOptions<Params = never> {
  /** With `'none'`, every group runs in the calling thread, with the same results. Default `'workers'`. */
  threads?: 'workers' | 'none';
  /** Plain data for a manifest whose `groups` is a function. Default `{ args: [] }`. */
  params?: Params;
  /**
   * Groups to run beside the manifest's own, such as tools. A reload keeps them. A worker thread can load only a
   * module that is given as `'file#Export'`.
   */
  extraGroups?: Groups;
  /** Default: the environment's `RINGBUS_LOG`, or else `'info'`. */
  logLevel?: LogLevel;
  /** For a bundled application: where its bundle of `'ringbus/worker'` is. */
  workerEntry?: string | URL;
}

/** A simulation's part in the host's work. */
export interface Rig {
  /** Work that takes real time, such as an import. The simulation stands still until it is done. */
  outside<T>(work: Promise<T>): Promise<T>;
  /** The manifest that is being read, as the simulation wants it run. */
  adapt(reading: Promise<ReadManifest>): Promise<ReadManifest>;
  /** How the host gives commands to an agent in its own thread. */
  reach(agent: Agent): Remote<Agent>;
}

/** What only the runtime's own test kit and tests may set. */
export interface HostOptions extends Omit<SystemOptions<unknown>, 'threads'> {
  /** With `'simulated'`, each group has its own kernel and rings, all in the calling thread. */
  threads?: SystemOptions['threads'] | 'simulated';
  world?: World;
  rig?: Rig;
  ringCapacity?: number;
}
