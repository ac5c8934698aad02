import type { Facts } from './module-class.js';
import type { Spec } from './spec.js';

/** What operators call the host. */
export const HOST_LABEL = 'system';

/** Gives each new entry a label that no other has: its name, or else its class's, with a number if need be. */
export function label(
  added: readonly { spec: Spec; facts?: Facts }[],
  others: readonly { spec: Spec }[],
): void {
  const taken = new Set([
    HOST_LABEL,
    ...others.map(({ spec }) => spec.label),
    ...added.map(({ spec }) => spec.name),
  ]);
  const numbers = new Map<string, number>();
  for (const entry of added) {
    const stem = entry.facts?.className || entry.spec.label;
    let label = entry.spec.name ?? stem;
    let number = numbers.get(stem) ?? 1;
    while (entry.spec.name === undefined && taken.has(label)) label = `${stem}#${++number}`;
    numbers.set(stem, number);
    taken.add(label);
    entry.spec = { ...entry.spec, label };
  }
}
