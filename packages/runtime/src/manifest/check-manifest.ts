import { MAX_THREADS } from '../shared/thread-table.js';
import { realTime } from '../time/time-source.js';
import { maskSecrets } from './config/secrets.js';
import { moduleIdOf } from './identity.js';
import { label } from './labels.js';
import type { Facts } from './module-class.js';
import { type GroupPlan, MAIN_THREAD, type Plan } from './plan.js';
import { lineOf, located, type Position, type Problem } from './problem.js';
import { type ManifestSource, readManifest } from './read-manifest.js';
import { Recipes } from './recipe.js';
import { describe, moduleOf, type Spec } from './spec.js';
import { startOrder } from './start-order.js';

const IMPORT_TIMEOUT_MS = 20_000;

export interface CheckOptions {
  /** As for `createSystem`. */
  readonly params?: unknown;
  /** Leaves config that looks like a password or a token unmasked in `resolved`. */
  readonly showSecrets?: boolean;
}

/** One thing that is wrong with a manifest. Those of a YAML or JSON file have its path, a line and a column. */
export interface ManifestProblem extends Partial<Position> {
  readonly message: string;
  /** The message after its position, as in `manifest.yaml:4:9: ...`. */
  readonly text: string;
}

/** What `checkManifest` has found. */
export interface ManifestCheck {
  readonly problems: readonly ManifestProblem[];
  /** If there are no problems: the manifest in the form of a JSON file, with every default filled in. */
  readonly resolved?: { readonly groups: Record<string, { readonly modules: readonly object[] }> };
}

interface Checked {
  spec: Spec;
  facts?: Facts;
  config?: unknown;
}

/** Takes the steps of a start as far as they launch nothing, and goes on past every problem. */
export async function check(
  source: ManifestSource,
  { params = { args: [] }, showSecrets = false }: CheckOptions,
): Promise<ManifestCheck> {
  const plan = await within(IMPORT_TIMEOUT_MS, readManifest(source, { params }));
  if (plan === undefined) {
    return report([
      { path: [], message: `The import of the manifest has not finished in ${IMPORT_TIMEOUT_MS} ms` },
    ]);
  }
  const { problems } = plan;
  const recipes = new Recipes(params);
  const entries = await Promise.all(plan.entries.map(({ spec }) => load(recipes, spec, plan)));
  label(entries, []);
  await startOrder(entries, problems);
  checkThreadCount(plan, entries);
  if (problems.length > 0) return report(located(problems, plan.locate));
  return { problems: [], resolved: resolve(plan, entries, showSecrets) };
}

async function load(recipes: Recipes, spec: Spec, { startTimeout, problems }: Plan): Promise<Checked> {
  const complain = (message: string): unknown =>
    problems.push({ path: [...spec.path, 'module'], message: `${describe(spec)}: ${message}` });
  const loading = recipes.load(spec, problems).then((loaded) => ({ spec, ...loaded }));
  const checked = await within(startTimeout, loading);
  if (checked === undefined) complain(`its import has not finished in ${startTimeout} ms`);
  if (checked?.facts?.wantsMain && spec.launcher === 'dynamicThread')
    complain('it must run on the main thread, so it cannot be a dynamicThread module');
  return checked ?? { spec };
}

/** The main thread, one for each group or name, and the first of each pool. */
function checkThreadCount({ groups, problems }: Plan, entries: Checked[]): void {
  const pooled = entries.filter(({ spec }) => spec.launcher === 'dynamicThread');
  const others = entries.filter((entry) => !pooled.includes(entry));
  const workers = groups
    .filter(({ name }) => others.some(({ spec }) => spec.group === name))
    .filter((group) => threadOf(group, entries) !== MAIN_THREAD);
  const count = 1 + new Set(workers.map(({ name, thread }) => thread ?? name)).size + pooled.length;
  if (count <= MAX_THREADS) return;
  const message = `The manifest needs ${count} threads, and there is room for ${MAX_THREADS}: let groups share a thread`;
  problems.push({ path: ['groups'], message });
}

function threadOf({ name, thread }: GroupPlan, entries: Checked[]): string | undefined {
  return entries.some(({ spec, facts }) => spec.group === name && facts?.wantsMain) ? MAIN_THREAD : thread;
}

function report(problems: Problem[]): ManifestCheck {
  return { problems: problems.map((each) => ({ ...each.at, message: each.message, text: lineOf(each) })) };
}

function resolve(plan: Plan, entries: Checked[], showSecrets: boolean): ManifestCheck['resolved'] {
  const entryOf = ({ spec, facts, config }: Checked): object => {
    const { launcher, name, trigger, limit, restart, capacity } = spec;
    return {
      [launcher]: moduleIdOf(moduleOf(spec)),
      name,
      trigger,
      ...(launcher.startsWith('dynamic') ? { limit } : { restart }),
      mailbox: capacity,
      needs: { ...facts?.needs, ...spec.needs },
      config: showSecrets ? config : maskSecrets(config),
    };
  };
  const groups = plan.groups.map((group) => {
    const { name, ...settings } = group;
    const own = entries.filter(({ spec }) => spec.group === name);
    return [name, { ...settings, thread: threadOf(group, own), modules: own.map(entryOf) }] as const;
  });
  const settings = { senderLimit: plan.senderLimit, startTimeout: plan.startTimeout, ...plan.defaults };
  return { ...settings, groups: Object.fromEntries(groups) };
}

function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = realTime.after(ms, () => resolve(undefined));
    void work.then(resolve, reject).finally(cancel);
  });
}
