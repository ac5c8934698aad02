import type { Launcher, ManifestEntry } from './launch.js';
import type { Path } from './problem.js';

export interface RestartLimit {
  readonly max: number;
  readonly within: number;
}

/** Where a thread gets an entry's class and config. */
export type Origin = DirectOrigin | ImportedOrigin;

/** From the entry itself. It can go to another thread only if `module` is a string. */
export interface DirectOrigin {
  readonly module: ManifestEntry['module'];
  readonly config?: unknown;
  readonly base: string;
}

/** From the thread's own import of the manifest, which must come out as the host's did. */
export interface ImportedOrigin {
  readonly manifest: string;
  readonly index: number;
  readonly fingerprint: string;
  /** Set once the entry has been loaded. If the file differs then, `key` finds the class and `snapshot` the config. */
  readonly mayBeEdited?: boolean;
  readonly key: string;
  readonly snapshot: { readonly config: unknown } | undefined;
}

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
  return `group ${JSON.stringify(group)}, module ${JSON.stringify(label)}`;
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

/** The module of a spec in the thread that read the manifest. */
export function moduleOf({ origin }: Spec): DirectOrigin['module'] | undefined {
  return 'module' in origin ? origin.module : undefined;
}
