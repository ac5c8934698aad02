import { BusError } from '../errors/bus-error.js';
import { badManifest, type Problem } from '../manifest/problem.js';
import type { ReadManifest } from '../manifest/read-manifest.js';
import { describe } from '../manifest/spec.js';
import { answerOf, inTime, unlessStopped } from './patience.js';
import type { Deployed } from './placement.js';
import type { StartOrder } from './preparation.js';
import type { Runtime } from './runtime.js';

/** What failed to start may have done so by hanging, and an operator is waiting to hear. */
const ROLLBACK_MS = 1000;

/**
 * Adds entries to a running system and removes others, all or none. Those that go are stopped before the new ones
 * start, which may want their ports, and are started again if one of those fails.
 */
export async function exchange(
  runtime: Runtime,
  { added, removed }: { added: Deployed[]; removed: Deployed[] },
  plan: ReadManifest,
  problems: Problem[],
): Promise<void> {
  const { deployment } = runtime;
  const before = deployment.order;
  const stay = deployment.entries.filter((entry) => !removed.includes(entry));
  const running = removed.filter(({ isStopped }) => !isStopped);
  try {
    const order = await inTime(runtime, deployment.prepare(added, stay, plan, problems));
    if (problems.length > 0) throw badManifest(problems, plan.locate);
    for (const entry of added) assertNeedsRun(entry, order.get(entry)!);
    for (const entry of running) await assertCanStop(runtime, entry);
    await deployment.retire(running.toReversed());
    await bringUp(runtime, order);
  } catch (error) {
    await deployment.discard(added.toReversed(), ROLLBACK_MS);
    deployment.order = before;
    for (const entry of running.filter(({ isStopped }) => isStopped)) {
      await resume(runtime, entry).catch((cause: unknown) => report(runtime, entry, cause));
    }
    throw explained(error, added);
  }
  await deployment.discard(removed);
}

/** Starts a stopped entry, which stays stopped if that fails. */
export async function resume(runtime: Runtime, entry: Deployed): Promise<void> {
  const { deployment } = runtime;
  assertNeedsRun(entry, entry.needs);
  try {
    await inTime(runtime, deployment.revive(entry));
    entry.isStopped = false;
    await bringUp(runtime, deployment.order);
  } catch (error) {
    await deployment.retire([entry], ROLLBACK_MS);
    throw explained(error, [entry]);
  }
}

export async function assertCanStop(runtime: Runtime, entry: Deployed): Promise<void> {
  await answerOf(runtime, entry.spec.label, 'whether it can stop', entry.assertCanStop());
}

/** `onSystemReady` may take as long as it likes, as at the first start, but other changes do not wait for ever. */
async function bringUp(runtime: Runtime, order: StartOrder): Promise<void> {
  const { deployment, plan } = runtime;
  const placements = await inTime(runtime, deployment.commit(order));
  const ready = unlessStopped(runtime, deployment.ready(placements));
  if (await runtime.within(plan.startTimeout, ready)) return ready;
  ready.catch((cause: unknown) => report(runtime, placements[0]!.entry, cause));
}

/** A start that fails with its thread has failed like any other. */
function explained(error: unknown, entries: Deployed[]): unknown {
  if (!(error instanceof BusError) || error.code !== 'RECEIVER_GONE') return error;
  const modules = entries.map(({ spec }) => describe(spec)).join('; ') || 'the change';
  return new BusError('START_FAILED', `A thread died during the start of ${modules}. The log says why`);
}

function assertNeedsRun({ spec }: Deployed, needs: Deployed[]): void {
  const stopped = needs.find(({ isStopped }) => isStopped);
  if (stopped === undefined) return;
  throw new BusError(
    'REFUSED',
    `${spec.label} needs ${stopped.spec.label}, which is stopped: start that first`,
  );
}

function report({ kernel, isStopping }: Runtime, { spec }: Deployed, err: unknown): void {
  if (!isStopping) kernel.agent.owner.log.error({ err }, `${spec.label} could not be started`);
}
