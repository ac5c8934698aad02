// The cost of each unit of work at ten times the size, beside its cost at the smaller one. 1× is linear.
import assert from 'node:assert/strict';
import { createSystem, launch } from 'ringbus';
import { Idle, Run, withSystem } from '../fixtures/bus.js';
import { sumOf } from '../fixtures/payloads.js';
import { secondsFor } from '../measure.js';

/** Nanoseconds for each delivery. */
const deliveries = (count, options) => () =>
  withSystem({ layout: 'stream', ...options }, async (system) => {
    const pour = async (n) => {
      for (const sum of await system.request(Run, n, { timeout: Infinity })) assert.equal(sum, sumOf(n));
    };
    return ((await secondsFor(pour, count)) * 1e9) / count / (options?.listeners ?? 1);
  });

/** Microseconds for each static module's start and stop. */
const lives = (count) => async () => {
  const cycle = async (n) => {
    const modules = Array.from({ length: n }, () => launch.static(Idle));
    const system = createSystem({ groups: { all: { thread: 'main', modules } } });
    await system.start();
    assert.equal(system.modules.list().filter(({ state }) => state === 'running').length, n);
    await system.stop();
  };
  await cycle(1000);
  return ((await secondsFor(cycle, count)) * 1e6) / count;
};

const row = (name, unit, peer, large, small) => ({
  name,
  unit,
  better: 'lower',
  contenders: { ringbus: large, [peer]: small },
  rounds: 3,
});

export default [
  row('20 million messages, each', 'ns', '2 million', deliveries(20e6), deliveries(2e6)),
  row(
    '1,000 types mixed, each message',
    'ns',
    '100 types',
    deliveries(5e6, { types: 1000 }),
    deliveries(5e6, { types: 100 }),
  ),
  row(
    '1,000 listeners, each delivery',
    'ns',
    '100 listeners',
    deliveries(20_000, { listeners: 1000 }),
    deliveries(200_000, { listeners: 100 }),
  ),
  row('Start and stop of 10,000 static modules, each', 'µs', '1,000 modules', lives(10_000), lives(1000)),
];
