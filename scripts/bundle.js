// Joins the compiled runtime into a few files, which the package exports in its place. Every worker thread imports
// the runtime, and Node takes three times as long over its hundred small modules.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const dist = fileURLToPath(new URL('../packages/runtime/dist/', import.meta.url));

const options = {
  absWorkingDir: dist,
  entryPoints: {
    index: 'index.js',
    worker: 'worker.js',
    services: 'services/index.js',
    testing: 'testing/index.js',
    extend: 'extend/index.js',
    // The runtime finds these two by URL: the worker one folder up, and the hook beside the code that registers it.
    'chunks/format-hook': 'manifest/imports/format-hook.js',
  },
  outdir: 'bundle',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  // Or it would follow the compiler's `paths` for 'ringbus' back to the source.
  tsconfigRaw: {},
  format: 'esm',
  platform: 'node',
  logLevel: 'warning',
};

/**
 * esbuild makes a chunk for each set of entries that share code. When every entry and every lazy import also
 * imports all that a thread needs, that is one chunk instead of twenty. A trial build says which files those are.
 */
async function oneCore() {
  const { metafile } = await build({ ...options, write: false, metafile: true });
  const roots = Object.values(metafile.outputs)
    .filter(({ entryPoint }) => entryPoint !== undefined && !entryPoint.endsWith('format-hook.js'))
    .map(({ entryPoint }) => join(dist, entryPoint));
  const core = ['index.js', 'control/boot.js'].map((file) => join(dist, file));
  const load = ({ path }) => {
    if (!roots.includes(path)) return undefined;
    const imports = core.filter((file) => file !== path).map((file) => `import ${JSON.stringify(file)};`);
    return { contents: [readFileSync(path, 'utf8'), ...imports].join('\n') };
  };
  return { name: 'one core', setup: ({ onLoad }) => onLoad({ filter: /\.js$/ }, load) };
}

rmSync(`${dist}bundle`, { recursive: true, force: true });
await build({ ...options, plugins: [await oneCore()] });
