import { messageOf, recordError } from '../errors/error-record.js';
import { Module, type ModuleClass, type ModuleInfo } from '../modules/module.js';
import { checkConfig } from './config.js';
import { enableTypeScript, importFile, namesTypeScript } from './import-file.js';
import type { ModuleSource } from './launch.js';
import { groupsOf, type Groups } from './manifest.js';
import { needsOf } from './needs.js';
import type { Path, Problem } from './problem.js';
import { reimportManifest } from './reimport.js';
import { describe, fingerprint, isClass, type Origin, type Spec } from './spec.js';

/** What it takes to make an instance of an entry. */
export interface Recipe {
  readonly Class: ModuleClass;
  readonly config: unknown;
}

/** What a class says about itself, as data for the host, which may never load it. */
export interface Facts {
  readonly className: string;
  readonly wantsMain: boolean;
  readonly service: string | undefined;
  readonly needs: Record<string, string>;
  readonly provides: string[];
  readonly info: ModuleInfo;
  readonly hasCompanion: boolean;
}

/** A failure whose text is all that the user needs. */
class Refusal extends Error {}

/** Loads entries' classes and checks their configs, in the thread that will run them. */
export class Recipes {
  readonly #imported = new Map<string, Groups>();

  constructor(private readonly params: unknown) {}

  /** Gives `undefined` after adding to `problems`. */
  async load(spec: Spec, problems: Problem[]): Promise<(Recipe & { facts: Facts }) | undefined> {
    const before = problems.length;
    const complain = (path: Path, message: string, cause?: Problem['cause']): void =>
      void problems.push({ path: [...spec.path, ...path], message: `${describe(spec)}: ${message}`, cause });
    const configure = (Class: ModuleClass, given: unknown): unknown => {
      if (Class.config === undefined) return given;
      const { value, issues } = checkConfig(Class.config, given);
      for (const { path, message } of issues)
        complain(['config', ...path], `${['config', ...path].join('.')}: ${message}`);
      return value;
    };
    try {
      const { module, config: given, base } = await this.#resolve(spec.origin, spec.group);
      const Class = assertModule(await importClass(module, base));
      let config = configure(Class, given);
      if (spec.revision) {
        const revised = configure(Class, (await this.#resolve(spec.revision, spec.group)).config);
        if (problems.length === before) config = withKeys(config, revised, Class.reloadable ?? []);
      }
      return problems.length > before ? undefined : { Class, config, facts: factsOf(Class) };
    } catch (error) {
      if (error instanceof Refusal) complain(['module'], error.message);
      else complain(['module'], `it could not be loaded: ${messageOf(error)}`, recordError(error));
      return undefined;
    }
  }

  async #resolve(origin: Origin, group: string): Promise<Extract<Origin, { base: string }>> {
    if ('base' in origin) return origin;
    const groups = this.#imported.get(origin.manifest) ?? (await this.#import(origin.manifest));
    const [theirs, ours] = [origin.fingerprint, fingerprint(groups, group, origin.index)];
    if (ours !== theirs) {
      // The config is not shown, since it may hold secrets.
      const what = ours.split('\n')[0] === theirs.split('\n')[0] ? 'its config' : 'the list of modules';
      throw new Refusal(
        `${what} came out differently when its thread imported ${origin.manifest}. The manifest must be that ` +
          "file's default export, and the same each time: pass what is known only at run time as params",
      );
    }
    const { module, config } = groups[group]!.modules[origin.index]!;
    return { module, config, base: origin.manifest };
  }

  async #import(url: string): Promise<Groups> {
    const manifest = await reimportManifest(url);
    if (manifest === undefined)
      throw new Refusal(`its thread found no manifest as the default export of ${url}`);
    const groups = groupsOf(manifest, this.params);
    this.#imported.set(url, groups);
    return groups;
  }
}

async function importClass(source: ModuleSource, base: string): Promise<unknown> {
  if (isClass(source)) return source;
  if (typeof source === 'function') {
    if (namesTypeScript(String(source))) await enableTypeScript();
    return source();
  }
  const [, file = source, name = 'default'] = /^(.+)#([^#/]+)$/.exec(source) ?? [];
  const exports = await importFile(await resolveFile(file, base));
  if (name in exports) return exports[name];
  const { suggestion } = await import('./suggestion.js');
  const names = Object.keys(exports);
  throw new Refusal(
    `${file} has no export "${name}".${suggestion(name, names) || ` It has ${names.join(', ') || 'none'}`}`,
  );
}

/** The runtime's own entries are imported from here, so that there is never a second copy of it. */
async function resolveFile(file: string, base: string): Promise<string> {
  if (/^ringbus(\/|$)/.test(file)) return file;
  const { resolve } = await import('import-meta-resolve');
  return /^(\.{0,2}\/|file:)/.test(file) ? new URL(file, base).href : resolve(file, base);
}

function assertModule(value: unknown): ModuleClass {
  if (typeof value === 'function' && value.prototype instanceof Module) return value as ModuleClass;
  if (typeof value !== 'function') {
    throw new Refusal(
      `expected a class that extends Module, but got ${typeof value}. A lazy import must give the class`,
    );
  }
  const isStranger = typeof (value.prototype as Partial<Module> | undefined)?.deleteMe === 'function';
  throw new Refusal(
    isStranger
      ? `${value.name} extends the Module of a second copy of ringbus. Install one, and import it as an ES module`
      : `${value.name || 'it'} is not a class that extends Module`,
  );
}

function factsOf({ name, thread, service, needs = [], provides = [], info, companion }: ModuleClass): Facts {
  if (thread !== undefined && thread !== 'main') throw new Refusal("static thread can only be 'main'");
  return {
    className: name,
    wantsMain: thread === 'main',
    service,
    needs: needsOf(needs),
    provides: provides.map((provided) => provided.name),
    info: { ...info },
    hasCompanion: companion !== undefined,
  };
}

/** `config`, with some keys as `revised` has them. */
function withKeys(config: unknown, revised: unknown, keys: readonly string[]): unknown {
  if (keys.length === 0) return config;
  const pick = (from: unknown, wanted: boolean): [string, unknown][] =>
    Object.entries(from ?? {}).filter(([key]) => keys.includes(key) === wanted);
  return Object.fromEntries([...pick(config, false), ...pick(revised, true)]);
}
