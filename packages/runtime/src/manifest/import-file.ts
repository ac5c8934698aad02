import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';

const TYPESCRIPT = /\.[cm]?tsx?(?:$|[?#'"`])/;

/** Loaders belong to a thread and cannot be inherited, so each thread registers its own, once. */
let loader: Promise<void> | undefined;

/** Lets this thread import TypeScript. It costs a fifth of a second, so it is done only for a file that needs it. */
export function enableTypeScript(): Promise<void> {
  return (loader ??= import('tsx/esm/api').then((tsx) => void tsx.register()));
}

/** Whether a URL, or the source of a function that imports one, names a TypeScript file. */
export function namesTypeScript(text: string): boolean {
  return TYPESCRIPT.test(text);
}

export async function importFile(url: string): Promise<Record<string, unknown>> {
  if (namesTypeScript(url)) await enableTypeScript();
  return (await import(url)) as Record<string, unknown>;
}

/** A path, from the working directory, or a URL, as a URL. */
export function urlOf(location: string | URL): string {
  const isUrl = location instanceof URL || (!isAbsolute(location) && /^[a-z][a-z+.-]+:/i.test(location));
  return isUrl ? new URL(location).href : pathToFileURL(location).href;
}
