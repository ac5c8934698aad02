import type { EntryPlan } from '../manifest/plan.js';
import type { ReadManifest } from '../manifest/read-manifest.js';
import { isClass } from '../manifest/spec.js';
import { suggestion } from '../manifest/suggestion.js';
import type { ModuleClass } from '../modules/module.js';

/** Classes to run in place of others, by the entry's `name`, or for an entry without one by its class's. */
export type Fakes = Readonly<Record<string, ModuleClass>>;

/** The plan with other classes in some entries. The classes that they replace are never imported. */
export function withFakes(plan: ReadManifest, fakes: Fakes): ReadManifest {
  const labels = plan.entries.map(({ spec }) => spec.label);
  const problems = Object.entries(fakes).flatMap(([label, Fake]) => {
    if (!isClass(Fake))
      return { path: [], message: `The fake for "${label}" is not a class that extends Module` };
    if (labels.includes(label)) return [];
    const hint = suggestion(label, labels) || ` It has ${labels.join(', ') || 'none'}`;
    return {
      path: [],
      message: `There is a fake for "${label}", but the manifest has no such module.${hint}`,
    };
  });
  if (problems.length > 0) return { ...plan, problems: [...plan.problems, ...problems] };
  const entries = plan.entries.map((entry) =>
    Object.hasOwn(fakes, entry.spec.label) ? replace(entry, fakes[entry.spec.label]!) : entry,
  );
  return { ...plan, entries };
}

function replace(entry: EntryPlan, Fake: ModuleClass): EntryPlan {
  const { spec } = entry;
  // An entry without a name goes by its class's, in `needs`, in traces and in `crash`.
  const module = Object.defineProperty(class extends Fake {}, 'name', { value: spec.label });
  return { ...entry, spec: { ...spec, origin: { ...spec.origin, module } } };
}
