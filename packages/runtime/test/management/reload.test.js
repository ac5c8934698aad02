import assert from 'node:assert/strict';
import { createSystem, launch, Reconfigured } from 'ringbus';
import { stringify } from 'yaml';
import { folders } from '../manifest/folder.js';
import { collect, Note, rejection } from '../support/scenarios.js';
import { Ask, Exit, Job, reference } from './modules.js';

const NOTHING = { changed: [], loaded: [], unloaded: [], needsRestart: [] };

const probe = (name, config, more) => ({
  static: reference('Probe'),
  name,
  config: { tag: name, ...config },
  ...more,
});

const FORMATS = {
  'm.yaml': (modules, settings) => stringify({ ...settings, groups: { g: { modules } } }),
  // With classes, so that a worker has to import the manifest.
  'm.mjs': (modules, settings) => `
    import { defineManifest } from 'ringbus';
    import { Probe } from ${JSON.stringify(new URL('modules.js', import.meta.url))};
    const modules = ${JSON.stringify(modules)}.map(({ static: _, ...entry }) => ({ launcher: 'static', module: Probe, ...entry }));
    export default defineManifest({ url: import.meta.url, ...${JSON.stringify(settings ?? {})}, groups: { g: { modules } } });`,
};

describe('reload', () => {
  const folderOf = folders();
  const systems = [];
  afterEach(() => Promise.all(systems.splice(0).map((system) => system.stop())));

  async function start(file, threads, modules, options) {
    const { path, write } = folderOf({ [file]: FORMATS[file](modules) });
    const system = createSystem(path(file), { threads, logLevel: 'silent', ...options });
    systems.push(system);
    const [notes, announced] = [collect(system, Note), collect(system, Reconfigured)];
    const taken = async () => (await new Promise((resolve) => system.enqueue(resolve)), notes.seen.splice(0));
    const edit = (...args) => write({ [file]: FORMATS[file](...args) });
    await system.start();
    await taken();
    return {
      system,
      taken,
      announced,
      write,
      edit,
      reload: (...args) => (edit(...args), system.reload()),
      ask: (to) => system.request(Ask, undefined, { to, timeout: '20s' }),
      names: () => system.modules.list().map(({ name, state }) => (state === 'stopped' ? `(${name})` : name)),
    };
  }

  for (const [file, threads] of [
    ['m.yaml', 'workers'],
    ['m.yaml', 'none'],
    ['m.mjs', 'workers'],
    ['m.mjs', 'none'],
  ]) {
    describe(`of ${file}, with threads: '${threads}'`, () => {
      it('applies what can change, and reports what cannot', async () => {
        const { system, reload, taken, announced, ask, names } = await start(file, threads, [
          probe('a'),
          probe('b'),
          probe('c'),
        ]);
        assert.deepEqual([await system.reload(), await taken()], [NOTHING, []]);

        const next = [
          probe('d'),
          probe('b', { level: '1', ceiling: 20 }, { mailbox: { messages: 9 } }),
          probe('a', { level: 2 }),
        ];
        const needsRestart = [
          { module: 'b', key: 'mailbox' },
          { module: 'b', key: 'ceiling' },
          { module: 'system', key: 'senderLimit' },
        ];
        const result = await reload(next, { senderLimit: '1MiB' });
        assert.deepEqual(result, { changed: ['a'], loaded: ['d'], unloaded: ['c'], needsRestart });
        assert.deepEqual(await taken(), ['c down', 'd init', 'd ready', 'a level 1 to 2, now 2']);
        assert.deepEqual(
          [announced.seen, names(), (await ask('b')).ceiling],
          [[NOTHING, result], ['a', 'b', 'd'], 10],
        );

        assert.deepEqual([await system.reload(), await taken()], [{ ...NOTHING, needsRestart }, []]);
        await system.modules.restart('a');
        assert.equal((await ask('a')).level, 2);
        await system.modules.unload('b');
        await system.reload();
        assert.equal((await ask('b')).ceiling, 20);
      });

      it('applies all or nothing', async () => {
        const [a, b, firm] = [probe('a'), probe('b'), probe('firm', { refuses: true }, { needs: ['a'] })];
        const { system, reload, write, taken, announced, ask, names } = await start(file, threads, [
          a,
          b,
          firm,
        ]);
        const newA = probe('a', { level: 2 });
        const refusals = [
          [[newA, probe('new'), probe('b', { level: 'high' }), firm], /module "b": config.level/],
          [[newA, b, firm, probe('new', { level: 'high' })], /module "new": config.level/],
          [[newA, probe('b', { level: 15, ceiling: 20 }), firm], /above the ceiling.*not reloadable/],
          [[newA, probe('new')], /firm refuses to stop/],
          [[b, firm], /it needs "a"/],
        ];
        for (const [modules, pattern] of refusals)
          assert.match((await rejection(reload(modules))).message, pattern);
        write({ [file]: '{{{' });
        assert.equal((await rejection(system.reload())).code, 'BAD_MANIFEST');
        assert.deepEqual(await taken(), []);

        const failure = await rejection(reload([newA, firm, probe('new', { fault: 'throws' })]));
        assert.equal(failure.code, 'START_FAILED');
        assert.deepEqual(await taken(), ['b down', 'new init', 'b init', 'b ready']);
        assert.deepEqual([names(), (await ask('a')).level, announced.seen], [['a', 'b', 'firm'], 1, []]);
        assert.deepEqual(await reload([newA, b, firm]), { ...NOTHING, changed: ['a'] });
      });
    });
  }

  for (const file of Object.keys(FORMATS)) {
    it(`gives a replaced thread what the system runs, whatever ${file} says by then`, async () => {
      const { system, reload, edit, ask } = await start(file, 'workers', [probe('a')]);
      await reload([probe('a', { level: 2, ceiling: 20 })]);
      edit([probe('unread'), probe('a', { level: 3, ceiling: 30 })]);
      await rejection(system.request(Exit.repliesWith(Note), undefined, { timeout: '20s' }));
      const { level, ceiling } = await ask('a');
      assert.deepEqual([level, ceiling], [2, 10]);
    });
  }

  it('checks the config of a stopped module, which then starts with it', async () => {
    const { system, reload, ask, names } = await start('m.yaml', 'none', [probe('a')]);
    await system.modules.stop('a');
    assert.match(
      (await rejection(reload([probe('a', { level: 'high' })]))).message,
      /m.yaml:\d+:\d+: .*config.level/,
    );
    await reload([probe('a', { level: 2 })]);
    assert.deepEqual(names(), ['(a)']);
    await system.modules.start('a');
    assert.equal((await ask('a')).level, 2);
  });

  it('reaches the instances in a pool, the threads that join it later, and companions', async () => {
    const modules = (level) => [
      {
        dynamicThread: reference('Probe'),
        trigger: Job.name,
        name: 'pooled',
        config: { tag: 'pooled', level },
      },
      { static: reference('Everywhere'), config: { tag: 'all', level: level + 5 } },
    ];
    const { system, reload, taken } = await start('m.yaml', 'workers', modules(1));
    system.broadcast(Job);
    const notes = collect(system, Note);
    await notes.find((note) => note === 'pooled ready');
    await reload(modules(2));
    const changes = (await taken()).filter((note) => note.includes('level')).sort();
    assert.deepEqual(changes, [...Array(3).fill('all level 6 to 7, now 7'), 'pooled level 1 to 2, now 2']);
    system.broadcast(Job);
    await notes.until((seen) => seen.filter((note) => note === 'pooled ready').length === 2);
    assert.equal(await system.modules.query('pooled', 'hi'), 'pooled says hi\npooled says hi');
  });

  it('keeps the extra groups, and what an operator has loaded', async () => {
    const entry = (name) => launch.static(reference('Probe'), { name, config: { tag: name } });
    const extraGroups = { tools: { modules: [entry('tool')] } };
    const { system, reload, names } = await start('m.yaml', 'none', [probe('a')], { extraGroups });
    await system.modules.load('g', entry('loaded'));
    assert.deepEqual([await reload([]), names()], [{ ...NOTHING, unloaded: ['a'] }, ['tool', 'loaded']]);
  });

  it('imports a file again that failed and has been mended', async () => {
    const { reload, write } = await start('m.yaml', 'none', []);
    write({ 'late.mjs': 'export class {' });
    assert.match((await rejection(reload([{ static: './late.mjs' }]))).message, /could not be loaded/);
    write({ 'late.mjs': "import { Module } from 'ringbus'; export default class Late extends Module {}" });
    assert.deepEqual((await reload([{ static: './late.mjs' }])).loaded, ['Late']);
  });

  it('needs a file', async () => {
    const system = createSystem({ groups: {} });
    systems.push(system);
    await system.start();
    await assert.rejects(system.reload(), { code: 'BAD_MANIFEST', message: /has no url/ });
  });
});
