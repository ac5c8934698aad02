import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { folders } from '../../runtime/test/manifest/folder.js';
import { ringbus } from './ringbus.js';

const FILES = {
  'store.mjs':
    "import { Module } from 'ringbus'; export class Store extends Module { onInit() { process.exit(9); } }",
  'good.yaml':
    'groups: { g: { modules: [{ static: ./store.mjs#Store, config: { user: "${params.args.0}", password: hunter2 } }] } }',
  'bad.yaml': 'gruops: {}\ngroups:\n  g:\n    modules:\n      - static: ./store.mjs#Stor\n',
};

describe('ringbus check', () => {
  const folderOf = folders();
  const check = (...args) => ringbus(['check', ...args], { cwd: folderOf(FILES).path() }).ended;

  it('prints the resolved manifest, with its secrets only when asked', async () => {
    const results = await Promise.all(
      [[], ['--show-secrets']].map((flags) => check('good.yaml', '--json', ...flags, '--', 'ann')),
    );
    assert.deepEqual(
      results.map(({ code, stdout }) => [code, JSON.parse(stdout).groups.g.modules[0].config]),
      [
        [0, { user: 'ann', password: '[secret]' }],
        [0, { user: 'ann', password: 'hunter2' }],
      ],
    );
  });

  it('fails with a line for each problem', async () => {
    const { code, stdout, stderr } = await check('bad.yaml', '--json');
    assert.equal(code, 1);
    assert.deepEqual(stderr.split('\n'), [
      'bad.yaml:1:1: unknown key "gruops". Did you mean "groups"?',
      'bad.yaml:5:9: group "g", module "Stor": ./store.mjs has no export "Stor". Did you mean "Store"?',
      '2 problems',
      '',
    ]);
    assert.deepEqual(
      JSON.parse(stdout).problems.map(({ line, column }) => [line, column]),
      [
        [1, 1],
        [5, 9],
      ],
    );
  });

  /** A folder whose manifest has one module, in a file that ends with `code`. */
  const importing = (code) => folderOf({ ...FILES, 'store.mjs': `${FILES['store.mjs']}\n${code}` }).path();

  it('names the line of an import that never yields', () => {
    const command = new URL('../dist/check/check-command.js', import.meta.url);
    const script = `import('${command}').then((m) => m.checkCommand(500).parseAsync(['spin.mjs'], { from: 'user' }))`;
    const { status, stderr } = spawnSync(process.execPath, ['-e', script], {
      cwd: folderOf({ 'spin.mjs': '\n(function spin() { for (;;); })();' }).path(),
      encoding: 'utf8',
      timeout: 10_000,
    });
    assert.match(
      stderr,
      /^The top-level .* has been busy for 500 ms, at spin .*spin\.mjs:2:\d+\)\n1 problem\n$/,
    );
    assert.equal(status, 1);
  });

  it('fails if an import exits, or leaves an error uncaught', async () => {
    const [exited, rejected] = await Promise.all(
      ['process.exit(0);', "Promise.reject(new Error('stray'));"].map(
        (code) => ringbus(['check', 'good.yaml', '--json', '--', 'ann'], { cwd: importing(code) }).ended,
      ),
    );
    assert.deepEqual([exited.code, rejected.code], [1, 1]);
    assert.match(JSON.parse(exited.stdout).problems[0].text, /called process\.exit\(0\), at .*store\.mjs:2/);
    assert.match(JSON.parse(rejected.stdout).problems[0].text, /uncaught: Error: stray, at .*store\.mjs:2/);
  });

  it('keeps what an import prints out of the JSON', async () => {
    const cwd = importing("console.log('loaded');");
    const { stdout, stderr } = await ringbus(['check', 'good.yaml', '--json', '--', 'ann'], { cwd }).ended;
    assert.deepEqual([Object.keys(JSON.parse(stdout).groups), stderr], [['g'], 'loaded\n']);
  });

  it('refuses a second manifest, which it would not check', async () => {
    const { code, stderr } = await check('good.yaml', 'bad.yaml');
    assert.equal(code, 1);
    assert.match(stderr, /one manifest at a time.*bad\.yaml/);
  });
});
