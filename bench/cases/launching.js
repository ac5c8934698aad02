import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Launch, Resident, withSystem } from '../fixtures/bus.js';
import { secondsFor } from '../measure.js';

const MILLION = 1e6;

/** Makes `count` actors that each handle one message and stay alive. */
async function crowd(count, launchAll, launched) {
  globalThis.gc();
  const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
  await launchAll();
  while (launched() < count) await turn();
  const seconds = (performance.now() - start) / 1000;
  globalThis.gc();
  assert.equal(launched(), count);
  return { seconds, bytes: (process.memoryUsage().heapUsed - heap) / count };
}

export const ringbus = (count) =>
  withSystem({ layout: 'crowd' }, (system) => {
    const launchAll = async () => {
      for (let i = 0; i < count; i++) if (!system.broadcast(Launch, i)) await system.drained();
    };
    return crowd(count, launchAll, () => Resident.launched);
  });

async function nact(count) {
  const { dispatch, spawn, start, stop } = await import('nact');
  const system = start();
  let launched = 0;
  const launchAll = async () => {
    for (let i = 0; i < count; i++) {
      dispatch(
        spawn(system, () => void launched++, `a${i}`),
        i,
      );
      if (i % 1024 === 0) await turn();
    }
  };
  const result = await crowd(count, launchAll, () => launched);
  stop(system);
  return result;
}

const repeat = (cycle) => async () => {
  const cycles = async (count) => {
    for (let i = 0; i < count; i++) await cycle();
  };
  return (await secondsFor(cycles, 5)) * 200;
};

function bareWorkers() {
  const cycle = async () => {
    const worker = new Worker(new URL('../fixtures/bare-worker.js', import.meta.url));
    await once(worker, 'message');
    await worker.terminate();
  };
  return Promise.all([0, 1, 2, 3].map(cycle));
}

const crowds = (figure) => ({
  ringbus: async () => (await ringbus(MILLION))[figure],
  nact: async () => (await nact(MILLION))[figure],
});

export default [
  {
    name: 'Launching a million dynamic modules',
    unit: 's',
    better: 'lower',
    contenders: crowds('seconds'),
    targets: { nact: 2 },
    rounds: 3,
  },
  {
    name: 'Heap for each of those',
    unit: 'bytes',
    better: 'lower',
    contenders: crowds('bytes'),
    limit: 1024,
    rounds: 1,
  },
  {
    name: 'Start and stop of 4 groups',
    unit: 'ms',
    better: 'lower',
    contenders: {
      ringbus: repeat(() => withSystem({ layout: 'idle' }, () => {})),
      'four bare workers': repeat(bareWorkers),
    },
    targets: { 'four bare workers': 1 / 1.5 },
  },
];
