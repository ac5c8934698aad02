import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reachesTypeScript } from './imports/reaches-typescript.js';

/** Loaders belong to a thread and cannot be inherited, so each thread registers its own, once. */
let loader: Promise<void> | undefined;

/** Node remembers that an import has failed, so a file that may have been mended since needs another URL. */
const failures = new Map<string, number>();

/** Lets this thread import TypeScript. It costs a fifth of a second, so it is done only for a file that needs it. */
export function enableTypeScript(): Promise<void> {
  return (loader ??= import('./imports/register-loader.js').then((each) => each.registerLoader()));
}

/** Imports a file in any thread, be it TypeScript or not, by its URL or its path from the working directory. */
export async function importFile(location: string | URL): Promise<Record<string, unknown>> {
  const url = urlOf(location);
  if (loader ?? reachesTypeScript(url)) await enableTypeScript();
  const attempt = failures.get(url) ?? 0;
  const isRetry = attempt > 0 && url.startsWith('file:') && !url.includes('?');
  try {
    return (await import(isRetry ? `${url}?attempt=${attempt}` : url)) as Record<string, unknown>;
  } catch (error) {
    failures.set(url, attempt + 1);
    throw error;
  }
}

/** A path, from the working directory, or a URL, as a URL. */
export function urlOf(location: string | URL): string {
  const isUrl = location instanceof URL || (!isAbsolute(location) && /^[a-z][a-z+.-]+:/i.test(location));
  return isUrl ? new URL(location).href : pathToFileURL(location).href;
}
