import { inspect } from 'node:util';
import type { ManifestEntry } from './launch.js';
import type { Groups } from './manifest.js';
import { classNameOf, isClass } from './spec.js';

/** Tells one module from another without importing it, and whichever loader has rewritten the manifest's text. */
export function moduleIdOf(module: unknown): string {
  if (typeof module !== 'function') return String(module);
  if (isClass(module)) return module.name;
  const source = String(module);
  const file = /import\s*\(\s*['"`]([^'"`]+)/.exec(source)?.[1] ?? '';
  return `${file}#${/([\w$]+)\W*$/.exec(source)?.[1]}`;
}

/**
 * Gives a function that makes the keys of a manifest's entries, when it is called with each in turn. A key stays the
 * same when the manifest is edited around its entry: it is the name, or else the group and the module.
 */
export function keyMaker(): (group: string, entry: Partial<ManifestEntry>) => string {
  const twins = new Map<string, number>();
  return (group, { name, module }) => {
    const stem = JSON.stringify(typeof name === 'string' ? name : [group, moduleIdOf(module)]);
    twins.set(stem, (twins.get(stem) ?? 0) + 1);
    return `${stem} ${twins.get(stem)}`;
  };
}

export function entryWithKey(groups: Groups, key: string): ManifestEntry | undefined {
  const keyOf = keyMaker();
  for (const [group, { modules }] of Object.entries(groups)) {
    for (const entry of modules) if (keyOf(group, entry) === key) return entry;
  }
  return undefined;
}

/** What two imports of a manifest must agree on, for one entry. */
export function fingerprint(groups: Groups, group: string, index: number): string {
  const { launcher, module, name, trigger, config } = groups[group]?.modules?.[index] ?? {};
  const outline = Object.entries(groups).map(([key, each]) => `${key}: ${each?.modules?.length}`);
  const parts = {
    outline,
    launcher,
    class: classNameOf(module),
    name,
    trigger: (trigger as { name?: string })?.name ?? trigger,
  };
  return `${JSON.stringify(parts)}\n${portrayal(config)}`;
}

/** A text by which to compare values that may hold functions and instances, which no two imports share. */
export function portrayal(value: unknown): string {
  return inspect(value, {
    depth: 16,
    maxArrayLength: 10_000,
    sorted: true,
    compact: true,
    breakLength: Infinity,
  });
}
