import assert from 'node:assert/strict';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { Pong, Total, withSystem } from '../fixtures/bus.js';
import { ask, startWorker } from '../fixtures/ports.js';
import { coreShare, percentile } from '../measure.js';

const [HISTORY, WARM_UP, COUNT] = [30_000, 100, 600];
const HISTORY_GAP_MS = 0.1;

/** Sends the time, every 5 ms, from the main thread to a worker that notes how long it took. */
async function trickle(send, collect) {
  const drip = async (count) => {
    for (let seq = 0; seq < count; seq++) {
      await sleep(5);
      send({ seq, value: Number(process.hrtime.bigint()), unit: 'mmHg', ok: true });
    }
    await sleep(5);
  };
  // Some minutes of the same traffic, sped up, so that its code is compiled. The receiver still sleeps in each gap.
  for (let seq = 1; seq <= HISTORY; seq++) {
    send({ seq, value: Number(process.hrtime.bigint()), unit: 'mmHg', ok: true });
    for (const due = performance.now() + HISTORY_GAP_MS; performance.now() < due;) await turn();
    if (seq % COUNT === 0) await collect();
  }
  await drip(WARM_UP);
  await collect();
  const cpu = await coreShare(() => drip(COUNT));
  const delays = await collect();
  assert.equal(delays.length, COUNT);
  return { cpu, median: percentile(delays, 0.5) / 1000, tail: percentile(delays, 0.99) / 1000 };
}

const ringbus = () =>
  withSystem({ layout: 'stopwatch' }, (system) =>
    trickle(
      (payload) => system.broadcast(Pong, payload),
      () => system.request(Total),
    ),
  );

async function postMessage() {
  const worker = await startWorker('stopwatch');
  return trickle(
    (payload) => worker.postMessage(payload),
    () => ask(worker, null),
  );
}

const contenders = (figure) => ({
  ringbus: async () => (await ringbus())[figure],
  postMessage: async () => (await postMessage())[figure],
});
const sparse = { unit: 'µs', better: 'lower', targets: { postMessage: 1 / 1.2 } };

export default [
  { ...sparse, name: 'One message every 5 ms, median', contenders: contenders('median'), rounds: 3 },
  { ...sparse, name: 'One message every 5 ms, 99th percentile', contenders: contenders('tail') },
  {
    name: 'One message every 5 ms, load',
    unit: '% of a core',
    better: 'lower',
    contenders: contenders('cpu'),
    limit: 5,
    rounds: 3,
  },
  {
    name: 'Four idle groups',
    unit: '% of a core',
    better: 'lower',
    contenders: {
      ringbus: () =>
        withSystem({ layout: 'idle' }, async () => (await sleep(500), coreShare(() => sleep(3000)))),
    },
    limit: 1,
    rounds: 3,
  },
];
