import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { programIn, project, ROOT, textOf, tool, TSCONFIG } from '../project.js';
import { blocksOf, hoistImports, PAGES } from './pages.js';
import { SETTINGS } from './settings.js';

/** The pages whose blocks are whole files, and the one that is run. */
const PROGRAMS = { 'README.md': 'counter.ts', 'docs/getting-started.md': 'app.ts' };
const LAST_LINE = `\nprocess.stdout.write('done\\n');`;

describe('the manual', () => {
  const user = project();
  let complaints;

  before(() => {
    const modules = join(user.folder, 'node_modules');
    mkdirSync(modules);
    symlinkSync(ROOT, join(modules, 'ringbus'));
    for (const name of readdirSync(join(ROOT, 'node_modules')))
      symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
    user.write({ 'package.json': '{ "type": "module" }', 'tsconfig.json': TSCONFIG });
    for (const page of Object.keys(PROGRAMS)) user.write(programIn(page).files);
    for (const [page, setting] of Object.entries(SETTINGS)) {
      for (const [name, text] of Object.entries(setting(...blocksOf(page))))
        user.write({ [join(page, name)]: name === 'main.ts' ? hoistImports(text + LAST_LINE) : text });
    }
    complaints = user.run(tool('tsc'), '-p', '.', '--skipLibCheck', '--noEmit', 'false');
  });

  it('has code that compiles, and none that these tests leave out', () => {
    assert.equal(complaints, '');
    for (const page of PAGES) {
      const covered = page in PROGRAMS ? Object.keys(programIn(page).files) : SETTINGS[page];
      assert.equal(blocksOf(page).length, covered?.length ?? 0, `the blocks of ${page}`);
    }
  });

  for (const [page, file] of Object.entries(PROGRAMS)) {
    it(`says in ${page} what ${file} prints`, () => {
      assert.equal(user.run(tool('tsx'), file), programIn(page).output);
    });
  }

  for (const page of Object.keys(SETTINGS)) {
    it(`has fragments in ${page} that do what it says`, () => {
      assert.equal(user.run(process.execPath, join(page, 'main.js')), 'done\n');
    });
  }

  it('links only to files and headings that exist', () => {
    const anchorsOf = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w\- ]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
        .filter(([, path, anchor]) => {
          const target = path === '' ? join(ROOT, page) : join(ROOT, dirname(page), path);
          return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    assert.deepEqual(broken, []);
  });
});
