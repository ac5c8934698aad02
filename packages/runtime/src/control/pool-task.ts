import { once } from 'node:events';
import { MessageChannel, type MessagePort, parentPort, threadId } from 'node:worker_threads';
import { Stage } from '../launchers/instance.js';
import { type Handover, PoolBackEntry } from '../launchers/pool-entries.js';
import type { Agent } from './agent.js';
import { type Boot, join } from './boot.js';
import { until } from './drain.js';

/** How a pool thread asks the host for a slot. Piscina starts threads as it sees fit, so the host cannot offer one. */
export interface Enlistment {
  readonly ringbus: { readonly threadId: number; readonly port: MessagePort };
}

let joined: Promise<Agent | undefined> | undefined;
let entry: PoolBackEntry | undefined;

/** Runs a trigger's instance to its end. Without a trigger, it only makes the thread warm. */
export async function runTask(trigger: Handover | undefined): Promise<boolean> {
  const kernel = (await (joined ??= enlist()))?.kernel;
  if (kernel === undefined || trigger === undefined) return false;
  await until(
    kernel,
    () => kernel.isStopping || (entry !== undefined && (entry.stage >= Stage.Started || entry.isStopping)),
  );
  const launched = entry !== undefined && (await entry.run(trigger));
  // The main thread is about to tell the requester that the instance has gone, which must follow its replies.
  await until(kernel, kernel.mesh.backlogMark());
  return launched;
}

/** Gives `undefined` if the system is stopping, and wants no more threads. */
async function enlist(): Promise<Agent | undefined> {
  const { port1, port2: port } = new MessageChannel();
  parentPort!.postMessage({ ringbus: { threadId, port } } satisfies Enlistment, [port]);
  const [boot] = (await once(port1, 'message')) as [Boot | null];
  port1.close();
  if (boot === null) return undefined;
  const agent: Agent = await join(
    boot,
    (assignment) => (entry = new PoolBackEntry(agent.kernel, agent.supervisor, assignment)),
  );
  return agent;
}
