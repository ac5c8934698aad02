import type { World } from '../kernel/kernel.js';
import type { LogLevel } from '../log/logger.js';

export interface SystemOptions<Params = unknown> {
  /** With `'none'`, every group runs in the calling thread, with the same results. Default `'workers'`. */
  threads?: 'workers' | 'none';
  /** Plain data for a manifest whose `groups` is a function. Default `{ args: [] }`. */
  params?: Params;
  /** Default: the environment's `RINGBUS_LOG`, or else `'info'`. */
  logLevel?: LogLevel;
  /** For a bundled application: where its bundle of `'ringbus/worker'` is. */
  workerEntry?: string | URL;
}

/** What only the runtime's own test kit and tests may set. */
export interface HostOptions extends Omit<SystemOptions, 'threads'> {
  /** With `'simulated'`, each group has its own kernel and rings, all in the calling thread. */
  threads?: SystemOptions['threads'] | 'simulated';
  world?: World;
  ringCapacity?: number;
}
