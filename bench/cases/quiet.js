import assert from 'node:assert/strict';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { Pong, Total, withSystem } from '../fixtures/bus.js';
import { ask, startWorker } from '../fixtures/ports.js';
import { coreShare, percentile } from '../measure.js';

const [HISTORY, HISTORY_GAP_MS, COLLECT_EVERY] = [30_000, 0.1, 600];
const [TURNS, PER_TURN] = [60, 50];

const now = (seq) => ({ seq, value: Number(process.hrtime.bigint()), unit: 'mmHg', ok: true });

/** Some minutes of the same traffic, sped up, so that its code is compiled. The receiver still sleeps in each gap. */
async function warmUp({ send, collect }) {
  for (let seq = 1; seq <= HISTORY; seq++) {
    send(now(seq));
    for (const due = performance.now() + HISTORY_GAP_MS; performance.now() < due;) await turn();
    if (seq % COLLECT_EVERY === 0) await collect();
  }
}

async function drip({ send }) {
  for (let seq = 0; seq < PER_TURN; seq++) {
    await sleep(5);
    send(now(seq));
  }
}

/**
 * Sends the time, every 5 ms, from the main thread to a worker that notes how long it took. How soon a virtual
 * machine wakes an idle core changes fourfold from one second to the next, so the two sides take short turns.
 */
async function trickle(sides) {
  for (const side of sides) await warmUp(side);
  const loads = sides.map(() => 0);
  for (let i = 0; i < TURNS; i++)
    for (const [k, side] of sides.entries()) loads[k] += (await coreShare(() => drip(side))) / TURNS;
  await sleep(5);
  return Promise.all(
    sides.map(async ({ collect }, k) => {
      const delays = await collect();
      assert.equal(delays.length, TURNS * PER_TURN);
      return {
        load: loads[k],
        median: percentile(delays, 0.5) / 1000,
        tail: percentile(delays, 0.99) / 1000,
      };
    }),
  );
}

const both = (figure) => () =>
  withSystem({ layout: 'stopwatch' }, async (system) => {
    const worker = await startWorker('stopwatch');
    const [ours, theirs] = await trickle([
      { send: (payload) => system.broadcast(Pong, payload), collect: () => system.request(Total) },
      { send: (payload) => worker.postMessage(payload), collect: () => ask(worker, null) },
    ]);
    return { value: ours[figure], peers: { postMessage: theirs[figure] } };
  });

const sparse = (name, figure) => ({
  name: `One message every 5 ms, ${name}`,
  better: 'lower',
  contenders: { ringbus: both(figure) },
  rounds: 1,
});
const latency = { unit: 'µs', targets: { postMessage: 1 / 1.2 } };

export default [
  { ...sparse('median', 'median'), ...latency },
  { ...sparse('99th percentile', 'tail'), ...latency },
  { ...sparse('load', 'load'), unit: '% of a core', limit: 5 },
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
