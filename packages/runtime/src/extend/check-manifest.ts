import type { CheckOptions, ManifestCheck } from '../manifest/check-manifest.js';
import type { Manifest } from '../manifest/manifest.js';

/**
 * Finds all that would keep a manifest, or a manifest file, from starting, short of launching a module. It imports
 * the modules' files in this thread.
 */
export async function checkManifest(
  manifest: Manifest | string | URL,
  options: CheckOptions = {},
): Promise<ManifestCheck> {
  // Worker threads import this entry, and have no use for what that file brings.
  const { check } = await import('../manifest/check-manifest.js');
  return check(manifest, options);
}
