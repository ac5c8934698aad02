import { expect } from 'chai';
import fc from 'fast-check';
import { Journal } from '../dist/page/journal.js';
import { topologyOf } from '../dist/page/topology.js';
import { Rate } from '../dist/state/rate.js';
import { Meter } from '../dist/traffic/meter.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A meter on a clock that only handlers move, driven as the runtime drives a follower. */
function metered(seed = 1) {
  const world = { now: 0, seen: 0, logged: [] };
  const meter = new Meter(
    { type: 'T', from: 'a', to: 'b' },
    {
      now: () => world.now,
      random: () => (seed = (seed * 48271) % 2147483647) / 2147483647,
      wake() {},
      log: (flow, delivery, nth, skipped) => world.logged.push(skipped) > 0,
    },
  );
  const deliver = (handle = () => void (world.now += 2)) =>
    meter.skip > 0 ? (meter.skip--, handle()) : (world.seen++, meter.around({ kind: 'send' }, handle));
  return { meter, world, deliver };
}

describe('inspector: a meter', () => {
  it('counts and times every message once, wherever the periods end', () => {
    const periods = fc.array(fc.nat(3000), { maxLength: 8 });
    const holds = (counts, seed) => {
      const { meter, deliver } = metered(seed);
      for (const count of counts) {
        range(count).forEach(() => deliver());
        const reading = meter.take();
        expect([reading.count, reading.timings.count, reading.timings.totalMs]).to.eql([
          count,
          count,
          2 * count,
        ]);
      }
    };
    fc.assert(fc.property(periods, fc.integer({ min: 1, max: 1e9 }), holds), { seed: 9, numRuns: 50 });
  });

  it('sees few of a flood, and tells the log how many it missed', () => {
    const { meter, world, deliver } = metered();
    for (let i = 0; i < 1e6; i++) deliver();
    expect(world.seen).to.be.below(200);
    meter.take();
    deliver();
    expect(world.logged).to.eql([...Array(50).fill(0), 1e6 - 50]);
  });

  it('times a promise to its end, and lets results and failures through', async () => {
    const { meter, world, deliver } = metered();
    const error = new Error('no');
    expect(deliver(() => 7)).to.equal(7);
    expect(() => deliver(() => JSON.parse('{'))).to.throw(SyntaxError);
    const pending = deliver(() => Promise.reject(error));
    world.now += 40;
    expect(await pending.catch((thrown) => thrown)).to.equal(error);
    expect(meter.take().timings).to.include({ count: 3, maxMs: 40, totalMs: 40 });
  });
});

describe('inspector: a rate', () => {
  it('is that of steady traffic, fast or slow, and falls to zero after it', () => {
    const [fast, slow] = [new Rate(), new Rate()];
    for (const i of range(20)) fast.add({ start: 500 * i, end: 500 * i + 500 }, 5000);
    for (const i of range(10)) slow.add({ start: 1000 * i, end: 1000 * i + 500 }, 1);
    for (const now of [10_000, 10_123, 10_499]) {
      expect(fast.at(now)).to.be.closeTo(10_000, 1e-6);
      expect(slow.at(now)).to.be.closeTo(1, 1e-6);
    }
    expect(fast.at(15_000)).to.equal(0);
  });
});

describe('inspector: the journal', () => {
  it('keeps a rare message through a flood, within its bounds', () => {
    const journal = new Journal();
    for (const id of range(30_000)) journal.add({ id: id + 1, type: id === 3 ? 'Rare' : 'Common' });
    expect(journal.messages[0]).to.include({ type: 'Rare' });
    expect(journal.after(29_998).map(({ id }) => id)).to.eql([29_999, 30_000]);
    for (const id of range(10_000)) journal.add({ id: 40_000 + id, type: `Type${id}` });
    expect(journal.messages.length).to.be.at.most(5000);
  });
});

describe('inspector: the graph of a large system', () => {
  const modules = range(500).map((i) => ({ name: `m${i}`, launcher: 'static' }));
  const flows = range(499).map((i) => ({
    type: 'T',
    from: `m${i}`,
    to: `m${i + 1}`,
    total: i >= 450 ? 1e6 : 1,
  }));
  const drawn = (chosen) => topologyOf({ modules, flows }, chosen).modules.map(({ name }) => name);

  it('has the busiest modules, and those around the chosen one', () => {
    expect(drawn('')).to.eql(range(30).map((i) => `m${450 + i}`));
    expect(drawn('m200')).to.eql(['m199', 'm200', 'm201']);
  });
});
