import assert from 'node:assert/strict';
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
});
