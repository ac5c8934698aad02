import { existsSync, realpathSync, statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, recordError } from '../errors/error-record.js';
import { urlOf } from './import-file.js';
import { noSuchFile } from './imports/import-export.js';
import type { Manifest } from './manifest.js';
import { type Plan, planOf, type PlanOptions } from './plan.js';
import { type Locate, type Problem, Refusal, shortPath } from './problem.js';
import { freshUrl, importManifest } from './reimport.js';

/** A manifest, or the path or URL of a file that holds one. */
export type ManifestSource = Manifest | string | URL;

export interface ReadManifest extends Plan {
  readonly locate?: Locate;
}

export const DATA_FILE = /\.(ya?ml|jsonc?)$/i;
const CODE_FILE = /\.([cm]?[jt]s|tsx)$/;

/** Gets a manifest and checks it. With `afresh` it reads the file as it is now. All that is wrong is in `problems`. */
export async function readManifest(
  source: ManifestSource,
  { params, extraGroups }: Omit<PlanOptions, 'file'>,
  afresh = false,
): Promise<ReadManifest> {
  const isFile = typeof source === 'string' || source instanceof URL;
  if (!isFile && !afresh) return planOf(source, { params, extraGroups });
  try {
    const url = find(isFile ? source : source.url);
    if (!DATA_FILE.test(new URL(url).pathname)) {
      const file = afresh ? freshUrl(url) : url;
      return planOf(await importFrom(file, afresh), { params, extraGroups, file });
    }
    const { readManifestFile } = await import('./file/read-manifest-file.js');
    const { manifest, problems, locate } = await readManifestFile(fileURLToPath(url), params);
    const plan = planOf(manifest, { extraGroups, file: url });
    plan.problems.unshift(...problems);
    return { ...plan, locate };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problem: Problem = {
      path: [],
      message: error.message,
      ...('cause' in error && { cause: recordError(error.cause) }),
    };
    return { ...planOf({ groups: {} }, {}), problems: [problem] };
  }
}

/** The URL of a manifest's file. For code that is its real one, which it will know as `import.meta.url`. */
function find(location: string | URL | undefined): string {
  if (location === undefined) throw new Refusal('The manifest cannot be read again, because it has no url');
  const url = new URL(urlOf(location));
  if (url.protocol !== 'file:') return url.href;
  const path = fileURLToPath(url);
  if (!existsSync(path)) throw new Refusal(noSuchFile(path, 'manifest').replace(/^t/, 'T'));
  if (statSync(path).isDirectory()) throw new Refusal(`${path} is a folder: give the manifest file in it`);
  if (DATA_FILE.test(path)) return url.href;
  if (CODE_FILE.test(path)) return pathToFileURL(realpathSync(path)).href + url.search;
  throw new Refusal(`${shortPath(path)} is no manifest file: those end in .ts, .js, .yaml or .json`);
}

async function importFrom(url: string, isRepeat: boolean): Promise<Manifest> {
  const shown = url.startsWith('file:') ? shortPath(fileURLToPath(url)) : url;
  const manifest = await importManifest(url, { isRepeat }).catch((cause: unknown) => {
    throw new Refusal(`The manifest ${shown} could not be imported: ${messageOf(cause)}`, { cause });
  });
  if (manifest !== undefined) return manifest;
  throw new Refusal(`${shown} has no default export. Write: export default defineManifest({ ... })`);
}
