import assert from 'node:assert/strict';
import { DeadLetter, Fault, launch, message, ModuleDown, ModuleUp } from 'ringbus';
import {
  apart,
  collect,
  moduleOf,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'supervision');
export default manifest;

const Answer = message('test.Answer');
const Who = message('test.Who').repliesWith(Answer);
const Risky = message('test.Risky').repliesWith(Answer);
const Work = message('test.Work');
const Crash = message('test.Crash');

const boom = () => {
  throw new Error('boom');
};
const CRASHES = {
  'a throw': boom,
  'a rejection': async () => (await null, boom()),
  'a spawned loop': (self) => (self.spawn(boom), self.clock.sleep('1h')),
  'a timer': (self) => (self.clock.after(0, boom), self.clock.sleep('1h')),
};

const fragile = (self) => {
  self.serve(Who, () => self.address);
  self.on(Work, (n) => self.note(n));
  self.on(Risky, boom);
  self.on(Crash, (how) => CRASHES[how ?? 'a throw'](self));
};

for (const launcher of ['static', 'delayed']) {
  const entry =
    launcher === 'static'
      ? named('fragile', fragile)
      : launch.delayed(moduleOf(fragile), Who, { name: 'fragile' });
  scenario(
    `a ${launcher} module that crashes is replaced, and the replacement inherits its mail`,
    { g: { modules: [entry, named('neighbour', () => {})] } },
    async ({ system, notes }) => {
      const [downs, dead, faults] = [ModuleDown, DeadLetter, Fault].map((type) => collect(system, type));
      for (const [i, how] of Object.keys(CRASHES).entries()) {
        const address = await system.request(Who);
        system.watch('fragile');
        system.broadcast(Work, 4 * i);
        system.broadcast(Crash, how);
        system.send(Work, 4 * i + 1, 'fragile');
        system.broadcast(Work, 4 * i + 2);
        assert.deepEqual((await downs.first(i + 1))[i], {
          address,
          name: 'fragile',
          reason: 'crashed',
          error: 'boom',
        });
        system.broadcast(Work, 4 * i + 3);
        assert.notEqual(await system.request(Who), address);
      }
      assert.deepEqual(await notes.first(16), range(16));
      assert.deepEqual(
        dead.seen.map(({ payload, reason }) => [payload, reason]),
        [
          ['a throw', 'CRASHED'],
          ['a rejection', 'CRASHED'],
        ],
      );
      assert.deepEqual(faults.seen[0], {
        kind: 'crashed',
        groups: ['g'],
        module: 'fragile',
        type: 'test.Crash',
        description: 'boom',
      });
      assert.deepEqual([statsOf(system, 'fragile').restarts, statsOf(system, 'neighbour').restarts], [4, 0]);
    },
  );
}

scenario(
  'a request that crashes its receiver fails with the cause, and the next is served',
  apart({ fragile }),
  async ({ system }) => {
    const old = await system.request(Who);
    const [crashed, next] = [system.request(Risky), system.request(Who)];
    await assert.rejects(crashed, { code: 'RECEIVER_GONE', message: /fragile crashed: boom/ });
    assert.notEqual(await next, old);
    await assert.rejects(system.request(Who, undefined, { to: old }), { code: 'RECEIVER_GONE' });
  },
);

for (const [restart, crashes, text] of [
  ['never', 1, /policy is 'never'/],
  [{ max: 2, within: '1h' }, 3, /more than 2 times/],
]) {
  scenario(
    `with restart ${JSON.stringify(restart)}, crash number ${crashes} stops the system`,
    { g: { modules: [named('fragile', fragile, { restart })] } },
    async ({ system }) => {
      for (let i = 0; i < crashes; i++) system.broadcast(Crash);
      const error = await rejection(system.stopped);
      assert.match(error.message, text);
      assert.match(error.message, /group "g", module "fragile" crashed in test\.Crash/);
      assert.deepEqual([error.cause.message, statsOf(system, 'fragile').restarts], ['boom', crashes - 1]);
    },
  );
}

scenario(
  'crashes further apart than `within` do not add up',
  { g: { modules: [named('fragile', fragile, { restart: { max: 1, within: 5 } })] } },
  async ({ system }) => {
    for (let i = 0; i < 4; i++) system.broadcast(Crash);
    await system.request(Who);
    assert.equal(statsOf(system, 'fragile').restarts, 4);
  },
);

const Brief = moduleOf((self) => {
  self.serve(Who, () => self.address);
  self.on(Crash, () => (range(100).forEach((n) => self.broadcast(Work, n)), self.deleteMe()));
});

scenario(
  'ModuleDown comes once, after the last messages, at once for the departed, and not after the watch has ended',
  { g: { modules: [launch.dynamic(Brief, Who, { name: 'brief' })] } },
  async ({ system }) => {
    const [ups, work] = [collect(system, ModuleUp), collect(system, Work)];
    const downs = collect(system, ModuleDown);
    const before = [];
    system.on(ModuleDown, () => before.push(work.seen.length));
    const [watched, unwatched] = [await system.request(Who), await system.request(Who)];
    assert.deepEqual(
      await ups.first(2),
      [watched, unwatched].map((address) => ({ address, name: 'brief' })),
    );
    system.watch(watched);
    system.watch(watched);
    system.watch(unwatched)();
    system.send(Crash, undefined, watched);
    await downs.first(1);
    system.send(Crash, undefined, unwatched);
    await work.first(200);
    system.watch(watched);
    await downs.first(2);
    await system.stop();
    assert.deepEqual(
      downs.seen.map(({ address, reason }) => [address, reason]),
      [
        [watched, 'deleted'],
        [watched, 'gone'],
      ],
    );
    assert.deepEqual(before, [100, 200]);
  },
);

scenario(
  'a crashed module is destroyed before its replacement starts, and what it leaves behind cannot send',
  ({ memory }) => ({
    g: {
      modules: [
        named(
          'tidy',
          moduleOf(
            (self) => {
              self.note(new Int32Array(memory)[0]);
              self.on(Crash, () => (setTimeout(() => self.broadcast(Work, 'ghost')), boom()));
            },
            {
              async onDestroy() {
                await this.clock.sleep(40);
                new Int32Array(memory)[0]++;
              },
            },
          ),
        ),
      ],
    },
  }),
  async ({ system, notes }) => {
    const dead = collect(system, DeadLetter);
    system.broadcast(Crash);
    assert.deepEqual(await notes.first(2), [0, 1]);
    assert.equal((await dead.find(({ payload }) => payload === 'ghost')).reason, 'STOPPED');
  },
);

scenario(
  'a handler of the host that throws makes a dead letter, and the host goes on',
  {},
  async ({ system }) => {
    const dead = collect(system, DeadLetter);
    system.on(Crash, boom);
    system.broadcast(Crash, 1);
    system.broadcast(Crash, 2);
    assert.deepEqual(
      (await dead.first(2)).map(({ payload }) => payload),
      [1, 2],
    );
  },
);

scenario(
  'handlers of faults and dead letters that throw do not feed each other',
  {},
  async ({ system }) => {
    const calls = [];
    for (const type of [Crash, Fault, DeadLetter])
      system.on(type, () => calls.push(type.name) < 50 && boom());
    system.broadcast(Crash);
    await system.stop();
    assert.deepEqual(calls, [Crash.name, DeadLetter.name, Fault.name, Fault.name]);
  },
  { modes: ['in one thread'] },
);

scenario(
  'the trigger of a dynamic instance that crashes before it listens is counted',
  { g: { modules: [launch.dynamic(moduleOf(boom), Work, { name: 'stillborn' })] } },
  async ({ system }) => {
    const faults = collect(system, Fault);
    system.broadcast(Work, 1);
    await faults.first(1);
    assert.equal(statsOf(system, 'stillborn').dropped, 1);
  },
  { modes: ['in one thread'] },
);
