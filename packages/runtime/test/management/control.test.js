import assert from 'node:assert/strict';
import { launch, ModuleDown, ModuleUp, Sync } from 'ringbus';
import {
  collect,
  forever,
  moduleOf,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
  THREADED,
} from '../support/scenarios.js';
import { Answering, Ask, Job, Probe, reference } from './modules.js';

const { manifest, scenario } = scenarios(import.meta.url, 'management');
export default manifest;

const options = (name, config, more) => ({ name, config: { tag: name, ...config }, ...more });
const probe = (...args) => launch.static(reference('Probe'), options(...args));
const ask = (system, to) => system.request(Ask, undefined, { to });
const states = (system) => system.modules.list().map(({ name, state }) => `${name} ${state}`);
const threadNames = async (system) => (await system.threads()).map(({ name }) => name);
const HERE = { here: { thread: 'main', modules: [] } };
const ALONE = { modes: ['in one thread'] };

/** The notes since the last call, which has to follow a reply from those who wrote them. */
async function taken({ system, notes }) {
  await new Promise((resolve) => system.enqueue(resolve));
  return notes.seen.splice(0);
}

async function assertRejects(promise, code, pattern) {
  const error = await rejection(promise);
  assert.equal(error.code, code, error.stack);
  assert.match(error.message, pattern);
}

scenario(
  'what is needed starts first, stops last and cannot be taken away',
  {
    top: { modules: [probe('top', {}, { needs: { base: '^1.2' } })] },
    base: {
      thread: 'main',
      modules: [
        launch.static(
          class Slow extends Probe {
            async onInit() {
              await this.clock.sleep(20);
              await super.onInit();
            }
          },
          options('base'),
        ),
      ],
    },
  },
  async (test) => {
    const { system, notes } = test;
    const { modules } = system;
    assert.deepEqual((await taken(test)).slice(0, 2), ['base init', 'top init']);
    const [, { name, group, info, needs, provides, address }] = modules.list();
    assert.deepEqual(
      { name, group, info, needs, provides },
      { name: 'top', group: 'top', info: Probe.info, needs: ['base'], provides: ['test.Answering'] },
    );
    assert.equal(address, (await ask(system, 'top')).address);

    await assertRejects(modules.stop('base'), 'REFUSED', /base is needed by top/);
    await modules.stop('top');
    await assertRejects(modules.unload('base'), 'REFUSED', /base is needed by top/);
    await modules.stop('base');
    await assertRejects(modules.start('top'), 'REFUSED', /top needs base, which is stopped/);
    await assertRejects(
      modules.load('base', probe('new', {}, { needs: ['base'] })),
      'REFUSED',
      /new needs base/,
    );
    await modules.start('base');
    await modules.start('top');
    await taken(test);
    await system.stop();
    assert.deepEqual(notes.seen, ['top down', 'base down']);
  },
);

scenario(
  'a module is stopped, started, restarted and unloaded',
  { g: { modules: [probe('a'), probe('b')] } },
  async (test) => {
    const { system, threaded } = test;
    const { modules } = system;
    const downs = collect(system, ModuleDown);
    const first = (await ask(system, 'a')).address;
    system.watch('a');
    await taken(test);

    await Promise.all([modules.stop('a'), modules.stop('a')]);
    assert.deepEqual([await taken(test), states(system)], [['a down'], ['a stopped', 'b running']]);
    assert.deepEqual(await downs.first(1), [{ address: first, name: 'a', reason: 'stopped' }]);
    await assertRejects(ask(system, 'a'), 'NO_RECEIVER', /./);
    await assertRejects(modules.restart('a'), 'REFUSED', /a is stopped/);
    assert.equal(system.find(Answering).length, 1);

    await Promise.all([modules.start('a'), modules.start('a')]);
    assert.deepEqual(await taken(test), ['a init', 'a ready']);
    const second = (await ask(system, 'a')).address;
    assert.deepEqual(system.find(Answering), [second, (await ask(system, 'b')).address]);

    const restarting = modules.restart('a');
    const answers = [];
    for (let done = false; !done; void restarting.then(() => (done = true)))
      answers.push(ask(system, 'a'), await ask(system, 'b'));
    await Promise.all(answers);
    assert.equal(new Set([first, second, (await ask(system, 'a')).address]).size, 3);
    assert.deepEqual(await taken(test), ['a down', 'a init', 'a ready']);

    await modules.unload('a');
    assert.deepEqual([states(system), statsOf(system, 'a')], [['b running'], undefined]);
    assert.deepEqual(await threadNames(system), threaded ? ['main', 'g'] : ['main']);
    await modules.unload('b');
    assert.deepEqual([await threadNames(system), system.stats().dead], [['main'], 0]);
    await assertRejects(modules.stop('b'), 'NO_RECEIVER', /There is no module "b"/);
  },
);

const Sluggard = moduleOf((self) =>
  self.on(
    Job,
    async (n) => (await self.clock.sleep(1, { signal: new AbortController().signal }), self.note(n)),
  ),
);

scenario(
  'a stop lets a module handle what it has been sent',
  { g: { modules: [named('slow', Sluggard)] } },
  async (test) => {
    for (const n of range(10)) test.system.send(Job, n, 'slow');
    await test.system.modules.stop('slow');
    assert.deepEqual(await taken(test), range(10));
  },
);

scenario(
  'a module answers queries and Sync, and may refuse a stop, except at shutdown',
  { g: { modules: [probe('firm', { refuses: true }), named('mute', () => {})] } },
  async ({ system, notes }) => {
    const { modules } = system;
    for (const verb of ['stop', 'restart', 'unload'])
      await assertRejects(modules[verb]('firm'), 'REFUSED', /firm refuses to stop/);
    assert.equal(await modules.query('firm', 'hello'), 'firm says hello');
    await assert.rejects(modules.query('firm', 'throw'), { name: 'RangeError', message: 'bad query' });
    await assertRejects(modules.query('mute', ''), 'REFUSED', /no running instance with an onQuery/);
    await assertRejects(modules.query('frim', ''), 'NO_RECEIVER', /Did you mean "firm"/);
    system.broadcast(Sync);
    await notes.find((note) => note === 'firm sync');
    const unanswered = rejection(modules.query('firm', 'hang'));
    await system.stop();
    assert.deepEqual([notes.seen.at(-1), (await unanswered).code], ['firm down', 'STOPPED']);
    await assertRejects(modules.start('firm'), 'STOPPED', /stopped/);
  },
);

scenario(
  'a module is loaded, or else nothing changes',
  { g: { thread: 'main', modules: [probe('a')] } },
  async ({ system, threaded }) => {
    const { modules } = system;
    const ups = [];
    system.on(ModuleUp, ({ name }) => ups.push(name), { existing: true });
    await assertRejects(modules.load('g', probe('a')), 'BAD_MANIFEST', /duplicate name "a"/);
    await assertRejects(modules.load('g', probe('b', { level: 'x' })), 'BAD_MANIFEST', /config.level/);
    await assertRejects(modules.load('g', launch.static('./none.js')), 'BAD_MANIFEST', /no file at/);
    await assertRejects(
      modules.load('h', probe('b', { fault: 'throws' })),
      'START_FAILED',
      /"b" failed in onInit: no device/,
    );
    if (threaded)
      await assertRejects(modules.load('h', launch.static(Probe)), 'BAD_MANIFEST', /'file#Export'/);
    assert.deepEqual([states(system), await threadNames(system)], [['a running'], ['main']]);
    assert.deepEqual(
      system.stats().modules.map(({ name }) => name),
      ['system', 'a'],
    );

    assert.equal(await modules.load('h', probe('b', {}, { needs: ['a'] })), 'b');
    const unnamed = launch.static(Probe, { config: { tag: 'unnamed' } });
    assert.deepEqual(await Promise.all([modules.load('g', unnamed), modules.load('g', unnamed)]), [
      'Probe',
      'Probe#2',
    ]);
    await assertRejects(modules.load('g', probe('Probe')), 'BAD_MANIFEST', /duplicate name "Probe"/);
    assert.equal((await ask(system, 'b')).tag, 'b');
    assert.equal(system.find(Answering).length, 4);
    await new Promise((resolve) => system.enqueue(resolve));
    assert.deepEqual(ups, ['a', 'b', 'Probe', 'Probe#2']);
  },
);

scenario('every kind of entry is managed alike', HERE, async ({ system }) => {
  const { modules } = system;
  for (const launcher of ['delayed', 'dynamic', 'dynamicThread']) {
    await modules.load('here', launch[launcher](reference('Probe'), Job, options('job')));
    assert.deepEqual(states(system), ['job waiting']);
    assert.equal(await system.request(Job), 1);
    assert.deepEqual([states(system), await modules.query('job', 'hi')], [['job running'], 'job says hi']);
    await modules.restart('job');
    assert.equal(await system.request(Job), 1);
    await modules.stop('job');
    await assertRejects(system.request(Job), 'NO_RECEIVER', /./);
    await modules.start('job');
    assert.equal(await system.request(Job), 1);
    await modules.stop('job');
    assert.equal(statsOf(system, 'job').handled, 3);
    await modules.unload('job');
    assert.deepEqual(await threadNames(system), ['main']);
  }
});

scenario('companions follow the threads as they come and go', HERE, async (test) => {
  const { system, threaded } = test;
  const count = async (note) => (await taken(test)).filter((each) => each === note).length;
  await system.modules.load('here', launch.static(reference('Everywhere'), options('all')));
  const before = await count('all ready');
  await system.modules.load('g', probe('a'));
  assert.equal(before + (await count('all ready')), threaded ? 2 : 1);
  await system.modules.stop('all');
  assert.equal(await count('all down'), threaded ? 2 : 1);
  await system.modules.start('all');
  assert.equal(await count('all ready'), threaded ? 2 : 1);
  await system.modules.unload('a');
  assert.equal(await count('all down'), threaded ? 1 : 0);
});

scenario(
  'what hangs is given up, and holds up no later change',
  {},
  async ({ system }) => {
    const { modules } = system;
    let finish;
    const late = new Promise((resolve) => (finish = resolve));
    await assertRejects(
      modules.load(
        'g',
        launch.static(() => late, options('late')),
      ),
      'BAD_MANIFEST',
      /"late" is still in its import/,
    );
    await modules.load('g', launch.delayed(Probe, Job, options('next', { level: 7 })));
    finish(Probe);
    assert.equal(await system.request(Job), 7);
    await assertRejects(modules.query('next', 'hang'), 'TIMEOUT', /next has not answered the query/);
    await modules.restart('next');
    assert.deepEqual([states(system), await system.request(Job)], [['next running'], 7]);
  },
  { startTimeout: 100, ...ALONE },
);

scenario(
  'a load that blocks its thread is undone, and its neighbours come back',
  {},
  async ({ system }) => {
    await system.modules.load('g', probe('neighbour'));
    // Only now, so that the threads have all the time that they need to start.
    const { plan } = system.runtime;
    system.runtime.plan = { ...plan, startTimeout: 200 };
    await assertRejects(
      system.modules.load('g', probe('stuck', { fault: 'blocks' })),
      'START_FAILED',
      /"stuck" is still in onInit/,
    );
    assert.equal(
      (await system.request(Ask, undefined, { to: 'neighbour', timeout: '20s' })).tag,
      'neighbour',
    );
    assert.deepEqual(states(system), ['neighbour running']);
  },
  { modes: THREADED },
);

scenario('a shutdown overtakes a change', HERE, async ({ system }) => {
  const changes = [
    system.modules.load('g', launch.dynamicThread(reference('Probe'), Job, options('pooled'))),
    system.modules.load('here', launch.static(forever)),
  ];
  const failures = Promise.all(changes.map(rejection));
  await Promise.resolve();
  assert.deepEqual((await system.stop()).stuck, []);
  assert.deepEqual(
    (await failures).map(({ code }) => code),
    ['STOPPED', 'STOPPED'],
  );
});

scenario(
  'a thread may die in the middle of a change',
  {
    g: { modules: [probe('fatal', { fault: 'exits when stopped' }), probe('neighbour')] },
    frail: { restart: 'never', modules: [] },
  },
  async ({ system }) => {
    const { modules } = system;
    await assertRejects(
      modules.load('frail', launch.static('./exits.js')),
      'START_FAILED',
      /A thread died .*"frail"/,
    );
    await assertRejects(
      modules.load('h', probe('brief', { fault: 'exits' })),
      'START_FAILED',
      /A thread died .*"brief"/,
    );
    await modules.stop('fatal');
    assert.equal((await system.request(Ask, undefined, { timeout: '20s' })).tag, 'neighbour');
    assert.deepEqual(
      [states(system), await threadNames(system)],
      [
        ['fatal stopped', 'neighbour running'],
        ['main', 'g'],
      ],
    );
    assert.equal(statsOf(system, 'fatal').queued, 0);
  },
  { modes: THREADED },
);
