import { Module, type ModuleClass, type ModuleInfo } from '../modules/module.js';
import { enableTypeScript } from './import-file.js';
import { lazilyReachesTypeScript } from './imports/reaches-typescript.js';
import type { ModuleSource } from './launch.js';
import { needsOf } from './needs.js';
import { Refusal } from './problem.js';
import { isClass } from './spec.js';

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

/** Gets an entry's class, in any of the three ways that it can be given. */
export async function loadClass(source: ModuleSource, base: string): Promise<ModuleClass> {
  if (typeof source === 'string') {
    const { importExport } = await import('./imports/import-export.js');
    return assertModule(await importExport(source, base));
  }
  if (isClass(source)) return assertModule(source);
  if (lazilyReachesTypeScript(source, base)) await enableTypeScript();
  return assertModule(await source());
}

export function factsOf(Class: ModuleClass): Facts {
  const { name, thread, service, needs = [], provides = [], reloadable = [], info, companion } = Class;
  if (thread !== undefined && thread !== 'main') throw new Refusal("static thread can only be 'main'");
  if (!isListOf(reloadable, (key) => typeof key === 'string'))
    throw new Refusal('static reloadable must be a list of the keys of its config');
  if (!isListOf(provides, (each) => Array.isArray(each?.messages)))
    throw new Refusal('static provides must be a list of interfaces made by defineInterface');
  if (!isListOf(Object.values(info ?? {}), (text) => text === undefined || typeof text === 'string'))
    throw new Refusal('static info has only strings: version, description, author and url');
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

function isListOf<T>(list: readonly T[], test: (item: T) => boolean): boolean {
  return Array.isArray(list) && list.every(test);
}
