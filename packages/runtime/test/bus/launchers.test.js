import assert from 'node:assert/strict';
import { once } from 'node:events';
import { threadId } from 'node:worker_threads';
import { launch, message, ModuleDown } from 'ringbus';
import {
  apart,
  block,
  eventually,
  moduleOf,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
  WITH_TINY_RINGS,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'launchers');
export default manifest;

const Answer = message('test.Answer');
const Ask = message('test.Ask').repliesWith(Answer);
const Job = message('test.Job').repliesWith(Answer);
const List = message('test.List').repliesWith(Answer);
const Trigger = message('test.Trigger');
const Leave = message('test.Leave');

const where = (self) => self.serve(Ask, () => threadId);
const Homebody = moduleOf(where, {}, { thread: 'main' });

scenario(
  'a group runs in its own thread, a shared one or the main one',
  {
    own: { modules: [named('own', where), named('beside', where)] },
    left: { thread: 'shared', modules: [named('left', where)] },
    right: { thread: 'shared', modules: [named('right', where)] },
    here: { thread: 'main', modules: [named('here', where)] },
    eager: { modules: [named('eager', where), launch.static(Homebody)] },
    lazy: { modules: [named('lazy', where), launch.static(async () => Homebody)] },
  },
  async ({ system, threaded }) => {
    const names = ['own', 'beside', 'left', 'right', 'here', 'eager', 'lazy'];
    const [own, beside, left, right, ...main] = await Promise.all(
      names.map((to) => system.request(Ask, 1, { to })),
    );
    assert.deepEqual([own, left, main], [beside, right, [0, 0, 0]]);
    assert.equal(new Set([0, own, left]).size, threaded ? 3 : 1);
    assert.equal((await system.threads()).length, threaded ? 3 : 1);
  },
);

scenario(
  'a static module cannot delete itself',
  apart({ one: (self) => self.serve(Ask, () => self.deleteMe()) }),
  async ({ system }) => {
    assert.match((await rejection(system.request(Ask))).message, /one is static/);
  },
);

scenario(
  'a delayed module is launched by its first trigger, and gets that and all later ones',
  {
    g: {
      modules: [
        launch.delayed(
          moduleOf(async (self) => (await self.clock.sleep(5), self.on(Trigger, (n) => self.note(n)))),
          Trigger,
          { name: 'late' },
        ),
      ],
    },
  },
  async ({ system, notes }) => {
    assert.equal((await rejection(system.request(Ask, 1, { to: 'late' }))).code, 'NO_RECEIVER');
    assert.equal(statsOf(system, 'late').instances, 0);
    for (const n of range(100)) system.broadcast(Trigger, n);
    assert.deepEqual(await notes.first(100), range(100));
    assert.equal(statsOf(system, 'late').instances, 1);
  },
);

const Fickle = moduleOf(
  (self) => self.on(Trigger, (n) => (self.note([n, self.address]), n % 3 === 2 && self.deleteMe())),
  { onDestroy: async () => {} },
);

scenario(
  'a delayed module that deletes itself under a stream of triggers loses and repeats none',
  { g: { modules: [launch.delayed(Fickle, Trigger)] } },
  async ({ system, notes }) => {
    for (const n of range(3000)) if (!system.broadcast(Trigger, n)) await system.drained();
    const seen = await notes.first(3000);
    assert.deepEqual(
      seen.map(([n]) => n),
      range(3000),
    );
    assert.equal(new Set(seen.map(([, address]) => address)).size, 1000);
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'a delayed module that deletes itself in onInit is launched once for each trigger',
  {
    g: {
      modules: [
        launch.delayed(
          moduleOf((self) => (self.note('up'), self.deleteMe())),
          Trigger,
        ),
        named('other', where),
      ],
    },
  },
  async ({ system, notes }) => {
    system.broadcast(Trigger, 1);
    system.broadcast(Trigger, 2);
    await notes.first(2);
    await system.request(Ask);
    await system.stop();
    assert.equal(notes.seen.length, 2);
  },
);

const Holder = moduleOf((self) => {
  self.on(Trigger, (n) => self.note({ n, address: self.address, threadId }));
  self.on(Leave, () => self.deleteMe());
});

for (const launcher of ['dynamic', 'dynamicThread']) {
  scenario(
    `a ${launcher} instance gets one trigger, and further ones wait for its limit in order`,
    { g: { modules: [launch[launcher](Holder, Trigger, { name: 'holder', limit: 2 })] } },
    async ({ system, notes, threaded }) => {
      for (const n of range(5)) system.broadcast(Trigger, n);
      const firstTwo = await notes.first(2);
      assert.deepEqual(firstTwo.map(({ n }) => n).sort(), [0, 1]);
      await eventually(() => statsOf(system, 'holder').queued === 3);
      assert.equal(statsOf(system, 'holder').instances, 2);
      for (const n of [2, 3, 4]) {
        system.send(Leave, undefined, notes.seen[n - 2].address);
        assert.equal((await notes.first(n + 1))[n].n, n);
      }
      const threads = new Set(notes.seen.map((note) => note.threadId));
      assert.equal(threads.size, threaded && launcher === 'dynamicThread' ? 2 : 1);
    },
  );

  const Jobber = moduleOf((self) =>
    self.serve(Job, (job) => {
      if (job === 'stream')
        return (async function* () {
          yield* range(50);
          self.deleteMe();
        })();
      self.deleteMe();
      return Promise.resolve(job).then((n) => n * 2);
    }),
  );
  const Curious = moduleOf((self) =>
    self.on(Trigger, async () => {
      self.watch('nobody');
      self.on(ModuleDown, async ({ reason }) =>
        self.note([reason, await self.request(Ask, 1, { to: 'server' })]),
      );
    }),
  );
  scenario(
    `a ${launcher} instance has every verb, and can serve its trigger`,
    {
      g: {
        modules: [
          launch[launcher](async () => Jobber, Job, { limit: 2 }),
          launch[launcher](Curious, Trigger),
        ],
      },
      ...apart({ server: (self) => self.serve(Ask, () => 'served') }),
    },
    async ({ system, notes }) => {
      assert.deepEqual(
        await Promise.all(range(20).map((n) => system.request(Job, n))),
        range(20).map((n) => n * 2),
      );
      const items = [];
      for await (const item of system.stream(Job, 'stream')) items.push(item);
      assert.deepEqual(items, range(50));
      system.broadcast(Trigger, 1);
      assert.deepEqual(await notes.first(1), [['gone', 'served']]);
    },
  );

  scenario(
    `a ${launcher} instance's crash ends that instance and no more`,
    {
      g: {
        modules: [
          launch[launcher](
            moduleOf((self) =>
              self.on(Job, (n, received) => {
                if (n === 0) throw new Error('boom');
                self.respond(Answer, n, received);
                self.deleteMe();
              }),
            ),
            Job,
            { limit: 1 },
          ),
        ],
      },
    },
    async ({ system }) => {
      for (let i = 0; i < 8; i++) await assert.rejects(system.request(Job, 0), { code: 'RECEIVER_GONE' });
      assert.equal(await system.request(Job, 1), 1);
    },
  );

  const Patient = moduleOf((self) =>
    self.on(Job, async (n, received) => {
      self.note(`began ${n}`);
      if (!received.abandoned) await once(received.signal, 'abort');
      self.note(`abandoned ${n}`);
      self.deleteMe();
    }),
  );
  const Bystander = moduleOf((self) => self.on(Ask, () => self.deleteMe()));
  const Barren = moduleOf((self) => self.serve(List, async function* () {}));
  const late = (self) => {
    let question;
    self.on(Ask, (_, received) => (question = received));
    self.on(Leave, () => self.respond(Answer, 'late', question));
  };
  scenario(
    `a request that launches a ${launcher} instance ends as any other does`,
    {
      g: {
        thread: 'main',
        modules: [
          launch[launcher](Patient, Job, { limit: 1 }),
          launch[launcher](Bystander, Ask, { name: 'bystander' }),
          launch[launcher](Barren, List),
          named('late', late),
        ],
      },
    },
    async ({ system, notes }) => {
      const controller = new AbortController();
      const jobs = range(2).map((n) => rejection(system.request(Job, n, { signal: controller.signal })));
      await notes.first(1);
      controller.abort();
      await Promise.all(jobs);
      assert.deepEqual(await notes.first(4), ['began 0', 'abandoned 0', 'began 1', 'abandoned 1']);

      const answer = system.request(Ask);
      await eventually(() => statsOf(system, 'bystander').handled === 1);
      await eventually(() => statsOf(system, 'bystander').instances === 0);
      for await (const item of system.stream(List)) assert.fail(item);
      system.broadcast(Leave);
      assert.equal(await answer, 'late');
    },
  );

  scenario(
    `triggers that wait for a ${launcher} entry when an operator stops it are counted`,
    { g: { thread: 'main', modules: [launch[launcher](Holder, Trigger, { name: 'holder', limit: 1 })] } },
    async ({ system, notes }) => {
      for (const n of range(4)) system.broadcast(Trigger, n);
      await notes.first(1);
      await system.modules.stop('holder');
      assert.equal(statsOf(system, 'holder').dropped, 3);
    },
    { modes: ['in one thread'] },
  );

  scenario(
    `triggers that wait for a ${launcher} entry at shutdown are reported`,
    {
      g: {
        modules: [launch[launcher](Holder, Trigger, { name: 'holder', limit: 1 }), named('other', where)],
      },
    },
    async ({ system, notes }) => {
      for (const n of range(4)) system.broadcast(Trigger, n);
      await notes.first(1);
      await system.request(Ask);
      assert.deepEqual((await system.stop()).dropped, [{ module: 'holder', type: 'test.Trigger', count: 3 }]);
    },
  );
}

const Witness = moduleOf((self) => self.on(Trigger, (n) => self.note(`got ${n}`)));

for (const launcher of ['delayed', 'dynamic']) {
  scenario(
    `a trigger that a third thread sent before the stop launches its ${launcher} entry`,
    {
      relay: { modules: [named('relay', (self) => self.serve(Ask, () => void self.broadcast(Trigger, 1)))] },
      g: {
        modules: [
          launch[launcher](Witness, Trigger),
          // Meanwhile both the trigger and the stop arrive, and the host's ring is read first.
          named('blocker', (self) => self.on(Leave, () => (self.note('blocked'), block(50)))),
        ],
      },
    },
    async ({ system, notes }) => {
      system.broadcast(Leave);
      await notes.first(1);
      await system.request(Ask);
      assert.deepEqual((await system.stop()).dropped, []);
      assert.deepEqual(notes.seen, ['blocked', 'got 1']);
    },
  );
}

for (const launcher of ['delayed', 'dynamic', 'dynamicThread']) {
  const Mourner = moduleOf(() => {}, {
    async onGoingDown() {
      this.broadcast(Trigger, 1);
      this.note((await rejection(this.request(Trigger.repliesWith(Answer), 2))).code);
    },
  });

  scenario(
    `a trigger that is sent during shutdown launches no ${launcher} entry, and is reported`,
    {
      a: { modules: [launch.static(Mourner)] },
      b: { modules: [launch[launcher](Witness, Trigger, { name: 'witness' })] },
    },
    async ({ system, notes }) => {
      assert.deepEqual((await system.stop()).dropped, [
        { module: 'witness', type: 'test.Trigger', count: 2 },
      ]);
      assert.deepEqual(notes.seen, ['STOPPED']);
    },
  );
}
