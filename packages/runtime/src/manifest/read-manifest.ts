import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { messageOf, recordError } from '../errors/error-record.js';
import { importFile, urlOf } from './import-file.js';
import type { Manifest } from './manifest.js';
import { type Plan, planOf } from './plan.js';
import { badManifest, type Locate } from './problem.js';
import { reimportManifest } from './reimport.js';

/** A manifest, or the path or URL of a file that holds one. */
export type ManifestSource = Manifest | string | URL;

export interface ReadManifest extends Plan {
  readonly locate?: Locate;
}

/**
 * Gets a manifest and checks it. A `revision` above 0 reads its file afresh.
 * @throws BusError `BAD_MANIFEST` if there is no manifest to check. Other problems are in the result.
 */
export async function readManifest(
  source: ManifestSource,
  params: unknown,
  revision = 0,
): Promise<ReadManifest> {
  const isFile = typeof source === 'string' || source instanceof URL;
  if (!isFile && revision === 0) return planOf(source, params);
  const location = isFile ? source : source.url;
  if (location === undefined) refuse('The manifest cannot be read again, because it has no url');
  const url = new URL(urlOf(location));
  const shown = url.protocol === 'file:' ? fileURLToPath(url) : url.href;
  if (url.protocol === 'file:' && !existsSync(url)) refuse(`There is no manifest at ${shown}`);
  if (revision > 0) url.searchParams.set('revision', String(revision));
  let manifest;
  try {
    manifest = revision > 0 ? await reimportManifest(url.href) : (await importFile(url.href)).default;
  } catch (error) {
    refuse(`The manifest ${shown} could not be imported: ${messageOf(error)}`, error);
  }
  if (manifest === undefined)
    refuse(`${shown} has no default export. Write: export default defineManifest({ ... })`);
  return planOf(manifest as Manifest, params, url.href);
}

function refuse(message: string, cause?: unknown): never {
  throw badManifest([{ path: [], message, ...(cause !== undefined && { cause: recordError(cause) }) }]);
}
