import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { importFile } from './import-file.js';
import type { Manifest } from './manifest.js';

/** An import of a manifest file that may go on to start a system. */
interface Import {
  readonly manifest: Promise<Manifest | undefined>;
  /** The application has run this file before, so any start of its manifest in this thread is an echo. */
  readonly isRepeat: boolean;
  isPending: boolean;
  defined?: Manifest;
  onStart(): void;
}

/** By URL. Like Node's own table of imports, which it stands beside, it belongs to the thread. */
const imports = new Map<string, Import>();
let revisions = 0;

/**
 * Imports a manifest file for the sake of its manifest alone. If the file goes on to start a system, that `start()`
 * never settles, and so the rest of the application does not run.
 */
export function importManifest(
  url: string,
  { isRepeat }: { isRepeat: boolean },
): Promise<Manifest | undefined> {
  const known = imports.get(url);
  if (known) return known.manifest;
  let onStart!: () => void;
  const started = new Promise<undefined>((resolve) => (onStart = () => resolve(undefined)));
  // A CommonJS file is remembered by its path, whatever follows that in the URL.
  if (/^file:.*\?/.test(url)) delete createRequire(url).cache[fileURLToPath(url)];
  const manifest = Promise.race([importFile(url), started]).then((exports) => {
    const exported = exports?.default as Manifest | undefined;
    record.isPending = false;
    // A file that is stopped at its `start()` has no exports to show, and neither has a bundler's shared chunk.
    return exported?.groups ? exported : (record.defined ?? exported);
  });
  const record: Import = { manifest, isRepeat, isPending: true, onStart };
  imports.set(url, record);
  manifest.catch(() => imports.delete(url));
  return manifest;
}

/** A URL at which a file has not been imported yet, by this system or any other. */
export function freshUrl(url: string): string {
  const fresh = new URL(url);
  fresh.searchParams.set('revision', String(++revisions));
  return fresh.href;
}

export function noteDefined(manifest: Manifest): void {
  const record = imports.get(String(manifest?.url));
  if (record) record.defined = manifest;
}

/** Whether a system is being started by a file that was imported only for its manifest. If so, it must do nothing. */
export function isEcho(url: string | undefined): boolean {
  const record = url === undefined ? undefined : imports.get(url);
  if (record === undefined || !(record.isRepeat || (record.isPending && isCalledFrom(url!)))) return false;
  record.onStart();
  return true;
}

/** In the host's thread, other code may be starting a system from the same file in earnest. */
function isCalledFrom(url: string): boolean {
  const { stack = '' } = new Error();
  return stack.includes(url) || (url.startsWith('file:') && stack.includes(fileURLToPath(url)));
}
