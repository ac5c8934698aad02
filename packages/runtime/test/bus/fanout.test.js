import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import { DeadLetter, Fault, message } from 'ringbus';
import { block, collect, named, range, scenarios, statsOf, THREADED } from '../support/scenarios.js';

const { manifest, scenario } = scenarios(import.meta.url, 'many listeners');
export default manifest;

const Tick = message('test.Tick');
const Aside = message('test.Aside');
const Seen = message('test.Seen');
const GetSeen = message('test.GetSeen').repliesWith(Seen);

const crowd = (count, init) => ({
  crowd: { modules: range(count).map((i) => named(`m${i}`, (self) => init(self, i))) },
});
const seenBy = (system, count) =>
  Promise.all(range(count).map((i) => system.request(GetSeen, undefined, { to: `m${i}` })));

function diary(self) {
  const seen = [];
  self.serve(GetSeen, () => seen);
  return seen;
}

scenario(
  'each gets every broadcast once and in order, whatever the others return',
  crowd(200, (self, i) => {
    const seen = diary(self);
    const handlers = [(n) => void seen.push(n), (n) => seen.push(n), async (n) => seen.push(await turn(n))];
    self.on(Tick, handlers[i % 50 === 7 ? 2 : i % 2]);
  }),
  async ({ system }) => {
    for (const n of range(300)) system.broadcast(Tick, n);
    assert.deepEqual(await seenBy(system, 200), Array(200).fill(range(300)));
    // The request is the last, and is counted only after its reply has gone.
    await system.stop();
    assert.deepEqual(
      range(200).map((i) => statsOf(system, `m${i}`).handled),
      Array(200).fill(301),
    );
  },
);

scenario(
  'what one of them sends does not pass the broadcast that it is handling',
  crowd(100, (self, i) => {
    const seen = diary(self);
    self.on(Aside, (n) => void seen.push(`aside ${n}`));
    self.on(Tick, (n) => {
      seen.push(`tick ${n}`);
      if (i === 30) self.broadcast(Aside, n);
      if (i === 99) self.note('done');
    });
  }),
  async ({ system, notes }) => {
    system.broadcast(Tick, 1);
    await notes.first(1);
    assert.deepEqual(await seenBy(system, 100), Array(100).fill(['tick 1', 'aside 1']));
  },
);

scenario(
  'the crash of one, and one that is made to stop listening, cost the others nothing',
  () => {
    const stops = [];
    return crowd(100, (self, i) => {
      const seen = diary(self);
      stops[i] = self.on(Tick, (n) => {
        if (i === 10) stops[11]();
        if (i === 20) throw new Error('unlucky');
        seen.push(n);
      });
    });
  },
  async ({ system }) => {
    const letters = collect(system, DeadLetter);
    system.broadcast(Tick, 1);
    const [{ reason, receiver }] = await letters.first(1);
    assert.deepEqual([reason, receiver], ['CRASHED', 'm20']);
    assert.deepEqual(
      await seenBy(system, 100),
      range(100).map((i) => (i === 11 || i === 20 ? [] : [1])),
    );
  },
);

scenario(
  'slow ones do not keep the event loop waiting until they have all run',
  () => {
    let hasTurned = false;
    return crowd(20, (self, i) =>
      self.on(Tick, () => {
        if (i === 0) setImmediate(() => (hasTurned = true));
        if (i === 19) self.note(hasTurned);
        block(1);
      }),
    );
  },
  async ({ system, notes }) => {
    system.broadcast(Tick);
    assert.deepEqual(await notes.first(1), [true]);
  },
);

scenario(
  'when their thread dies, those who had yet to hear are counted as lost',
  crowd(100, (self, i) => self.on(Tick, () => void (i === 10 && process.exit(1)))),
  async ({ system }) => {
    const faults = collect(system, Fault);
    system.broadcast(Tick);
    const [{ lost }] = await faults.first(1);
    assert.ok(lost >= 90 && lost <= 100, `${lost} were counted as lost`);
  },
  { modes: THREADED },
);
