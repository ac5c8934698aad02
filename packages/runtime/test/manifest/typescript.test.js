import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import {
  lazilyReachesTypeScript,
  reachesTypeScript,
} from '../../dist/manifest/imports/reaches-typescript.js';
import { folders } from './folder.js';

describe('TypeScript, with no flag', () => {
  const folderOf = folders();

  it('loads in a project that is not of type module, from a JavaScript manifest that starts a system too', async () => {
    const { path } = folderOf({
      'package.json': '{}',
      'place.ts': 'export enum Place { Main, Worker }',
      'where.ts': `
        import { isMainThread } from 'node:worker_threads';
        import { Module } from 'ringbus';
        import { Place } from './place.js';
        export class Where extends Module {
          override onQuery(): string { return Place[isMainThread ? 0 : 1]; }
        }`,
      'manifest.js': `
        import { createSystem, defineManifest, launch } from 'ringbus';
        import { Where } from './where.ts';
        const manifest = defineManifest({
          url: import.meta.url,
          groups: { a: { thread: 'main', modules: [launch.static(Where)] }, b: { modules: [launch.static(Where)] } },
        });
        export default manifest;
        await createSystem(manifest).start();
        console.log('a second system');`,
      'app.mjs': `
        import { createSystem } from 'ringbus';
        const listeners = () => process.eventNames().map((name) => String(name) + process.listenerCount(name)).join();
        const before = listeners();
        const system = createSystem('manifest.js');
        await system.start();
        const places = [await system.modules.query('Where', ''), await system.modules.query('Where#2', '')];
        const { changed, loaded } = await system.reload();
        console.log(...places, changed.length + loaded.length, listeners() === before);
        await system.stop();`,
    });
    const { stdout, stderr } = await promisify(execFile)(process.execPath, ['app.mjs'], { cwd: path() });
    assert.deepEqual([stdout, stderr], ['Main Worker 0 true\n', '']);
  });

  it('costs only the threads whose imports lead to it', () => {
    const { path } = folderOf({
      'leaf.ts': '',
      'twin.js': "export * from './leaf.js';",
      'deep.js': "import './deep.js'; const twin = await import('./twin.js');",
      'lazy.js': "import 'ringbus'; launch.static(() => import('./leaf.ts')); // from './gone.ts'",
    });
    const url = (name) => pathToFileURL(path(name)).href;
    assert.deepEqual(
      ['leaf.ts', 'twin.js', 'deep.js', 'lazy.js'].map((name) => reachesTypeScript(url(name))),
      [true, true, true, false],
    );
    const lazily = [() => import('./deep.js'), () => import('./lazy.js')];
    assert.deepEqual(
      lazily.map((load) => lazilyReachesTypeScript(load, url('lazy.js'))),
      [true, false],
    );
  });
});
