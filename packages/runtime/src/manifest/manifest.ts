import type { Duration } from '../time/duration.js';
import type { ManifestEntry } from './launch.js';
import { noteDefined } from './reimport.js';
import type { Size } from './size.js';

/** How many failures are put up with in a span of time. One more stops the system; `'never'` allows none. */
export type RestartPolicy = 'never' | { readonly max?: number; readonly within?: Duration };

/** What a manifest says for all of its groups, and a group for itself. */
export interface Supervision {
  /** For modules that crash and threads that die. Default: 5 in 30 s. */
  readonly restart?: RestartPolicy;
  /** How long a worker thread may be blocked before it is reported. Default 10 s; may be `Infinity`. */
  readonly stuckAfter?: Duration;
  /** Whether a blocked thread is also ended and replaced. Default `'report'`. */
  readonly onStuck?: 'report' | 'replace';
}

/** Modules that share a thread. */
export interface Group extends Supervision {
  readonly modules: readonly ManifestEntry[];
  /** `'main'`, or a name that other groups may share. By default the group has a worker thread to itself. */
  readonly thread?: string;
  /** The most heap that its worker thread, and each of its pool threads, may use before it is replaced. */
  readonly memoryLimit?: Size;
}

export type Groups = Readonly<Record<string, Group>>;

/** Which modules a system has, when each is launched, and where it runs. */
export interface Manifest<Params = never> extends Supervision {
  /** `import.meta.url` of the file whose default export this is. Worker threads import it for themselves. */
  readonly url?: string | URL;
  /** As a function, it is given the system's `params`, and must give the same result in every thread. */
  readonly groups: Groups | ((params: Params) => Groups);
  /** How much one sender may have waiting for one receiver before it gets `OVERLOADED`. Default 64 MiB. */
  readonly senderLimit?: Size;
  /** How long the imports, `onInit` and `onGroupReady` may take in all. Default 20 s. */
  readonly startTimeout?: Duration;
}

/** Gives a manifest its type. It is checked when a system starts. */
export function defineManifest<Params = { args: string[] }>(manifest: Manifest<Params>): Manifest<Params> {
  noteDefined(manifest);
  return manifest;
}

export function groupsOf({ groups }: Manifest, params: unknown): Groups {
  return typeof groups === 'function' ? groups(params as never) : groups;
}
