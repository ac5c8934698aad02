import assert from 'node:assert/strict';
import { threadId } from 'node:worker_threads';
import { createSystem, launch, Module } from 'ringbus';
import { checkManifest } from 'ringbus/extend';
import { forever, moduleOf, named, range, rejection, scenarios } from '../support/scenarios.js';
import { Alarm, Monitor, NoModule, Plain } from './modules.js';

const { manifest, scenario } = scenarios(import.meta.url, 'a bad manifest');
export default manifest;

/** `patterns` are those of the lines of the refusal. */
function refused(name, groups, patterns, options) {
  const test = async ({ system, notes }) => {
    const { code, message } = await rejection(system.start());
    assert.equal(code, 'BAD_MANIFEST', message);
    const lines = message.split('\n  ').slice(patterns.length > 1 ? 1 : 0);
    assert.equal(lines.length, patterns.length, message);
    for (const pattern of patterns)
      assert.ok(
        lines.some((line) => pattern.test(line)),
        `${pattern} in ${message}`,
      );
    assert.deepEqual(notes.seen, []);
  };
  scenario(name, groups, test, { start: false, ...options });
}

const witness = named('witness', (self) => self.note('launched'));
const ALONE = { modes: ['in one thread'] };

refused(
  'has all that is wrong with its shape named at once',
  {
    g: {
      thraed: 'main',
      modules: [
        witness,
        launch.static(Plain, { name: 'a', confg: {} }),
        launch.delayed(Plain, undefined, { name: 'b' }),
        launch.static(undefined, { name: 'c' }),
        launch.dynamic(Plain, Alarm, { name: 'd', limit: 0, restart: 'never' }),
        launch.static(Plain, { name: 'system' }),
        Monitor,
      ],
    },
    h: {},
  },
  [
    /^group "g": unknown key "thraed". Did you mean "thread"/,
    /^group "g", module "a": unknown key "confg". Did you mean "config"/,
    /^group "g", module "b": a delayed module needs a trigger/,
    /^group "g", module "c": expected a class that extends Module, but got undefined/,
    /module "d": limit: expected a whole number, 1 or more/,
    /module "d": a dynamic module has no restart/,
    /module "system": the name "system" is the host's/,
    /module "Monitor": an entry is made by a launcher/,
    /^group "h": it has no "modules"/,
  ],
  ALONE,
);

const needing = (name, needs) => launch.static(Plain, { name, needs });

refused(
  'has all that is wrong with its modules named at once',
  {
    g: {
      modules: [
        witness,
        launch.static(NoModule, { name: 'a' }),
        launch.static(() => import('./missing.js'), { name: 'b' }),
        launch.static(() => import('./modules.js'), { name: 'c' }),
        launch.static(Monitor, { name: 'd', config: { limit: 'high' } }),
        launch.static(moduleOf(forever, {}, { config: { limit: 1 } }), { name: 'e' }),
        launch.static(
          class Stranger {
            deleteMe() {}
          },
        ),
        needing('hen', ['egg', 'b']),
        needing('egg', ['hen']),
        needing('old', { d: '^1', hen: '^1' }),
      ],
    },
    h: { thread: 'main', modules: [needing('a', ['witnes'])] },
  },
  [
    /^group "g", module "a": NoModule is not a class that extends Module/,
    /^group "g", module "b": it could not be loaded: Cannot find module .*missing.js/,
    /module "c": .*A lazy import must give the class/,
    /module "d": config.limit: .*Expected number/,
    /module "e": its static config is not a Standard Schema/,
    /module "Stranger": .*second copy of ringbus/,
    /^group "h", module "a": duplicate name "a": group "g" has it already/,
    /^group "h", module "a": it needs "witnes".*Did you mean "witness"/,
    /cycle: hen → egg → hen/,
    /module "old": it needs "d" at \^1, but that is at 2.10.0/,
    /module "old": it needs "hen" at \^1, but that has no version/,
  ],
);

refused(
  'has an import that hangs named',
  { g: { thread: 'main', modules: [witness, launch.static(forever, { name: 'slow' })] } },
  [/group "g", module "slow" is still in its import/],
  { startTimeout: 100, ...ALONE },
);

refused(
  'must come out the same in every thread',
  { g: { modules: [launch.static(Plain, { name: 'a', config: { threadId } })] } },
  [/module "a": its config came out differently/],
  { modes: ['in threads'] },
);

scenario(
  'can give a module that is named by its file a config that cannot be copied',
  { g: { modules: [launch.static('./modules.js#Plain', { config: { filter: () => true } })] } },
  ({ system }) => assert.equal(system.modules.list()[0].state, 'running'),
  { modes: ['in threads'] },
);

if (threadId === 0) {
  describe('a bad manifest', () => {
    it('is told what a worker thread needs', () =>
      assert.rejects(
        createSystem({ groups: { g: { modules: [launch.static(Plain)] } } }).start(),
        /Add url: import.meta.url/,
      ));

    it('may be missing, a folder, or no manifest', async () => {
      const problemOf = async (path) =>
        (await checkManifest(new URL(path, import.meta.url))).problems[0].message;
      assert.match(await problemOf('moduls.js'), /There is no manifest at .*Did you mean "modules.js"/);
      assert.match(await problemOf('.'), /is a folder/);
      assert.match(await problemOf('modules.js'), /has no default export/);
      assert.match(await problemOf('../../../../LICENSE'), /is no manifest file/);
    });

    it('may need too many threads', async () => {
      const problemsOf = async (count) => {
        const groups = Object.fromEntries(range(count).map((n) => [n, { modules: [launch.static(Plain)] }]));
        return (await checkManifest({ groups })).problems;
      };
      assert.deepEqual(await problemsOf(127), []);
      assert.match((await problemsOf(128))[0].message, /needs 129 threads/);
    });

    it('is checked without a module being made, and past an import that hangs', async () => {
      class Untouched extends Module {
        static thread = 'main';
        field = assert.fail('constructed');
      }
      const modules = [
        launch.static(forever, { name: 'slow' }),
        launch.static(Untouched),
        launch.dynamicThread(Untouched, Alarm),
      ];
      const { problems } = await checkManifest({ startTimeout: 20, groups: { g: { modules } } });
      assert.deepEqual(
        problems.map(({ text }) => text),
        [
          'group "g", module "Untouched": it must run on the main thread, so it cannot be a dynamicThread module',
          'group "g", module "slow": its import has not finished in 20 ms',
        ],
      );
    });
  });
}
