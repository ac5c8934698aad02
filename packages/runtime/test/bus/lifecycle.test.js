import assert from 'node:assert/strict';
import { GoingDown, launch, message, Module, SystemReady } from 'ringbus';
import {
  apart,
  block,
  collect,
  forever,
  moduleOf,
  named,
  Note,
  range,
  rejection,
  scenarios,
  statsOf,
  THREADED,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'lifecycle');
export default manifest;

const Answer = message('test.Answer');
const Ask = message('test.Ask').repliesWith(Answer);
const Work = message('test.Work');
const Next = message('test.Next');
const Go = message('test.Go');

/** Hooks are written to memory that threads share, since the bus is gone by `onDestroy`. */
const HOOKS = ['onInit', 'onGroupReady', 'onSystemReady', 'onGoingDown', 'onDestroy'];

function journalled(memory, id, { init, ...statics } = {}) {
  const write = (hook) => {
    const journal = new Int32Array(memory);
    journal[1 + Atomics.add(journal, 0, 1)] = id * 10 + HOOKS.indexOf(hook);
  };
  const hooks = HOOKS.map((hook) => [
    hook,
    async function () {
      if (hook === 'onInit') await init?.(this);
      await this.clock.sleep(1);
      write(hook);
    },
  ]);
  return moduleOf(undefined, Object.fromEntries(hooks), statics);
}

function read(journal) {
  const [count, ...codes] = new Int32Array(journal);
  const events = codes.slice(0, count).map((code) => `${Math.floor(code / 10)} ${HOOKS[code % 10]}`);
  const at = (event) => (
    assert.ok(events.includes(event), `${event} is missing from ${events}`),
    events.indexOf(event)
  );
  return {
    of: (id) => events.filter((event) => event.startsWith(`${id} `)).map((event) => event.slice(2)),
    inOrder: (...sequence) =>
      sequence.reduce((a, b) => (assert.ok(at(a) < at(b), `${a} came after ${b}`), b)),
  };
}

scenario(
  'hooks run in order, once each; shutdown goes in reverse, with services last',
  ({ memory }) => ({
    a: {
      modules: [
        launch.static(journalled(memory, 1)),
        launch.static(journalled(memory, 2, { init: (self) => self.clock.sleep(30) })),
      ],
    },
    b: {
      modules: [
        launch.static(journalled(memory, 3)),
        launch.static(journalled(memory, 4, { service: 'test.service' })),
      ],
    },
  }),
  async ({ system, memory }) => {
    const broadcasts = [collect(system, SystemReady), collect(system, GoingDown)];
    await system.start();
    assert.deepEqual(read(memory).of(3), HOOKS.slice(0, 3));
    await system.stop();
    const { of, inOrder } = read(memory);
    for (const id of [1, 2, 3, 4]) assert.deepEqual(of(id), HOOKS);
    inOrder(
      '2 onInit',
      '1 onGroupReady',
      '3 onSystemReady',
      '2 onGoingDown',
      '1 onGoingDown',
      '4 onGoingDown',
    );
    inOrder('3 onGoingDown', '4 onGoingDown', '2 onDestroy', '1 onDestroy', '4 onDestroy');
    assert.deepEqual(
      broadcasts.map(({ seen }) => seen.length),
      [1, 1],
    );
  },
  { start: false },
);

const late = (memory, id, leave) =>
  journalled(memory, id, { init: (self) => self.on(Go, () => (self.note(id), leave && self.deleteMe())) });

scenario(
  'a module that is launched late gets every hook, and after deleteMe() only onDestroy',
  ({ memory }) => ({
    g: {
      modules: [launch.delayed, launch.dynamic, launch.dynamicThread].flatMap((launcher, i) => [
        launcher(late(memory, 1 + i, false), Go),
        launcher(late(memory, 4 + i, true), Go),
      ]),
    },
  }),
  async ({ system, notes, memory }) => {
    system.broadcast(Go);
    await notes.first(6);
    await system.stop();
    for (const id of [1, 2, 3]) assert.deepEqual(read(memory).of(id).sort(), HOOKS.toSorted());
    for (const id of [4, 5, 6]) assert.deepEqual(read(memory).of(id), HOOKS.toSpliced(3, 1));
  },
);

const Service = moduleOf(
  async (self) => (await self.clock.sleep(20), self.serve(Ask, (text) => text)),
  {},
  { service: 'test.echo' },
);
class Client extends Module {
  #ask = (text) => this.request(Ask, text, { to: this.config });
  async onInit() {
    this.broadcast(Note, await this.#ask('from onInit'));
  }
  async onGoingDown() {
    this.broadcast(Note, await this.#ask(`from onGoingDown, aborted: ${this.signal.aborted}`));
  }
}

scenario(
  'a service works from onInit and from onGoingDown',
  {
    a: { modules: [launch.static(Client, { config: 'test.echo' })] },
    b: { modules: [launch.static(Service, { name: 'any' })] },
  },
  async ({ system, notes }) => {
    await system.stop();
    assert.deepEqual(notes.seen, ['from onInit', 'from onGoingDown, aborted: true']);
  },
);

scenario(
  'shutdown drains a pipeline, and lets requests in flight finish',
  apart({
    first: (self) => self.on(Work, async (n) => void self.send(Next, await self.request(Ask, n), 'last')),
    helper: (self) => self.serve(Ask, async (n) => (n === 'slow' && (await self.clock.sleep(400)), n)),
    last: (self) => self.on(Next, (n) => self.note(n)),
  }),
  async ({ system, notes }) => {
    for (const n of range(300)) system.broadcast(Work, n);
    const answer = system.request(Ask, 'slow');
    assert.deepEqual(await system.stop(), { exitCode: 0, dropped: [], stuck: [], lost: 0 });
    assert.deepEqual([notes.seen, await answer], [range(300), 'slow']);
  },
);

scenario(
  'a handler that ends with the abort of its signal has not crashed',
  apart({
    sleeper: (self) =>
      self.on(Go, () => (self.note('asleep'), self.clock.sleep('1h', { signal: self.signal }))),
  }),
  async ({ system, notes }) => {
    system.broadcast(Go);
    await notes.first(1);
    assert.deepEqual([(await system.stop()).stuck, system.stats().dead], [[], 0]);
  },
);

scenario(
  'a failed start stops what had started, and names the group, the module and the original stack',
  ({ memory }) => ({
    good: { modules: [launch.static(journalled(memory, 1))] },
    bad: {
      modules: [
        named('broken', async function explode(self) {
          await self.clock.sleep(100);
          throw new Error('no database');
        }),
      ],
    },
  }),
  async ({ system, memory }) => {
    const error = await rejection(system.start());
    assert.equal(error.code, 'START_FAILED');
    assert.match(error.message, /group "bad", module "broken" failed in onInit: no database/);
    assert.match(error.cause.stack, /explode/);
    assert.deepEqual(
      read(memory)
        .of(1)
        .filter((hook) => hook !== 'onGroupReady'),
      ['onInit', 'onGoingDown', 'onDestroy'],
    );
    assert.equal(await rejection(system.stopped), error);
    assert.equal((await system.stop()).exitCode, 1);
  },
  { start: false },
);

scenario(
  'an onInit that hangs fails the start, by name',
  apart({ patient: (self) => self.clock.sleep('1h', { signal: self.signal }) }),
  ({ system }) =>
    assert.rejects(system.start(), { code: 'START_FAILED', message: /module "patient" is still in onInit/ }),
  { start: false, startTimeout: 300, modes: ['in one thread'] },
);

scenario(
  'a stop during the start resolves, and the start rejects',
  apart({ slow: (self) => (self.note('starting'), self.clock.sleep('1h', { signal: self.signal })) }),
  async ({ system, notes }) => {
    const starting = rejection(system.start());
    await notes.first(1);
    const [first, second] = await Promise.all([system.stop(), system.stop()]);
    assert.deepEqual(
      [first.stuck, second, await system.stopped, (await starting).code],
      [[], first, first, 'STOPPED'],
    );
  },
  { start: false },
);

for (const delay of [0, 5, 40]) {
  scenario(
    `a stop ${delay} ms after start() was called leaves nothing running`,
    {
      ...apart({ one: () => {} }),
      pool: {
        modules: [
          launch.dynamicThread(
            moduleOf(() => {}),
            Go,
          ),
        ],
      },
    },
    async ({ system }) => {
      const starting = system.start().catch((error) => assert.equal(error.code, 'STOPPED'));
      if (delay > 0) await system.clock.sleep(delay);
      assert.deepEqual((await system.stop()).stuck, []);
      await starting;
    },
    { start: false, modes: THREADED },
  );
}

scenario(
  'stopSystem during the start rejects it, and the exit code stands',
  apart({ quitter: (self) => (self.stopSystem(3), self.stopSystem(4)) }),
  async ({ system }) => {
    assert.equal((await rejection(system.start())).code, 'STOPPED');
    assert.equal((await system.stopped).exitCode, 3);
  },
  { start: false },
);

scenario(
  'the verbs are refused before the start, and after the stop',
  {},
  async ({ system }) => {
    assert.throws(() => system.broadcast(Go), { code: 'STOPPED', message: /call start\(\) first/ });
    await system.start();
    await system[Symbol.asyncDispose]();
    assert.throws(() => system.send(Go, undefined, 'any'), { code: 'STOPPED' });
    for (const verb of [system.request(Ask), system.drained(), system.start()])
      await assert.rejects(verb, { code: 'STOPPED' });
  },
  { start: false },
);

scenario('a handler of the host may await the stop', {}, async ({ system }) => {
  const report = await new Promise((resolve) => {
    system.on(Go, async () => (await null, resolve(await system.stop())));
    system.broadcast(Go);
  });
  assert.deepEqual(report.stuck, []);
});

scenario(
  'past its deadline a stop names the group that never finished, and the others still end in order',
  ({ memory }) => ({
    ...apart({ hanging: (self) => self.on(Work, () => (self.note('hanging'), forever())) }),
    healthy: { modules: [launch.static(journalled(memory, 1, { service: 'test.service' }))] },
  }),
  async ({ system, notes, memory }) => {
    for (const n of range(3)) system.broadcast(Work, n);
    await notes.first(1);
    const { stuck, dropped } = await system.stop({ timeout: 500 });
    assert.deepEqual([stuck, dropped], [['hanging'], [{ module: 'hanging', type: 'test.Work', count: 2 }]]);
    assert.deepEqual(read(memory).of(1), HOOKS);
  },
);

scenario(
  'past its deadline a stop ends a blocked thread, and accounts for its mail',
  ({ memory }) => ({
    ...apart({ blocked: (self) => self.on(Work, () => (self.note('blocking'), block(60_000))) }),
    healthy: { modules: [launch.static(journalled(memory, 1, { service: 'test.service' }))] },
  }),
  async ({ system, notes, memory }) => {
    system.broadcast(Work, 0);
    await notes.first(1);
    for (const n of range(3)) system.broadcast(Work, n);
    const { stuck, dropped, lost } = await system.stop({ timeout: 500 });
    assert.deepEqual(
      [stuck, dropped, lost],
      [['blocked'], [{ module: 'blocked', type: 'test.Work', count: 3 }], 1],
    );
    assert.deepEqual([read(memory).of(1), statsOf(system, 'blocked').lost], [HOOKS, 1]);
  },
  { modes: THREADED },
);

const Chore = message('test.Chore');
const STOPPERS = {
  'while a handler of the host is at work': async (system, done) => {
    system.on(Chore, async (n) => (await system.clock.sleep(5), done.push(n)));
    await system.clock.sleep(1);
    return system.stop();
  },
  'by a handler of the host that does not wait': (system, done) => {
    system.on(
      Chore,
      (n) => (void system.stop(), n === 0 ? done.push(n) : system.clock.sleep(5).then(() => done.push(n))),
    );
    return system.stopped;
  },
};
for (const [when, stop] of Object.entries(STOPPERS)) {
  scenario(
    `a stop ${when} drains the host's mailbox`,
    {},
    async ({ system }) => {
      const done = [];
      const stopped = stop(system, done);
      for (const n of [0, 1, 2]) system.broadcast(Chore, n);
      assert.deepEqual([(await stopped).dropped, done], [[], [0, 1, 2]]);
    },
    { modes: ['in one thread'] },
  );
}

scenario(
  'a handler of the host may await the stop, even after another await',
  {},
  async ({ system }) => {
    system.on(Chore, async () => (await null, system.stop({ timeout: 200 })));
    system.broadcast(Chore);
    assert.deepEqual((await system.stopped).stuck, []);
  },
  { modes: ['in one thread'] },
);
