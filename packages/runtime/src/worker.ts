// What every worker thread runs first. A group's thread joins at once; a pool thread, with its first task.
import { workerData } from 'node:worker_threads';
import { type Boot, join } from './control/boot.js';
import type { Handover } from './launchers/pool-entries.js';

const boot = (workerData as { ringbus?: Boot } | null)?.ringbus;
// Not awaited: piscina loads this file with `require`, and needs generated code for one with a top-level await.
if (boot) void join(boot);

/** The task of a pool thread. It is for piscina to call. */
export default async function runInPool(trigger: unknown): Promise<boolean> {
  const { runTask } = await import('./control/pool-task.js');
  return runTask(trigger as Handover | undefined);
}
