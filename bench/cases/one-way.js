import assert from 'node:assert/strict';
import { once } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import { Run, withSystem } from '../fixtures/bus.js';
import { erlangSeconds } from '../fixtures/erlang.js';
import { sumOf } from '../fixtures/payloads.js';
import { ask, startWorker } from '../fixtures/ports.js';
import { secondsFor } from '../measure.js';

const rate = async (work, count) => count / 1e6 / (await secondsFor(work, count));

const pour = (system) => async (count) => {
  for (const sum of await system.request(Run, count, { timeout: Infinity })) assert.equal(sum, sumOf(count));
};

const ringbus = (count, options) => () =>
  withSystem({ layout: 'stream', ...options }, (system) => rate(pour(system), count));

const postMessage = (count, options) => async () => {
  const { port1, port2 } = new MessageChannel();
  await startWorker('sink', { port: port2, ...options });
  const source = await startWorker('source', { port: port1, payload: 'flat', ...options });
  return rate(async (n) => assert.equal(await ask(source, n), sumOf(n)), count);
};

async function broadcastChannel() {
  const audiences = await Promise.all([0, 1, 2, 3].map(() => startWorker('audience', { listeners: 25 })));
  const crier = await startWorker('crier');
  return rate(async (count) => {
    const sums = audiences.map((audience) => once(audience, 'message'));
    crier.postMessage(count);
    assert.deepEqual((await Promise.all(sums)).flat(2), Array(100).fill(sumOf(count)));
  }, 100_000);
}

/** The growth of the process between the first 5 million messages and the end of 50 million more. */
const memoryGrowth = () =>
  withSystem({ layout: 'stream' }, async (system) => {
    await pour(system)(5e6);
    const before = process.memoryUsage.rss();
    await pour(system)(50e6);
    return {
      value: Math.max(0, process.memoryUsage.rss() - before) / 2 ** 20,
      note: `from ${Math.round(before / 2 ** 20)} MiB`,
    };
  });

const throughput = { unit: 'M msg/s', better: 'higher' };

export default [
  {
    ...throughput,
    name: 'One way, thread to thread',
    contenders: {
      ringbus: ringbus(20e6),
      postMessage: postMessage(500_000),
      'postMessage in batches of 500': postMessage(2e6, { batch: 500 }),
      Erlang: () => 5 / erlangSeconds('one-way', 5e6) || undefined,
    },
    targets: { postMessage: 30, 'postMessage in batches of 500': 3, Erlang: 1.5 },
  },
  {
    ...throughput,
    name: 'One way, a nested 1 KiB object',
    contenders: {
      ringbus: ringbus(500_000, { payload: 'nested' }),
      postMessage: postMessage(80_000, { payload: 'nested' }),
    },
    targets: { postMessage: 3 },
  },
  {
    ...throughput,
    name: 'One way, eight types mixed',
    contenders: { ringbus: ringbus(10e6, { types: 8 }), postMessage: postMessage(400_000, { types: 8 }) },
    targets: { postMessage: 20 },
  },
  {
    ...throughput,
    name: 'One way, 64 KiB of bytes',
    contenders: {
      ringbus: ringbus(200_000, { payload: 'bytes' }),
      postMessage: postMessage(200_000, { payload: 'bytes', window: 50 }),
    },
    targets: { postMessage: 1 },
  },
  {
    ...throughput,
    name: 'One broadcast to 100 listeners in 4 threads',
    contenders: {
      ringbus: ringbus(1e6, { threads: 4, listeners: 100 }),
      'BroadcastChannel and EventEmitter': broadcastChannel,
    },
    targets: { 'BroadcastChannel and EventEmitter': 10 },
  },
  {
    name: 'Memory growth over 50 million messages',
    unit: 'MiB',
    better: 'lower',
    contenders: { ringbus: memoryGrowth },
    limit: 10,
    rounds: 3,
  },
];
