import type { Problem } from './problem.js';
import type { Facts } from './module-class.js';
import { classNameOf, describe, moduleOf, type Spec } from './spec.js';
import { suggestion } from './suggestion.js';

/** An entry, with its facts unless its class could not be loaded. */
export interface Loaded {
  readonly spec: Spec;
  readonly facts?: Facts;
}

/** The names by which an entry can be sent to. */
export function namesOf({ spec, facts }: Loaded): string[] {
  return [...new Set([spec.name, facts?.service])].filter((name) => name !== undefined);
}

/**
 * Checks what concerns several entries: names, needs and versions. It gives each entry with those that it needs,
 * in the order to start them: services first, then as listed, except that what is needed comes before.
 */
export async function startOrder<T extends Loaded>(
  entries: readonly T[],
  problems: Problem[],
): Promise<Map<T, T[]>> {
  const complain = ({ spec }: T, key: string, message: string): void =>
    void problems.push({ path: [...spec.path, key], message: `${describe(spec)}: ${message}` });

  const byName = new Map<string, T>();
  for (const entry of entries) {
    for (const name of new Set([...namesOf(entry), entry.spec.label])) {
      const first = byName.get(name);
      if (first)
        complain(entry, 'name', `duplicate name "${name}": group "${first.spec.group}" has it already`);
      else byName.set(name, entry);
    }
  }
  // A name that is missing may be that of a class that did not load.
  const isComplete = entries.every(({ spec, facts }) => facts ?? spec.name ?? classNameOf(moduleOf(spec)));

  const needed = new Map<T, T[]>(entries.map((entry) => [entry, []]));
  for (const entry of entries) {
    for (const [name, range] of Object.entries({ ...entry.facts?.needs, ...entry.spec.needs })) {
      const other = byName.get(name);
      const mismatch =
        other?.facts && range !== '*' && (await versionMismatch(other.facts.info.version, range));
      if (other) needed.get(entry)!.push(other);
      else if (isComplete)
        complain(
          entry,
          'needs',
          `it needs "${name}", and there is no such module.${suggestion(name, [...byName.keys()])}`,
        );
      if (mismatch) complain(entry, 'needs', `it needs "${name}" at ${range}, ${mismatch}`);
    }
  }

  const order = new Map<T, T[]>();
  const visit = (entry: T, trail: T[]): void => {
    if (order.has(entry)) return;
    if (trail.includes(entry)) {
      const cycle = [...trail.slice(trail.indexOf(entry)), entry].map(({ spec }) => spec.label);
      return complain(entry, 'needs', `its needs form a cycle: ${cycle.join(' → ')}`);
    }
    for (const other of needed.get(entry)!) visit(other, [...trail, entry]);
    order.set(entry, needed.get(entry)!);
  };
  for (const entry of [...entries.filter(({ facts }) => facts?.service), ...entries]) visit(entry, []);
  return order;
}

async function versionMismatch(version: string | undefined, range: string): Promise<string | undefined> {
  const { default: semver } = await import('semver');
  if (semver.validRange(range) === null) return 'which is not a version range';
  if (version === undefined) return 'but that has no version in its static info';
  if (semver.valid(version) === null) return `but its version, ${version}, is not of the form 1.2.3`;
  return semver.satisfies(version, range) ? undefined : `but that is at ${version}`;
}
