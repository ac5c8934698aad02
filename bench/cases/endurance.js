import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from 'ringbus';
import { Ask, Die, withSystem, Work } from '../fixtures/faults.js';
import { PAYLOADS } from '../fixtures/payloads.js';
import { percentile } from '../measure.js';

const MiB = 2 ** 20;

async function usage() {
  globalThis.gc();
  await sleep(100);
  const files = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0;
  return { rss: process.memoryUsage.rss() / MiB, handles: process.getActiveResourcesInfo().length + files };
}

/** Repeats a step, and gives how much the process grows over the second half. Handles may not grow at all. */
async function growth(count, step) {
  const half = async (first) => {
    for (let i = first; i < first + count / 2; i++) await step(i);
    return usage();
  };
  const [middle, end] = [await half(0), await half(count / 2)];
  assert.ok(end.handles <= middle.handles, `handles went from ${middle.handles} to ${end.handles}`);
  return { value: Math.max(0, end.rss - middle.rss), note: `from ${Math.round(middle.rss)} MiB` };
}

const restarts = () =>
  withSystem('mortal', (system) =>
    growth(500, async (i) => {
      await new Promise((resolve) => {
        const stop = system.on(Fault, () => resolve(stop()));
        system.broadcast(Die);
      });
      assert.equal(await system.request(Ask, i), i);
    }),
  );

const launches = () =>
  withSystem('pool', (system) => growth(100_000, async (i) => assert.equal(await system.request(Ask, i), i)));
const cycles = () =>
  growth(200, (i) => withSystem('mortal', async (system) => assert.equal(await system.request(Ask, i), i)));

const slowOf = (system) => system.stats().modules.find(({ name }) => name === 'Slow');

/** Sends to a slow module for twenty seconds, pausing when told to, and asks its neighbour a question every 10 ms. */
const obeying = () =>
  withSystem('slow', async (system) => {
    let sent = 0;
    const delays = [];
    system.spawn(async () => {
      for (;;) if (!system.broadcast(Work, PAYLOADS.flat(sent++))) await system.drained();
    });
    const grown = await growth(2000, async (i) => {
      const start = performance.now();
      assert.equal(await system.request(Ask, i), i);
      delays.push(performance.now() - start);
      await sleep(10);
    });
    assert.deepEqual([(await system.stop()).dropped, slowOf(system).handled], [[], sent]);
    return {
      grown,
      delay: { value: percentile(delays, 0.99), note: `median ${percentile(delays, 0.5).toFixed(1)} ms` },
    };
  });

const ignoring = () =>
  withSystem('slow', async (system) => {
    let sent = 0;
    assert.throws(
      () => {
        for (; ; sent++) system.broadcast(Work, PAYLOADS.flat(sent));
      },
      { code: 'OVERLOADED' },
    );
    await system.stop();
    assert.equal(slowOf(system).handled, sent);
    return {
      value: process.resourceUsage().maxRSS / 1024,
      note: `OVERLOADED after ${sent.toLocaleString('en')} messages`,
    };
  });

const row = (name, unit, ringbus, limit) => ({
  name,
  unit,
  better: 'lower',
  contenders: { ringbus },
  limit,
  rounds: 1,
});

export default [
  row('Growth over the last 250 of 500 thread restarts', 'MiB', restarts, 16),
  row('Growth over the last 50,000 of 100,000 `dynamicThread` launches', 'MiB', launches, 16),
  row('Growth over the last 100 of 200 starts and stops', 'MiB', cycles, 16),
  row(
    'Growth while a sender obeys a receiver 1,000 times slower',
    'MiB',
    async () => (await obeying()).grown,
    16,
  ),
  row(
    "Meanwhile, the slow one's neighbour answers in (99th percentile)",
    'ms',
    async () => (await obeying()).delay,
    50,
  ),
  row('Peak size of the process when the sender ignores `false`', 'MiB', ignoring, 512),
];
