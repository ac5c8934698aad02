import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { programIn, project, ROOT, tool, TSCONFIG } from './project.js';

const PROGRAMS = { 'README.md': 'counter.ts', 'docs/getting-started.md': 'app.ts' };

describe('the manual', () => {
  const user = project();

  before(() => {
    mkdirSync(join(user.folder, 'node_modules'));
    symlinkSync(ROOT, join(user.folder, 'node_modules/ringbus'));
    user.write({ 'package.json': '{ "type": "module" }', 'tsconfig.json': TSCONFIG });
    for (const page of Object.keys(PROGRAMS)) user.write(programIn(page).files);
  });

  it('has programs that compile', () => {
    assert.equal(user.run(tool('tsc'), '-p', '.', '--skipLibCheck'), '');
  });

  for (const [page, file] of Object.entries(PROGRAMS)) {
    it(`says in ${page} what ${file} prints`, () => {
      assert.equal(user.run(tool('tsx'), file), programIn(page).output);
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
    const pages = [
      'README.md',
      ...readdirSync(join(ROOT, 'docs'))
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ];
    const broken = pages.flatMap((page) =>
      [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
        .filter(([, path, anchor]) => {
          const target = path === '' ? join(ROOT, page) : join(ROOT, dirname(page), path);
          return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`),
    );
    assert.deepEqual(broken, []);
  });
});
