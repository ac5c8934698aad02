import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { CHECKOUT, folders } from '../../runtime/test/manifest/folder.js';
import { projectFiles, SOURCES } from '../dist/init/template.js';
import { ownSpecifier } from '../dist/init/own-specifier.js';
import { ringbus } from './ringbus.js';

describe('ringbus init', () => {
  const folderOf = folders();

  it('writes a project that runs and passes its test, and overwrites nothing', async () => {
    const { path } = folderOf({ 'My App/.gitignore': 'mine' });
    const cwd = path('My App');
    assert.equal((await ringbus(['init', cwd]).ended).code, 0);
    // In place of npm install.
    symlinkSync(`${CHECKOUT}/node_modules/tsx`, path('../node_modules/tsx'), 'junction');
    const { name, scripts } = JSON.parse(readFileSync(`${cwd}/package.json`));
    const [started, tested, again] = await Promise.all([
      ringbus(scripts.start.split(' ').slice(1), { cwd }).ended,
      promisify(execFile)(process.execPath, scripts.test.split(' ').slice(1), { cwd }),
      ringbus(['init'], { cwd }).ended,
    ]);
    assert.deepEqual([name, started.code, started.stdout], ['my-app', 0, 'Hello, world!\n']);
    assert.match(tested.stdout, /pass 1\b/);
    assert.deepEqual([again.code, readFileSync(`${cwd}/.gitignore`, 'utf8')], [1, 'mine']);
    assert.match(again.stderr, /already has manifest.yaml/);
  });

  it('has the project get ringbus from where this one came', () => {
    const owner = (ringbus) => JSON.stringify({ dependencies: { ringbus } });
    const { path } = folderOf({
      'git/package.json': owner('git+file:///ringbus'),
      'tarball/package.json': owner('file:../ringbus.tgz'),
    });
    assert.deepEqual(
      ['git/node_modules/ringbus', 'tarball/node_modules/ringbus', 'checkout'].map((each) =>
        ownSpecifier(path(each)),
      ),
      ['git+file:///ringbus', `file:${path('ringbus.tgz')}`, `file:${path('checkout')}`],
    );
  });

  it('writes ES modules for tsc, even beside a package.json that does not say so', async () => {
    const { default: ts } = await import('typescript');
    const { path } = folderOf({ ...SOURCES, 'package.json': '{}' });
    const { compilerOptions } = JSON.parse(projectFiles('app', '*')['tsconfig.json']);
    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, path());
    // Without the libraries, which take seconds to read, only the complaints about modules mean anything.
    const program = ts.createProgram([path('greeter.test.ts')], {
      ...options,
      noLib: true,
      noResolve: true,
      types: [],
    });
    const complaints = program
      .getSemanticDiagnostics()
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
    assert.doesNotMatch(complaints.join('\n'), /CommonJS|import\.meta/);
  });
});
