import { messageOf, recordError } from '../errors/error-record.js';
import type { ModuleClass } from '../modules/module.js';
import { changedKeys, withKeys } from './config/changes.js';
import type { CheckedConfig } from './config/check-config.js';
import { entryWithKey, fingerprint } from './identity.js';
import { groupsOf, type Groups } from './manifest.js';
import { type Facts, factsOf, loadClass } from './module-class.js';
import { type Path, type Problem, Refusal } from './problem.js';
import { importManifest } from './reimport.js';
import { describe, type DirectOrigin, type Origin, type Spec } from './spec.js';

export type { Facts };

/** What it takes to make an instance of an entry. */
export interface Recipe {
  readonly Class: ModuleClass;
  readonly config: unknown;
}

/** What a reload would do to an entry's config, by top-level key. */
export interface ConfigReview {
  readonly changed: string[];
  /** Changed in the manifest, but not reloadable. */
  readonly fixed: string[];
  readonly problems: Problem[];
}

interface Loaded extends Recipe {
  readonly facts: Facts;
  /** Absent if the config has problems. */
  readonly checked?: { readonly inEffect: CheckedConfig; readonly latest: CheckedConfig };
}

/** Loads entries' classes and checks their configs, in the thread that will run them. */
export class Recipes {
  readonly #imported = new Map<string, Groups>();

  constructor(private readonly params: unknown) {}

  /** Adds to `problems` if the recipe must not be used. It gives `undefined` if not even the class can be had. */
  async load(spec: Spec, problems: Problem[]): Promise<Loaded | undefined> {
    const before = problems.length;
    const complain = (path: Path, message: string, cause?: Problem['cause']): void =>
      void problems.push({ path: [...spec.path, ...path], message: `${describe(spec)}: ${message}`, cause });
    try {
      const { module, config, base } = await this.#resolve(spec.origin, spec.group);
      const Class = await loadClass(module, base);
      const facts = factsOf(Class);
      const checker = Class.config === undefined ? undefined : await import('./config/check-config.js');
      const configure = (given: unknown, context = ''): CheckedConfig => {
        const checked = checker?.checkConfig(Class.config!, given) ?? {
          input: given,
          value: given,
          issues: [],
        };
        for (const { path, message } of checked.issues)
          complain(['config', ...path], `${['config', ...path].join('.')}: ${message}${context}`);
        return checked;
      };
      let inEffect = configure(config);
      const latest = spec.revision
        ? configure((await this.#resolve(spec.revision, spec.group)).config)
        : inEffect;
      if (latest !== inEffect && problems.length === before) {
        const mixed = withKeys(inEffect.input, latest.input, Class.reloadable);
        inEffect = configure(mixed, ' (the keys that are not reloadable keep their old values)');
      }
      const checked = problems.length === before ? { inEffect, latest } : undefined;
      return { Class, config: inEffect.value, facts, checked };
    } catch (error) {
      if (error instanceof Refusal) complain(['module'], error.message);
      else complain(['module'], `it could not be loaded: ${messageOf(error)}`, recordError(error));
      return undefined;
    }
  }

  /** Checks the config that a reload has found for an entry. `revise` gives a running config the reloadable keys. */
  async review(
    spec: Spec,
    revision: Origin,
  ): Promise<ConfigReview & { revise: (config: unknown) => unknown }> {
    const problems: Problem[] = [];
    const now = (await this.load(spec, problems))?.checked;
    const next = now && (await this.load({ ...spec, revision }, problems));
    if (!now || !next?.checked) return { changed: [], fixed: [], problems, revise: (config) => config };
    const { inEffect, latest } = next.checked;
    return {
      changed: changedKeys(now.inEffect, inEffect),
      fixed: changedKeys(inEffect, latest),
      problems,
      revise: (config) => withKeys(config, next.config, next.Class.reloadable),
    };
  }

  async #resolve(origin: Origin, group: string): Promise<DirectOrigin> {
    if ('base' in origin) return origin;
    const { manifest: base, index, snapshot } = origin;
    const groups = this.#imported.get(base) ?? (await this.#import(base));
    const [theirs, ours] = [origin.fingerprint, fingerprint(groups, group, index)];
    if (ours === theirs) return { ...groups[group]!.modules[index]!, base };
    // A thread that starts late may find the file edited, which must not change what the system runs.
    const edited = origin.mayBeEdited && entryWithKey(groups, origin.key);
    if (edited) return { ...edited, ...snapshot, base };
    // The config is not shown, since it may hold secrets.
    const what = ours.split('\n')[0] === theirs.split('\n')[0] ? 'its config' : 'the list of modules';
    throw new Refusal(
      `${what} came out differently when its thread imported ${base}. The manifest must be that ` +
        "file's default export, and the same each time: pass what is known only at run time as params",
    );
  }

  async #import(url: string): Promise<Groups> {
    const manifest = await importManifest(url, { isRepeat: true });
    if (manifest?.groups === undefined)
      throw new Refusal(`its thread found no manifest as the default export of ${url}`);
    const groups = groupsOf(manifest, this.params);
    this.#imported.set(url, groups);
    return groups;
  }
}
