import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { importFile } from '../import-file.js';
import { Refusal } from '../problem.js';
import { suggestion } from '../suggestion.js';
import { typeScriptTwinOf } from './reaches-typescript.js';

/** The parts of `'file#Export'`. Without the second it means the default export. */
export function splitReference(reference: string): { file: string; name: string } {
  const [, file = reference, name = 'default'] = /^(.+)#\s*([^#/\\]+)$/.exec(reference) ?? [];
  return { file: file.trim().replaceAll('\\', '/'), name: name.trim() };
}

/** Imports `'file#Export'`, where the file is a path from the URL `base`, a URL or a package. */
export async function importExport(reference: string, base: string): Promise<unknown> {
  const { file, name } = splitReference(reference);
  // The runtime's own entries are imported from here, so that there is never a second copy of it.
  const exports = /^ringbus(\/|$)/.test(file)
    ? ((await import(ownEntry(file))) as Record<string, unknown>)
    : await importFile(await resolveFile(file, base));
  if (name in exports) return exports[name];
  const names = Object.keys(exports);
  throw new Refusal(
    `${file} has no export "${name}".${suggestion(name, names) || ` It has ${names.join(', ') || 'none'}`}`,
  );
}

/** The path that a file's name stands for, unless it is a package's. One without `./` is a path if it is there. */
export function pathOf(file: string, folder: string): string | undefined {
  if (file.startsWith('file:')) return fileURLToPath(file);
  const path = resolve(folder, file);
  const isPath = /^\.\.?\//.test(file) || isAbsolute(file) || (/\.[cm]?[jt]sx?$/.test(file) && exists(path));
  return isPath ? path : undefined;
}

/** Says that a file is missing, and names one beside it that may be meant. */
export function noSuchFile(path: string, what = 'file'): string {
  let siblings: string[] = [];
  try {
    siblings = readdirSync(dirname(path));
  } catch {
    // The folder is missing too.
  }
  return `there is no ${what} at ${path}.${suggestion(basename(path), siblings)}`;
}

async function resolveFile(file: string, base: string): Promise<string> {
  const path = pathOf(file, fileURLToPath(new URL('.', base)));
  if (path === undefined) return resolvePackage(file, base);
  if (exists(path)) return pathToFileURL(path).href;
  throw new Refusal(noSuchFile(path));
}

function ownEntry(file: string): string {
  const entries = ['services', 'net', 'cluster', 'phd', 'phd/testing', 'inspect'].map(
    (each) => `ringbus/${each}`,
  );
  if (file === 'ringbus' || entries.includes(file)) return file;
  throw new Refusal(`ringbus has no modules in "${file}".${suggestion(file, entries)}`);
}

async function resolvePackage(file: string, base: string): Promise<string> {
  const { resolve } = await import('import-meta-resolve');
  try {
    return resolve(file, base);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new Refusal(`"${file}" is no file and no installed package. Write it as './file.ts#Export'`);
  }
}

function exists(path: string): boolean {
  return existsSync(path) || existsSync(typeScriptTwinOf(path));
}
