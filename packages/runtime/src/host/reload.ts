import { isDeepStrictEqual } from 'node:util';
import { moduleIdOf } from '../manifest/identity.js';
import type { EntryPlan } from '../manifest/plan.js';
import { badManifest, type Problem } from '../manifest/problem.js';
import { moduleOf } from '../manifest/spec.js';
import type { PayloadOf } from '../messages/message.js';
import { Reconfigured } from '../messages/notices.js';
import { exchange } from './change.js';
import { answerOf, inTime } from './patience.js';
import { Deployed } from './placement.js';
import type { Runtime } from './runtime.js';

export type Reload = PayloadOf<typeof Reconfigured>;

/** What an entry is, apart from its config. None of it can change while it runs. */
const FIXED: Record<string, (plan: EntryPlan) => unknown> = {
  module: ({ spec }) => moduleIdOf(moduleOf(spec)),
  launcher: ({ spec }) => spec.launcher,
  trigger: ({ spec }) => spec.trigger,
  group: ({ spec }) => spec.group,
  restart: ({ spec }) => spec.restart,
  mailbox: ({ spec }) => spec.capacity,
  limit: ({ spec }) => spec.limit,
  needs: ({ spec }) => spec.needs,
  thread: ({ group }) => group.thread,
  memoryLimit: ({ group }) => group.memoryLimit,
  stuckAfter: ({ group }) => group.stuckAfter,
  onStuck: ({ group }) => group.onStuck,
};

/** What a reload means for an entry that stays. */
interface Review {
  readonly entry: Deployed;
  /** The plan to take its reloadable keys from, if any of them has changed. */
  readonly revised: EntryPlan | undefined;
  /** The keys whose changes need a restart. */
  readonly fixed: string[];
}

/**
 * Reads the manifest again and applies the difference, all of it or none. New configs go out last, because they
 * have been checked and cannot fail, whereas a new module's `onInit` can.
 */
export async function reload(runtime: Runtime): Promise<Reload> {
  const { deployment, kernel } = runtime;
  const plan = await inTime(runtime, runtime.reread());
  const { problems } = plan;
  if (problems.length > 0) throw badManifest(problems, plan.locate);

  const next = new Map(plan.entries.map((entry) => [entry.key, entry]));
  const listed = deployment.entries.filter(({ isFromManifest }) => isFromManifest);
  const known = new Set(listed.map((entry) => entry.plan.key));
  const kept = listed.filter((entry) => next.has(entry.plan.key));
  const removed = listed.filter((entry) => !next.has(entry.plan.key));
  const added = plan.entries.filter(({ key }) => !known.has(key)).map((entry) => new Deployed(entry, true));

  const reviews = await Promise.all(
    kept.map((entry) => review(runtime, entry, next.get(entry.plan.key)!, problems)),
  );
  await exchange(runtime, { added, removed }, plan, problems);
  runtime.plan = plan;
  const changed = reviews.filter(({ revised }) => revised);
  await Promise.all(changed.map((each) => reconfigure(runtime, each)));
  runtime.checkRunning();

  const needsRestart = reviews.flatMap(({ entry, fixed }) =>
    fixed.map((key) => ({ module: entry.spec.label, key })),
  );
  if (plan.senderLimit !== kernel.settings.senderLimit)
    needsRestart.push({ module: 'system', key: 'senderLimit' });
  const labels = (entries: Deployed[]): string[] => entries.map(({ spec }) => spec.label);
  const result = {
    changed: labels(changed.map(({ entry }) => entry)),
    loaded: labels(added),
    unloaded: labels(removed),
    needsRestart,
  };
  kernel.announce(Reconfigured, result);
  return result;
}

async function review(
  runtime: Runtime,
  entry: Deployed,
  revised: EntryPlan,
  problems: Problem[],
): Promise<Review> {
  // Problems are to point into the file as it is now.
  entry.spec = { ...entry.spec, path: revised.spec.path };
  const fixed = Object.keys(FIXED).filter(
    (key) => !isDeepStrictEqual(FIXED[key]!(entry.plan), FIXED[key]!(revised)),
  );
  if (fixed.includes('module') || fixed.includes('group')) return { entry, revised: undefined, fixed };
  // A stopped entry is checked too, at its home: it will start with this config.
  const place = entry.workplaces[0] ?? entry.home;
  const asking = place.thread.agent.review(place.assignment, place.originOf(revised));
  const config = await answerOf(runtime, entry.spec.label, 'whether its config is right', asking);
  problems.push(...config.problems);
  return {
    entry,
    revised: config.changed.length > 0 ? revised : undefined,
    fixed: [...fixed, ...config.fixed],
  };
}

/** A thread that dies meanwhile is replaced by one with the new config, and a hook that hangs has the config already. */
async function reconfigure(runtime: Runtime, { entry, revised }: Review): Promise<void> {
  entry.revision = revised;
  const placements = entry.placements.filter(({ isPlaced, isFront }) => isPlaced && !isFront);
  const hooks = placements.map(async (place) => {
    // Only one thread has been asked so far, and a pool may have grown since.
    await place.thread.agent.review(place.assignment, place.originOf(revised!));
    await place.thread.agent.reconfigure(place.row);
  });
  await answerOf(runtime, entry.spec.label, 'onReconfigure', Promise.allSettled(hooks)).catch(
    (error: Error) => {
      if (!runtime.isStopping) runtime.kernel.agent.owner.log.warn(error.message);
    },
  );
}
