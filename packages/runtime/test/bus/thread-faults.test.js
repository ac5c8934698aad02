import assert from 'node:assert/strict';
import { threadId } from 'node:worker_threads';
import { DeadLetter, Fault, launch, message, ModuleDown } from 'ringbus';
import {
  apart,
  collect,
  eventually,
  forever,
  moduleOf,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
  THREADED,
} from '../support/scenarios.js';

const { manifest, scenario: anyScenario } = scenarios(import.meta.url, 'thread faults');
export default manifest;
const scenario = (name, groups, test, options) =>
  anyScenario(name, groups, test, { modes: THREADED, ...options });

const Answer = message('test.Answer');
const Who = message('test.Who').repliesWith(Answer);
const Job = message('test.Job').repliesWith(Answer);
const Work = message('test.Work');
const Die = message('test.Die');

const DEATHS = {
  'an uncaught error': [() => void setTimeout(() => assert.fail('uncaught')), /uncaught/],
  'an unhandled rejection': [() => void Promise.reject(new Error('unhandled')), /unhandled/],
  'process.exit': [() => process.exit(7), /test\.Die: it exited with code 7/],
  'its memory limit': [
    () => {
      for (const hoard = []; ;) hoard.push(range(10_000));
    },
    /memory limit/,
  ],
};

const mortal = (self) => {
  self.serve(Who, () => ({ address: self.address, threadId }));
  self.on(Job, () => {});
  self.on(Die, (how) => DEATHS[how][0]());
};

for (const [how, [, description]] of Object.entries(DEATHS)) {
  scenario(
    `a thread that dies of ${how} is replaced, and the others carry on`,
    {
      ...apart({ mortal }, { memoryLimit: '32MiB' }),
      ...apart({ other: (self) => self.serve(Who, () => threadId) }),
    },
    async ({ system }) => {
      const [faults, downs] = [collect(system, Fault), collect(system, ModuleDown)];
      const who = (to) => system.request(Who, undefined, { to, timeout: '20s' });
      const [before, other] = [await who('mortal'), await who('other')];
      system.watch('mortal');
      const kept = rejection(system.request(Job, undefined, { timeout: Infinity }));
      system.broadcast(Die, how);
      assert.equal((await kept).code, 'RECEIVER_GONE');
      assert.deepEqual(await downs.first(1), [
        { address: before.address, name: 'mortal', reason: 'thread-died' },
      ]);
      const [fault] = await faults.first(1);
      assert.deepEqual([fault.kind, fault.groups], ['thread-died', ['mortal']]);
      assert.match(fault.description, description);
      const after = await who('mortal');
      assert.ok(after.threadId !== before.threadId && after.address !== before.address);
      assert.deepEqual([await who('other'), statsOf(system, 'mortal').restarts], [other, 1]);
    },
  );

  scenario(
    `a pool thread that dies of ${how} ends its instance alone`,
    {
      g: {
        memoryLimit: '32MiB',
        modules: [launch.dynamicThread(moduleOf(mortal), Who, { name: 'pooled', limit: 1 })],
      },
    },
    async ({ system }) => {
      const [downs, dead] = [collect(system, ModuleDown), collect(system, DeadLetter)];
      const { address } = await system.request(Who);
      system.watch(address);
      const kept = rejection(system.request(Job, undefined, { to: address, timeout: Infinity }));
      const next = system.request(Who, undefined, { timeout: '20s' });
      system.send(Die, how, address);
      assert.equal((await kept).code, 'RECEIVER_GONE');
      assert.equal((await downs.first(1))[0].reason, 'thread-died');
      system.send(Work, 'late', address);
      assert.equal((await dead.first(1))[0].reason, 'RECEIVER_GONE');
      assert.notEqual((await next).address, address);
      assert.ok(statsOf(system, 'pooled').lost >= 1);
    },
  );
}

const open = (memory) => (
  Atomics.store(new Int32Array(memory), 0, 1),
  Atomics.notify(new Int32Array(memory), 0)
);

scenario(
  'what is unread in the rings goes to the replacement, except requests, which fail and never run',
  ({ memory }) =>
    apart({
      mortal: (self) => {
        self.serve(Who, () => self.address);
        self.on(Work, ({ n }) => self.note(n));
        self.on(Job, () => self.note('a failed request ran'));
        self.on(Die, () => (self.note('dying'), Atomics.wait(new Int32Array(memory), 0, 0), process.exit()));
      },
    }),
  async ({ system, notes, memory }) => {
    const address = await system.request(Who);
    system.broadcast(Die);
    await notes.first(1);
    const failed = [rejection(system.request(Job)), rejection(system.request(Job, 1, { to: 'mortal' }))];
    for (const n of range(300)) {
      const payload = { n, shapeThatTheDeadThreadNeverSaw: new Uint8Array(n === 100 ? 1e6 : 1) };
      if (n % 3 === 0) system.broadcast(Work, payload);
      else system.send(Work, payload, n % 3 === 1 ? 'mortal' : address);
    }
    open(memory);
    assert.deepEqual(
      (await Promise.all(failed)).map(({ code }) => code),
      ['RECEIVER_GONE', 'RECEIVER_GONE'],
    );
    assert.deepEqual((await notes.first(301)).slice(1), range(300));
    assert.equal(statsOf(system, 'mortal').lost, 1);
  },
);

scenario(
  'what was on the heap is counted as lost, and a sender that was paused may go on',
  {
    g: {
      modules: [
        named('slow', (self) => self.on(Work, forever), { mailbox: { messages: 4 } }),
        named('mortal', mortal),
      ],
    },
  },
  async ({ system }) => {
    const faults = collect(system, Fault);
    for (const n of range(10)) system.broadcast(Work, n);
    await system.request(Who);
    const drained = system.drained();
    system.broadcast(Die, 'process.exit');
    await drained;
    assert.deepEqual(
      [(await faults.first(1))[0].lost, statsOf(system, 'slow').lost, statsOf(system, 'slow').queued],
      [11, 10, 0],
    );
  },
);

scenario(
  'a thread that dies too often stops the system',
  apart({ mortal }, { restart: { max: 1 } }),
  async ({ system }) => {
    system.broadcast(Die, 'process.exit');
    system.broadcast(Die, 'process.exit');
    assert.match(
      (await rejection(system.stopped)).message,
      /thread of group "mortal" died.*more than 1 times/,
    );
  },
);

scenario(
  'a thread that dies during the start fails it',
  apart({ quitter: () => process.exit(2) }),
  ({ system }) =>
    assert.rejects(system.start(), {
      code: 'START_FAILED',
      message: /group "quitter" died in quitter's onInit/,
    }),
  { start: false },
);

for (const onStuck of ['report', 'replace']) {
  scenario(
    `the watchdog names what a blocked thread is in, and with onStuck '${onStuck}' does that`,
    ({ memory }) =>
      apart(
        {
          sleepy: (self) => (
            mortal(self),
            self.on(Work, () => void Atomics.wait(new Int32Array(memory), 0, 0))
          ),
        },
        { stuckAfter: 400, onStuck },
      ),
    async ({ system, memory }) => {
      const faults = collect(system, Fault);
      system.broadcast(Work);
      const { groups, module } = await faults.find(
        ({ kind, type }) => kind === 'stuck' && type === 'test.Work',
      );
      assert.deepEqual([groups, module], [['sleepy'], 'sleepy']);
      if (onStuck === 'report') open(memory);
      else await eventually(() => statsOf(system, 'sleepy').restarts > 0);
      await system.request(Who, undefined, { timeout: '20s' });
      assert.equal(statsOf(system, 'sleepy').restarts > 0, onStuck === 'replace');
    },
  );
}
