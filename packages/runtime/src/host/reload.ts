import { isDeepStrictEqual } from 'node:util';
import type { EntryPlan } from '../manifest/plan.js';
import { badManifest, type Problem } from '../manifest/problem.js';
import { classNameOf } from '../manifest/spec.js';
import type { PayloadOf } from '../messages/message.js';
import { Reconfigured } from '../messages/notices.js';
import { Deployed } from './placement.js';
import type { Runtime } from './runtime.js';

export type Reload = PayloadOf<typeof Reconfigured>;

/** What an entry is, apart from its config. None of it can change while it runs. */
const FIXED: Record<string, (plan: EntryPlan) => unknown> = {
  module: ({ spec: { origin } }) =>
    'module' in origin &&
    (classNameOf(origin.module) ?? '') + String(typeof origin.module === 'string' && origin.module),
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

/** Reads the manifest again and applies the difference. Everything is checked first, so all applies or none does. */
export async function reload(runtime: Runtime, revision: number): Promise<Reload> {
  const { deployment, kernel } = runtime;
  const plan = await runtime.inTime(() => runtime.reread(revision));
  const { problems } = plan;
  if (problems.length > 0) throw badManifest(problems, plan.locate);

  const next = new Map(plan.entries.map((entry) => [entry.key, entry]));
  const listed = deployment.entries.filter(({ isFromManifest }) => isFromManifest);
  const known = new Set(listed.map((entry) => entry.plan.key));
  const removed = listed.filter((entry) => !next.has(entry.plan.key)).reverse();
  const added = plan.entries.filter(({ key }) => !known.has(key)).map((entry) => new Deployed(entry, true));
  const stay = deployment.entries.filter((entry) => !removed.includes(entry));
  const kept = listed.filter((entry) => next.has(entry.plan.key));

  let reviews, order;
  try {
    [reviews, order] = await runtime.inTime(() =>
      Promise.all([
        Promise.all(kept.map((entry) => review(entry, next.get(entry.plan.key)!, problems))),
        deployment.prepare(added, stay, plan, problems),
      ]),
    );
    if (problems.length > 0) throw badManifest(problems, plan.locate);
    for (const entry of removed) await entry.assertCanStop();
  } catch (error) {
    await deployment.discard(added);
    throw error;
  }

  const needsRestart = reviews.flatMap(({ entry, fixed }) =>
    fixed.map((key) => ({ module: entry.spec.label, key })),
  );
  if (plan.senderLimit !== kernel.settings.senderLimit)
    needsRestart.push({ module: 'system', key: 'senderLimit' });
  const changed = reviews.filter((each) => each.changed);
  runtime.plan = plan;
  await deployment.discard(removed);
  for (const { entry, revised } of reviews) entry.revision = revised ?? entry.revision;
  for (const { entry } of changed)
    await Promise.all(entry.workplaces.map(({ thread, row }) => thread.agent.reconfigure(row)));
  try {
    await deployment.ready(await runtime.inTime(() => deployment.commit(order)));
  } catch (error) {
    await deployment.discard(added);
    throw error;
  }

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

interface Review {
  readonly entry: Deployed;
  /** The plan to take its reloadable keys from, unless it is now another module altogether. */
  readonly revised?: EntryPlan;
  readonly changed: boolean;
  /** The keys whose changes need a restart. */
  readonly fixed: string[];
}

async function review(entry: Deployed, revised: EntryPlan, problems: Problem[]): Promise<Review> {
  const fixed = Object.keys(FIXED).filter(
    (key) => !isDeepStrictEqual(FIXED[key]!(entry.plan), FIXED[key]!(revised)),
  );
  if (fixed.includes('module') || fixed.includes('group')) return { entry, changed: false, fixed };
  const results = await Promise.all(
    entry.workplaces.map((each) =>
      each.thread.agent.review(each.row, each.originOf(revised), revised.spec.path),
    ),
  );
  const [first] = results;
  problems.push(...(first?.problems ?? []));
  return {
    entry,
    revised,
    changed: Boolean(first?.changed.length),
    fixed: [...fixed, ...(first?.fixed ?? [])],
  };
}
