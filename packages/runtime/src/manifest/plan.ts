import { messageOf, recordError } from '../errors/error-record.js';
import { isPlainData, isRecord } from './config/data.js';
import {
  type Complain,
  DEFAULT_RESTART,
  ENTRY_FIELDS,
  GROUP_FIELDS,
  MANIFEST_FIELDS,
  readFields,
} from './fields.js';
import { fingerprint, keyMaker } from './identity.js';
import { urlOf } from './import-file.js';
import { HOST_LABEL } from './labels.js';
import type { ManifestEntry } from './launch.js';
import { type Groups, groupsOf, type Manifest } from './manifest.js';
import { type Path, type Problem, UNLISTED } from './problem.js';
import { classNameOf, describe, isClass, type Origin, type RestartLimit, type Spec } from './spec.js';

export const MAIN_THREAD = 'main';

const DEFAULTS = {
  senderLimit: 64 * 2 ** 20,
  startTimeout: 20_000,
  capacity: { messages: 1024, bytes: 4 * 2 ** 20 },
  poolThreads: 8,
  supervision: { restart: DEFAULT_RESTART, stuckAfter: 10_000, onStuck: 'report' as 'report' | 'replace' },
};

export interface GroupPlan {
  readonly name: string;
  /** `undefined` for a thread of its own. */
  readonly thread: string | undefined;
  readonly memoryLimit: number | undefined;
  readonly restart: RestartLimit;
  readonly stuckAfter: number;
  readonly onStuck: 'report' | 'replace';
}

export interface EntryPlan {
  /** Stays the same when the manifest is edited around it, so that a reload can tell which entry it is. */
  readonly key: string;
  readonly group: GroupPlan;
  /** For the thread that read the manifest. */
  readonly spec: Spec;
  /** For any other, if there is a way for it to get the class. */
  readonly portable: Origin | undefined;
}

/** A manifest, checked as far as that can be done without importing its modules. */
export interface Plan {
  readonly senderLimit: number;
  readonly startTimeout: number;
  /** What paths to modules are relative to. */
  readonly base: string;
  /** The settings of a group that the manifest does not have. */
  readonly defaults: Omit<GroupPlan, 'name'>;
  readonly groups: GroupPlan[];
  readonly entries: EntryPlan[];
  readonly problems: Problem[];
}

export interface PlanOptions {
  readonly params?: unknown;
  readonly extraGroups?: Groups;
  /** The URL that the manifest was loaded from, if it was. */
  readonly file?: string;
}

/** Checks a manifest and finds every problem. */
export function planOf(manifest: Manifest, { params, extraGroups = {}, file }: PlanOptions): Plan {
  const problems: Problem[] = [];
  const { url, senderLimit, startTimeout, ...rest } = readFields(
    MANIFEST_FIELDS,
    manifest,
    [],
    complainer(problems, 'The manifest'),
  );
  const { restart, stuckAfter, onStuck } = { ...DEFAULTS.supervision, ...rest };
  const source = file ?? (url === undefined ? undefined : urlOf(url));
  const plan: Plan = {
    senderLimit: senderLimit ?? DEFAULTS.senderLimit,
    startTimeout: startTimeout ?? DEFAULTS.startTimeout,
    base: source ?? urlOf('./'),
    defaults: { thread: undefined, memoryLimit: undefined, restart, stuckAfter, onStuck },
    groups: [],
    entries: [],
    problems,
  };
  planGroups(plan, isRecord(manifest) ? readGroups(manifest, params, problems) : {}, 'groups', source);
  planGroups(plan, extraGroups, UNLISTED, undefined);
  return plan;
}

/** Adds groups to a plan. `manifest` is the URL at which another thread can import them, if there is one. */
function planGroups(plan: Plan, groups: Groups, root: string, manifest: string | undefined): void {
  const keyOf = keyMaker();
  for (const [name, given] of Object.entries(groups)) {
    const complain = complainer(plan.problems, `group "${name}"`);
    const { modules = [], ...options } = readFields(GROUP_FIELDS, given, [root, name], complain);
    const group = plan.groups.find((each) => each.name === name) ?? { ...plan.defaults, ...options, name };
    if (!plan.groups.includes(group)) plan.groups.push(group);
    if (isRecord(given) && given.modules === undefined) complain([root, name], 'it has no "modules"');
    for (const [index, entry] of modules.entries()) {
      const planned = planEntry(entry, group, [root, name, 'modules', index], plan.base, plan.problems);
      if (planned === undefined) continue;
      const { config } = entry as ManifestEntry;
      const key = keyOf(name, entry as ManifestEntry);
      const snapshot = manifest && isPlainData(config) ? { config } : undefined;
      const portable =
        manifest && !(planned.portable && snapshot)
          ? { manifest, index, fingerprint: fingerprint(groups, name, index), key, snapshot }
          : planned.portable;
      plan.entries.push({ ...planned, key: `${root} ${key}`, portable });
    }
  }
}

/** Checks one entry. It gives `undefined` if the entry is too broken to look at further. */
export function planEntry(
  entry: unknown,
  group: GroupPlan,
  path: Path,
  base: string,
  problems: Problem[],
): EntryPlan | undefined {
  const given: Partial<ManifestEntry> = isRecord(entry) ? entry : {};
  const className = classNameOf(isClass(entry) ? entry : given.module);
  const label = typeof given.name === 'string' ? given.name : (className ?? `${group.name}[${path.at(-1)}]`);
  const complain = complainer(problems, describe({ group: group.name, label }));
  if (given.launcher === undefined) {
    return void complain(
      path,
      `an entry is made by a launcher, as in launch.static(${className ?? 'Class'})`,
    );
  }
  const { launcher, trigger, name, config, restart, limit, mailbox, needs } = readFields(
    ENTRY_FIELDS,
    entry,
    path,
    complain,
  );
  const { module } = given;
  const isDynamic = launcher === 'dynamic' || launcher === 'dynamicThread';
  const refuse = (key: keyof ManifestEntry, why: string): void => {
    if (given[key] !== undefined) complain([...path, key], `a ${launcher} module has no ${key}: ${why}`);
  };
  if (launcher === undefined) return undefined;
  if (name === HOST_LABEL) complain([...path, 'name'], `the name "${name}" is the host's: choose another`);
  if (launcher === 'static') refuse('trigger', 'it is launched at the start');
  else if (given.trigger === undefined)
    complain(path, `a ${launcher} module needs a trigger: the type that launches it`);
  if (isDynamic) refuse('restart', 'a crash ends that one instance');
  else refuse('limit', 'there is one instance');
  if (typeof module !== 'function' && typeof module !== 'string') {
    return void complain(
      [...path, 'module'],
      `expected a class that extends Module, but got ${typeof module}`,
    );
  }
  const origin = { module, config, base };
  const spec: Spec = {
    path,
    group: group.name,
    launcher,
    label,
    name,
    trigger,
    restart: restart ?? group.restart,
    capacity: { ...DEFAULTS.capacity, ...mailbox },
    limit: limit ?? (launcher === 'dynamicThread' ? DEFAULTS.poolThreads : Infinity),
    needs: needs ?? {},
    origin,
  };
  return { key: String(path), group, spec, portable: typeof module === 'string' ? origin : undefined };
}

function readGroups(manifest: Manifest, params: unknown, problems: Problem[]): Groups {
  try {
    const groups = groupsOf(manifest, params);
    if (isRecord(groups)) return groups;
    problems.push({
      path: ['groups'],
      message: 'The manifest needs "groups": an object with a key for each group',
    });
  } catch (error) {
    const message = `The manifest's groups function threw: ${messageOf(error)}`;
    problems.push({ path: ['groups'], message, cause: recordError(error) });
  }
  return {};
}

function complainer(problems: Problem[], subject: string): Complain {
  return (path, message) => void problems.push({ path, message: `${subject}: ${message}` });
}
