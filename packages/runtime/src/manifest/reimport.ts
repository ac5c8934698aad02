import { importFile } from './import-file.js';
import type { Manifest } from './manifest.js';

interface Reimport {
  readonly manifest: Promise<Manifest | undefined>;
  defined?: Manifest;
  onStart(): void;
}

/** By URL. Only a worker thread, or a reload with a URL of its own, ever adds to it. */
const reimports = new Map<string, Reimport>();

/**
 * Imports a manifest file that the application has already run. If the file goes on to start a system, that
 * `start()` never settles, and so the rest of the application does not run again.
 */
export function reimportManifest(url: string): Promise<Manifest | undefined> {
  const known = reimports.get(url);
  if (known) return known.manifest;
  let onStart!: () => void;
  const started = new Promise<undefined>((resolve) => (onStart = () => resolve(undefined)));
  const manifest = Promise.race([importFile(url), started]).then((exports) => {
    const exported = exports?.default as Manifest | undefined;
    // A file that is stopped at its `start()` has no exports to show, and neither has a bundler's shared chunk.
    return exported?.groups ? exported : reimport.defined;
  });
  const reimport: Reimport = { manifest, onStart };
  reimports.set(url, reimport);
  return manifest;
}

export function noteDefined(manifest: Manifest): void {
  const reimport = reimports.get(String(manifest?.url));
  if (reimport) reimport.defined = manifest;
}

/** Whether a system that is being started is the echo of one that runs already. If so, it must do nothing. */
export function isEcho(url: string | undefined): boolean {
  const reimport = url === undefined ? undefined : reimports.get(url);
  reimport?.onStart();
  return reimport !== undefined;
}
