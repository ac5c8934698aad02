import assert from 'node:assert/strict';
import { DeadLetter, launch, message } from 'ringbus';
import { statsOf as statsFrom } from 'ringbus/extend';
import {
  apart,
  collect,
  moduleOf,
  named,
  Note,
  range,
  rejection,
  scenarios,
  statsOf,
  thrown,
  WITH_TINY_RINGS,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'delivery');
export default manifest;

const A = message('test.A');
const B = message('test.B');
const Go = message('test.Go');
const Echoed = message('test.Echoed');
const Echo = message('test.Echo').repliesWith(Echoed);
const echo = (self) => self.serve(Echo, (payload) => payload);

scenario(
  'a broadcast reaches every listener, the sender included, and nobody else',
  apart({
    sender: (self) => {
      self.on(Go, () => void self.broadcast(A, 1));
      self.on(A, (n, { sender }) => self.note(`sender ${n} ${sender === self.address}`));
    },
    listener: (self) => self.on(A, (n) => self.note(`listener ${n}`)),
    other: (self) => self.on(B, () => self.note('other')),
  }),
  async ({ system, notes }) => {
    system.broadcast(Go);
    assert.deepEqual((await notes.first(2)).sort(), ['listener 1', 'sender 1 true']);
    await system.stop();
    assert.equal(notes.seen.length, 2);
  },
);

scenario('two tokens with one name are one type', apart({ echo }), async ({ system }) => {
  assert.equal(await system.request(message('test.Echo').repliesWith(message('test.Echoed')), 7), 7);
});

scenario(
  'one who listens after a broadcast was sent never sees it, however long it was on its way',
  {
    shared: {
      modules: [
        named('early', (self) => self.on(A, () => {})),
        named('late', (self) =>
          self.on(Go, (_, received) => {
            // Blocks the thread until the host has sent everything, which it marks with a dead letter.
            while (statsFrom(self).dead === 0);
            self.on(A, (n) => self.note(n));
            self.respond(Note, 'listening', received);
          }),
        ),
      ],
    },
  },
  async ({ system, notes }) => {
    system.broadcast(Go);
    for (const n of range(500)) system.broadcast(A, n);
    system.send(B, undefined, 'nobody');
    await notes.first(1);
    system.broadcast(A, 'after');
    assert.deepEqual(await notes.first(2), ['listening', 'after']);
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'from one sender to one receiver, order holds across types, verbs and sizes',
  apart({
    receiver: (self) => {
      const seen = [];
      self.on(A, ({ n }) => void seen.push(n));
      self.on(B, async ({ n }) => void (await null, seen.push(n)));
      self.serve(Echo, () => seen);
    },
  }),
  async ({ system }) => {
    for (const n of range(2000)) {
      const payload = { n, padding: new Uint8Array(n === 1500 ? 400_000 : n % 7) };
      if (n % 3 === 0) system.broadcast(n % 2 ? A : B, payload);
      else system.send(n % 2 ? A : B, payload, 'receiver');
    }
    assert.deepEqual(await system.request(Echo, undefined, { timeout: '20s' }), range(2000));
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'a payload is a snapshot, and arrives as structuredClone would copy it',
  apart({ echo }),
  async ({ system }) => {
    const payload = {
      when: new Date(5),
      map: new Map([[1n, new Set([-0, NaN])]]),
      bytes: Buffer.from('ab'),
      list: [1],
    };
    payload.self = payload;
    const reply = system.request(Echo, payload);
    const expected = structuredClone(payload);
    payload.list.push(2);
    assert.deepEqual(await reply, expected);
    assert.equal((await reply).bytes.constructor, Uint8Array);
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'a bad payload throws in the sender, names the field and leaves the ring whole',
  apart({ echo }),
  async ({ system }) => {
    const Even = message('test.Even', {
      '~standard': {
        validate: ({ n }) => (n % 2 ? { issues: [{ message: 'is odd', path: ['n'] }] } : { value: n / 2 }),
      },
    });
    const Slow = message('test.Slow', { '~standard': { validate: async (value) => ({ value }) } });
    const refusals = [
      [
        () => system.broadcast(A, { a: [{ f() {} }] }),
        'BAD_PAYLOAD',
        /system could not send test\.A: payload\.a\[0\]\.f/,
      ],
      [() => system.send(Echo, { url: new URL('file:///') }, 'echo'), 'BAD_PAYLOAD', /payload\.url/],
      [() => system.send(Echo, { big: new Uint8Array(2 ** 26 + 1) }, 'echo'), 'TOO_LARGE', /payload\.big/],
      [() => system.broadcast(Even, { n: 3 }), 'BAD_PAYLOAD', /payload\.n: is odd/],
      [() => system.broadcast(Slow, 1), 'BAD_PAYLOAD', /asynchronous/],
      [
        () =>
          system.broadcast(A, {
            get a() {
              return system.broadcast(B, 1);
            },
          }),
        'BAD_PAYLOAD',
        /getter/,
      ],
    ];
    for (const [send, code, text] of refusals) {
      assert.throws(send, { name: 'BusError', code, message: text });
      assert.equal(await system.request(Echo, code), code);
    }
    assert.equal((await rejection(system.request(Echo, () => {}))).code, 'BAD_PAYLOAD');
    const halves = collect(system, Even);
    system.broadcast(Even, { n: 4 });
    assert.deepEqual(await halves.first(1), [2]);
  },
);

scenario('a payload of nearly 64 MiB passes in pieces', apart({ echo }), async ({ system }) => {
  const bytes = new Uint8Array(63 * 2 ** 20).fill(7, 2 ** 25);
  assert.equal(Buffer.compare(await system.request(Echo, bytes, { timeout: '25s' }), bytes), 0);
});

scenario(
  'a send that cannot be delivered is a dead letter, and a broadcast that nobody hears is none',
  {
    ...apart({ deaf: () => {} }),
    brief: {
      modules: [
        launch.dynamic(
          moduleOf((self) => (self.note(self.address), self.deleteMe())),
          Go,
        ),
      ],
    },
  },
  async ({ system, notes }) => {
    const dead = collect(system, DeadLetter);
    system.broadcast(Go);
    const [address] = await notes.first(1);
    system.broadcast(A, 'unheard');
    system.send(A, 1, 'nobody');
    system.send(A, 2, 'deaf');
    system.send(A, 3, address);
    const letters = (await dead.first(3)).sort((a, b) => a.payload - b.payload);
    assert.deepEqual(
      letters.map(({ type, payload, reason, sender }) => [type, payload, reason, sender]),
      [
        ['test.A', 1, 'NO_RECEIVER', system.address],
        ['test.A', 2, 'NO_RECEIVER', system.address],
        ['test.A', 3, 'RECEIVER_GONE', system.address],
      ],
    );
    assert.equal(system.stats().dead, 3);
    assert.equal(statsOf(system, 'deaf').dead, 1);
  },
);

scenario('a handler never runs inside the call that sends to it', {}, async ({ system }) => {
  const order = [];
  const handled = new Promise((resolve) => system.on(A, () => resolve(order.push('handler'))));
  system.broadcast(A, 1);
  order.push('returned');
  await handled;
  assert.deepEqual(order, ['returned', 'handler']);
});

scenario(
  'a module handles one message at a time, unless concurrency relaxes that',
  apart({
    worker: (self) => {
      for (const [type, concurrency] of [
        [A, 1],
        [B, 3],
      ]) {
        let running = 0;
        const handler = async () => {
          self.note(`${type.name} ${++running}`);
          await self.clock.sleep(type === A ? 1 : 100);
          running--;
        };
        self.on(type, handler, { concurrency });
      }
    },
  }),
  async ({ system, notes }) => {
    for (const type of [A, A, A, B, B, B, B, B]) system.broadcast(type, undefined);
    const seen = await notes.first(8);
    assert.deepEqual(seen.slice(0, 6), [
      'test.A 1',
      'test.A 1',
      'test.A 1',
      'test.B 1',
      'test.B 2',
      'test.B 3',
    ]);
    assert.ok(seen.every((note) => Number(note.at(-1)) <= 3));
  },
);

scenario('every handler of a type runs, until it is stopped', {}, async ({ system }) => {
  const seen = [];
  const stop = system.on(A, (n) => (seen.push(`first ${n}`), stop()));
  system.on(A, (n) => seen.push(`second ${n}`));
  system.broadcast(A, 1);
  system.broadcast(A, 2);
  await system.stop();
  assert.deepEqual(seen, ['first 1', 'second 1', 'second 2']);
});

scenario(
  'an address travels in a payload, compares with === and reaches its instance',
  apart({
    one: (self) => (
      self.serve(Echo, () => self.address),
      self.on(A, (address) => self.note(address === self.address))
    ),
  }),
  async ({ system, notes }) => {
    const { payload, received } = await system.request(Echo, undefined, { envelope: true });
    assert.equal(payload, received.sender);
    system.send(A, payload, payload);
    assert.deepEqual(await notes.first(1), [true]);
  },
);

scenario(
  'endless traffic starves neither timers nor a stop',
  apart({
    spinner: (self) => {
      self.on(A, () => void self.send(A, undefined, self.address));
      self.on(Go, () => {
        self.send(A, undefined, self.address);
        self.spawn(async () => {
          for (;;) await self.request(Echo, undefined, { to: 'server' });
        });
        self.spawn(async () => {
          for (;;) await self.drained();
        });
        self.clock.after(5, () => self.note('timer'));
      });
    },
    server: (self) => self.serve(Echo, async () => 1, { concurrency: Infinity }),
  }),
  async ({ system, notes }) => {
    system.broadcast(Go);
    assert.deepEqual(await notes.first(1), ['timer']);
    const { stuck, exitCode } = await system.stop();
    assert.deepEqual([stuck, exitCode, statsOf(system, 'spinner').restarts], [[], 0, 0]);
  },
);

scenario('misuse of a verb is refused with the cause', {}, async ({ system }) => {
  assert.match(thrown(() => system.broadcast(undefined, 1)).message, /made by message\(\).*circular import/);
  assert.match(thrown(() => system.on('test.A', () => {})).message, /made by message\(\)/);
  assert.match(thrown(() => system.send(A, 1)).message, /address or a name/);
  assert.match(thrown(() => system.respond(A, 1, system.address)).message, /second argument/);
  assert.match(thrown(() => system.serve(A, () => {})).message, /repliesWith/);
  assert.match(thrown(() => system.on(A, () => {}, { concurrency: 0 })).message, /1 or more/);
  assert.match((await rejection(system.request(Echo, 1, { timeout: '5' }))).message, /not a duration/);
});
