import assert from 'node:assert/strict';
import { message } from 'ringbus';
import {
  apart,
  block,
  eventually,
  named,
  range,
  rejection,
  scenarios,
  statsOf,
  THREADED,
  WITH_TINY_RINGS,
} from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'overload');
export default manifest;

const Answer = message('test.Answer');
const Ask = message('test.Ask').repliesWith(Answer);
const Seen = message('test.Seen').repliesWith(Answer);
const Work = message('test.Work');
const Go = message('test.Go');

/** A module that is suspended from the start, and a neighbour that resumes it on `Go`. */
function gated({ listen, ...options } = {}) {
  let slow;
  return {
    g: {
      modules: [
        named(
          'slow',
          (self) => {
            const seen = [];
            slow = self;
            self.on(Work, (payload) => void seen.push(payload.n ?? payload), listen);
            self.serve(Seen, () => seen);
            self.suspend();
          },
          options,
        ),
        named('neighbour', (self) => (self.serve(Ask, () => 'here'), self.on(Go, () => slow.resume()))),
      ],
    },
  };
}

/** Sends until told to pause. Across threads, the word comes a little after the mailbox has filled. */
async function fill(system, send) {
  for (let count = 1; ; count++) {
    const flowing = send(count - 1);
    await system.request(Ask, undefined, { to: 'neighbour' });
    if (!flowing) return count;
  }
}

for (const verb of ['broadcast', 'send']) {
  scenario(
    `${verb} returns false at a full mailbox, and drained() waits for room`,
    gated({ mailbox: { messages: 10 } }),
    async ({ system, threaded }) => {
      const count = await fill(system, (n) => system[verb](Work, n, 'slow'));
      assert.equal(count, threaded ? 11 : 10);
      assert.equal(statsOf(system, 'slow').queued, count);
      await assert.rejects(system.drained({ timeout: 20 }), { code: 'TIMEOUT' });
      await assert.rejects(system.drained({ signal: AbortSignal.timeout(1) }), { code: 'ABORTED' });
      const drained = system.drained();
      assert.equal(system.send(Go, undefined, 'neighbour'), true);
      await drained;
      assert.deepEqual(await system.request(Seen), range(count));
    },
  );

  scenario(
    `a ${verb} past the sender's limit throws OVERLOADED and reaches nobody, while others can still be reached`,
    gated({ mailbox: { messages: 10 } }),
    async ({ system }) => {
      let accepted = 0;
      const flood = () => {
        for (; ; accepted++) system[verb](Work, { n: accepted, padding: new Uint8Array(10_000) }, 'slow');
      };
      assert.throws(flood, {
        code: 'OVERLOADED',
        message: /system could not send test\.Work.*await drained\(\)/,
      });
      assert.ok(accepted > 380 && accepted < 530, `${accepted} were accepted`);
      assert.equal(await system.request(Ask, undefined, { to: 'neighbour', timeout: '20s' }), 'here');
      system.broadcast(Go);
      await system.drained();
      assert.deepEqual(await system.request(Seen), range(accepted));
    },
    { senderLimit: 4e6 },
  );
}

scenario('a mailbox is bounded in bytes too', gated({ mailbox: { bytes: '100kB' } }), async ({ system }) => {
  assert.ok((await fill(system, () => system.broadcast(Work, new Uint8Array(30_000)))) <= 5);
});

scenario(
  'a sender that obeys is never refused, however large its messages',
  apart({ slow: (self) => self.on(Work, () => self.clock.sleep(5)) }),
  async ({ system }) => {
    for (let i = 0; i < 8; i++) if (!system.broadcast(Work, new Uint8Array(5e6))) await system.drained();
    await system.stop();
    assert.equal(statsOf(system, 'slow').handled, 8);
  },
  { senderLimit: 1e6 },
);

for (const [overflow, kept] of [
  ['drop-oldest', [95, 96, 97, 98, 99]],
  ['drop-newest', [0, 1, 2, 3, 4]],
]) {
  scenario(
    `${overflow} drops and counts, and pauses nobody`,
    gated({ mailbox: { messages: 5 }, listen: { overflow } }),
    async ({ system }) => {
      for (const n of range(100)) assert.equal(system.broadcast(Work, n), true);
      system.broadcast(Go);
      assert.deepEqual(await system.request(Seen), kept);
      assert.equal(statsOf(system, 'slow').dropped, 95);
    },
  );
}

scenario(
  'drained() rejects at shutdown, and a suspended mailbox is still drained',
  gated({ mailbox: { messages: 2 } }),
  async ({ system }) => {
    const count = await fill(system, (n) => system.broadcast(Work, n));
    const waiting = rejection(system.drained());
    assert.deepEqual((await system.stop()).dropped, []);
    assert.deepEqual([(await waiting).code, statsOf(system, 'slow').handled], ['STOPPED', count]);
  },
);

scenario(
  'a handler that would wait for its own mailbox is a deadlock',
  apart({
    loner: (self) => {
      self.on(Work, () => {});
      self.serve(Ask, async () => {
        while (self.broadcast(Work, 1));
        await self.drained();
      });
    },
  }),
  ({ system }) =>
    assert.rejects(system.request(Ask), {
      code: 'DEADLOCK',
      message: /loner waits in a handler for its own mailbox/,
    }),
);

scenario(
  'a slow handler holds up its sender, who loses nothing, and not its neighbour',
  {
    g: {
      modules: [
        named('slow', (self) => self.on(Work, () => self.signal.aborted || block(2)), {
          mailbox: { messages: 64 },
        }),
        named('neighbour', (self) => self.serve(Ask, () => 'here')),
      ],
    },
  },
  async ({ system }) => {
    let sent = 0;
    system.spawn(async () => {
      for (;;) if ((sent++, !system.broadcast(Work, sent))) await system.drained();
    });
    await eventually(() => statsOf(system, 'slow').handled > 0);
    for (let i = 0; i < 10; i++) await system.request(Ask);
    const { handled, queued } = statsOf(system, 'slow');
    assert.ok(queued < 30_000, `${queued} are queued`);
    assert.ok(handled < 2000, `the neighbour waited for ${handled} messages`);
    assert.deepEqual((await system.stop()).dropped, []);
    assert.equal(statsOf(system, 'slow').handled, sent);
  },
  { modes: WITH_TINY_RINGS },
);

scenario(
  'a blocked thread presses on its senders through the ring',
  ({ memory }) =>
    apart({ blocked: (self) => self.on(Work, () => void Atomics.wait(new Int32Array(memory), 0, 0)) }),
  async ({ system, memory }) => {
    let accepted = 1;
    while (system.broadcast(Work, accepted)) accepted++;
    assert.throws(
      () => {
        for (; ; accepted++) system.broadcast(Work, accepted);
      },
      { code: 'OVERLOADED' },
    );
    Atomics.store(new Int32Array(memory), 0, 1);
    Atomics.notify(new Int32Array(memory), 0);
    await system.drained();
    await system.stop();
    assert.equal(statsOf(system, 'blocked').handled, accepted);
  },
  { modes: THREADED, senderLimit: 1e6 },
);
