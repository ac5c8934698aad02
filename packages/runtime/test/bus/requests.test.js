import assert from 'node:assert/strict';
import { BusError, DeadLetter, launch, message } from 'ringbus';
import {
  apart,
  collect,
  forever,
  moduleOf,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
  WITH_TINY_RINGS,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'requests');
export default manifest;

const Answer = message('test.Answer');
const Ask = message('test.Ask').repliesWith(Answer);
const Other = message('test.Other').repliesWith(Answer);
const Progress = message('test.Progress');
const Thanks = message('test.Thanks');
const Go = message('test.Go');

scenario(
  'a conversation goes request, acknowledgement, progress, then a response to the acknowledgement',
  apart({
    client: (self) => {
      self.on(Progress, (percent) => self.note(`progress ${percent}`));
      self.on(Go, async () => {
        const { payload, received } = await self.request(Ask, 'job', { envelope: true });
        self.note(payload);
        self.enqueue(() => void self.respond(Thanks, 'thanks', received));
      });
    },
    server: (self) => {
      self.on(Ask, (job, received) => {
        self.respond(Answer, `accepted ${job}`, received);
        for (const percent of [25, 50, 100]) self.respond(Progress, percent, received);
      });
      self.on(Thanks, (text, received) => void self.respond(Progress, `after ${text}`, received));
    },
  }),
  async ({ system, notes }) => {
    system.broadcast(Go);
    assert.deepEqual(await notes.first(5), [
      'accepted job',
      'progress 25',
      'progress 50',
      'progress 100',
      'progress after thanks',
    ]);
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'the code that awaits a reply runs before the handler of what was sent after it',
  apart({
    server: (self) =>
      self.on(Ask, (_, received) => (self.respond(Answer, 1, received), self.respond(Progress, 2, received))),
  }),
  async ({ system }) => {
    const order = [];
    const progressed = new Promise((resolve) => system.on(Progress, (n) => resolve(order.push(n))));
    const wrapped = async () => await (async () => await system.request(Ask))();
    order.push(await wrapped());
    await progressed;
    assert.deepEqual(order, [1, 2]);
  },
);

scenario(
  'the first reply wins, and further ones are dropped',
  apart({
    one: (self) =>
      self.on(
        Ask,
        (_, received) => (self.respond(Answer, 'a', received), self.respond(Answer, 'b', received)),
      ),
    two: (self) => self.serve(Ask, () => 'a'),
  }),
  async ({ system }) => {
    const strays = collect(system, Answer);
    assert.equal(await system.request(Ask), 'a');
    await system.stop();
    assert.deepEqual([strays.seen, system.stats().dead], [[], 0]);
  },
);

scenario(
  'what a server throws reaches the requester whole, and is no crash',
  apart({
    server: (self) => {
      self.serve(Ask, function refuse() {
        throw Object.assign(new Error('no beds', { cause: new RangeError('ward full') }), {
          name: 'WardError',
          code: 'FULL',
        });
      });
      self.on(
        Other,
        (_, received) =>
          void self.clock.after(0, () => self.reject(new BusError('TIMEOUT', 'late'), received)),
      );
    },
  }),
  async ({ system }) => {
    const { name, message, code, cause, stack } = await rejection(system.request(Ask));
    assert.deepEqual([name, message, code, cause.message], ['WardError', 'no beds', 'FULL', 'ward full']);
    assert.ok(cause instanceof RangeError);
    assert.match(stack, /refuse/);
    assert.ok((await rejection(system.request(Other))) instanceof BusError);
    assert.equal(statsOf(system, 'server').restarts, 0);
  },
);

scenario('a request fails at once when nobody listens', apart({ deaf: () => {} }), async ({ system }) => {
  const forms = [
    [undefined, /no module listens/],
    ['nobody', /no running module has that name/],
    ['deaf', /deaf does not serve it/],
  ];
  for (const [to, message] of forms) {
    await assert.rejects(system.request(Ask, 1, { to, timeout: Infinity }), { code: 'NO_RECEIVER', message });
  }
});

const keeper = (name) =>
  launch.delayed(
    moduleOf((self) => (self.on(Ask, () => self.note(name)), self.on(Thanks, () => self.deleteMe()))),
    Ask,
    { name },
  );

scenario(
  'a request fails when the last that could answer has ended, and no sooner',
  { a: { modules: [keeper('a1'), keeper('a2')] }, b: { modules: [keeper('b')] } },
  async ({ system, notes }) => {
    let failure;
    const failed = rejection(system.request(Ask, 1, { timeout: Infinity })).then(
      (error) => (failure = error),
    );
    await notes.first(3);
    for (const name of ['a1', 'b']) {
      system.send(Thanks, 1, name);
      await rejection(system.request(Other, 1, { to: name }));
    }
    assert.equal(failure, undefined);
    system.send(Thanks, 1, 'a2');
    assert.equal((await failed).code, 'RECEIVER_GONE');
  },
);

scenario(
  'RECEIVER_GONE does not pass the last messages of the module that ended',
  {
    g: {
      modules: [
        launch.dynamic(
          moduleOf((self) =>
            self.on(Ask, (_, received) => {
              for (const n of range(200)) self.respond(Progress, n, received);
              self.deleteMe();
            }),
          ),
          Ask,
        ),
      ],
    },
  },
  async ({ system }) => {
    const progress = collect(system, Progress);
    assert.equal((await rejection(system.request(Ask))).code, 'RECEIVER_GONE');
    assert.equal(progress.seen.length, 200);
  },
);

scenario(
  'a timeout or an abort ends the wait, tells the server, and makes a late reply a dead letter',
  apart({
    server: (self) =>
      self.on(Ask, (text, received) => {
        received.signal.addEventListener('abort', () =>
          self.respond(Answer, [text, received.abandoned], received),
        );
        self.note(text);
      }),
  }),
  async ({ system, notes }) => {
    const dead = collect(system, DeadLetter);
    const controller = new AbortController();
    const aborted = rejection(system.request(Ask, 'aborted', { signal: controller.signal }));
    await notes.first(1);
    controller.abort('why');
    assert.deepEqual([(await aborted).code, (await aborted).cause], ['ABORTED', 'why']);
    assert.equal(
      (await rejection(system.request(Ask, 'unsent', { signal: controller.signal }))).code,
      'ABORTED',
    );
    await assert.rejects(system.request(Ask, 'slow', { timeout: '200ms' }), {
      code: 'TIMEOUT',
      message: /test\.Ask got no answer in 200 ms/,
    });
    assert.deepEqual(
      (await dead.first(2)).map(({ payload, reason }) => [payload, reason]),
      [
        [['aborted', true], 'ABORTED'],
        [['slow', true], 'TIMEOUT'],
      ],
    );
  },
);

scenario(
  'a request that only its own busy sender could serve is a deadlock, and is not run afterwards',
  apart({
    loner: (self) => {
      self.serve(Other, (text) => (self.note(text), text));
      self.serve(
        Ask,
        async (to) => (await null, self.request(Other, 'deadlocked', { to, timeout: Infinity })),
      );
      self.on(Go, () => void self.request(Other, 'not awaited'));
    },
  }),
  async ({ system, notes }) => {
    for (const to of [undefined, 'loner'])
      assert.equal((await rejection(system.request(Ask, to))).code, 'DEADLOCK');
    system.broadcast(Go);
    assert.deepEqual(await notes.first(1), ['not awaited']);
  },
);

scenario(
  'a longer cycle ends in a timeout that says what each side was doing',
  apart({
    left: (self) => (
      self.serve(Ask, () => self.request(Other, 1, { to: 'right' })),
      self.serve(Other, () => 1)
    ),
    right: (self) => self.serve(Other, () => self.request(Other, 1, { to: 'left', timeout: 50 })),
  }),
  async ({ system }) => {
    const { code, message } = await rejection(system.request(Ask));
    assert.equal(code, 'TIMEOUT');
    assert.match(message, /left was in test\.Ask/);
    assert.match(message, /right was in test\.Other/);
  },
);

scenario(
  'a reply passes the messages that wait behind the handler that awaits it',
  apart({
    client: (self) => (
      self.on(Go, async () => self.note(await self.request(Ask))),
      self.on(Progress, (text) => self.note(text))
    ),
    server: (self) => self.serve(Ask, (_, received) => (self.respond(Progress, 'queued', received), 'reply')),
  }),
  async ({ system, notes }) => {
    system.broadcast(Go);
    assert.deepEqual(await notes.first(2), ['reply', 'queued']);
  },
);

const counter = (self) => {
  let made = 0;
  self.serve(Other, () => made);
  self.serve(Ask, async function* ({ count, fail, hang }) {
    try {
      for (made = 0; made < count;) yield made++;
      if (fail) throw new Error('broken');
      if (hang) await forever();
    } finally {
      self.note('finished');
    }
  });
};

async function all(stream, into = []) {
  for await (const item of stream) into.push(item);
  return into;
}

scenario(
  'a stream gives every item in order, then its end or its error',
  apart({ counter }),
  async ({ system }) => {
    assert.deepEqual(await all(system.stream(Ask, { count: 500 })), range(500));
    assert.deepEqual(await all(system.stream(Ask, { count: 0 })), []);
    assert.deepEqual(await all(system.stream(Other)), [0]);
    const items = [];
    await assert.rejects(all(system.stream(Ask, { count: 3, fail: true }), items), { message: 'broken' });
    assert.deepEqual(items, [0, 1, 2]);
    await assert.rejects(all(system.stream(Ask, { count: 0, hang: true }, { timeout: 20 })), {
      code: 'TIMEOUT',
    });
    await assert.rejects(all(system.stream(Ask, {}, { to: 'nobody' })), { code: 'NO_RECEIVER' });
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'a slow reader slows the generator, and leaving the loop cancels it',
  apart({ counter }),
  async ({ system, notes }) => {
    for await (const n of system.stream(Ask, { count: Infinity })) {
      assert.ok((await system.request(Other)) <= n + 18);
      if (n === 100) break;
    }
    assert.deepEqual(await notes.first(1), ['finished']);
    assert.equal(await system.request(Ask, { count: Infinity }), 0);
    await notes.first(2);
  },
);

scenario(
  'a stream that several could serve comes from one of them',
  { a: { modules: [named('a1', counter), named('a2', counter)] }, b: { modules: [named('b', counter)] } },
  async ({ system, notes }) => {
    assert.deepEqual(await all(system.stream(Ask, { count: 100 })), range(100));
    await notes.first(3);
  },
);

scenario('an endless stream does not hold up a stop', apart({ counter }), async ({ system }) => {
  const reading = rejection(all(system.stream(Ask, { count: Infinity })));
  assert.deepEqual((await system.stop()).stuck, []);
  assert.equal((await reading).code, 'STOPPED');
});

scenario(
  'an onInit that waits for its own mailbox is a deadlock',
  apart({
    selfish: async (self) => {
      self.serve(Ask, () => 'never');
      self.note((await rejection(self.request(Ask))).code);
    },
  }),
  async ({ notes }) => assert.deepEqual(await notes.first(1), ['DEADLOCK']),
);

scenario(
  'a request fails at once even if its error is too large to send',
  apart({
    wordy: (self) =>
      self.serve(Ask, () =>
        Promise.reject(Object.assign(new Error('boom'), { input: 'x'.repeat(2 ** 26 + 1) })),
      ),
  }),
  ({ system }) => assert.rejects(system.request(Ask), { code: 'TOO_LARGE' }),
  { modes: ['in one thread'] },
);

scenario(
  'any number of requests may share the signal of their module without a warning',
  apart({ echo: (self) => self.serve(Ask, (n) => n) }),
  async ({ system }) => {
    const warnings = [];
    const note = ({ name }) => warnings.push(name);
    process.on('warning', note);
    await Promise.all(range(20).map((n) => system.request(Ask, n, { signal: system.signal })));
    await new Promise(setImmediate);
    process.off('warning', note);
    assert.deepEqual(warnings, []);
  },
  { modes: ['in one thread'] },
);
