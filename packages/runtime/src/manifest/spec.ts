import { inspect } from 'node:util';
import type { Launcher, ManifestEntry } from './launch.js';
import type { Groups } from './manifest.js';
import type { Path } from './problem.js';

export interface RestartLimit {
  readonly max: number;
  readonly within: number;
}

/** Where a thread gets an entry's class and config. */
export type Origin =
  /** From the entry itself. It can go to another thread only if `module` is a string. */
  | { readonly module: ManifestEntry['module']; readonly config: unknown; readonly base: string }
  /** From the thread's own import of the manifest, which must come out as the host's did. */
  | { readonly manifest: string; readonly index: number; readonly fingerprint: string };

/** A checked entry with its defaults filled in. */
export interface Spec {
  readonly path: Path;
  readonly group: string;
  readonly launcher: Launcher;
  /** What to call it: its name, else its class's where that is known, else its place in the group. */
  readonly label: string;
  readonly name: string | undefined;
  readonly trigger: string | undefined;
  readonly restart: RestartLimit;
  readonly capacity: { readonly messages: number; readonly bytes: number };
  readonly limit: number;
  readonly needs: Readonly<Record<string, string>>;
  readonly origin: Origin;
  /** After a reload, where the values of the reloadable keys come from. */
  readonly revision?: Origin;
}

export function describe({ group, label }: Pick<Spec, 'group' | 'label'>): string {
  return `group "${group}", module "${label}"`;
}

/** The name of an entry's class, if that can be told without importing anything. */
export function classNameOf(module: unknown): string | undefined {
  if (typeof module === 'string') return /#([^#/]+)$/.exec(module)?.[1];
  return (isClass(module) && module.name) || undefined;
}

export function isClass(value: unknown): value is new () => unknown {
  return (
    typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  );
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
    trigger: (trigger as { name?: string })?.name,
  };
  const limits = { depth: 16, maxArrayLength: 10_000, sorted: true, compact: true, breakLength: Infinity };
  return `${JSON.stringify(parts)}\n${inspect(config, limits)}`;
}
