import assert from 'node:assert/strict';
import { createSystem, defineManifest, launch } from 'ringbus';
import { Timers, TimerService } from 'ringbus/services';
import { TimerHash } from '../../packages/runtime/dist/services/timers/queues/timer-hash.js';
import { TimerHeap } from '../../packages/runtime/dist/services/timers/queues/timer-heap.js';
import { TimerWheel } from '../../packages/runtime/dist/services/timers/queues/timer-wheel.js';
import { secondsFor } from '../measure.js';

const MILLION = 1e6;
const callback = () => assert.fail('a cancelled timer fired');

/** Timeouts of ten minutes and more, in a thousand different lengths. */
const delayOf = (i) => 600_000 + (((i % 1000) * 919) % 1000) * 60;

const QUEUES = {
  wheel: () => new TimerWheel(256, 1),
  heap: () => new TimerHeap(),
  hash: () => new TimerHash(256),
};

/** A queue behind the face of `setTimeout`. It is handed a time that moves on as a busy service's would. */
function overQueue(create) {
  const queue = create();
  let calls = 0;
  return {
    set: (fn, delay) => queue.add(calls++ / 1000 + delay, fn),
    clear: (handle) => queue.remove(handle),
    isEmpty: () => queue.earliest() === Infinity,
  };
}

const overNode = () => ({
  set: setTimeout,
  clear: clearTimeout,
  isEmpty: () => !process.getActiveResourcesInfo().includes('Timeout'),
});

function memory() {
  // Twice, because the memory of dead buffers is given back after a collection and not during it.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function scheduleAndCancel({ set, clear, isEmpty }, handles, count, whileFull) {
  for (let i = 0; i < count; i++) handles[i] = set(callback, delayOf(i));
  whileFull?.();
  for (let i = 0; i < count; i++) clear(handles[i]);
  assert(isEmpty());
}

/** The warm-up has a fifth as many timers, so the time includes growing to the full number. */
async function milliseconds(create, total = MILLION) {
  const [timers, handles] = [create(), new Array(total)];
  return 1000 * (await secondsFor((count) => scheduleAndCancel(timers, handles, count), total));
}

function bytesEach(create) {
  const handles = new Array(MILLION);
  const before = memory();
  let full;
  scheduleAndCancel(create(), handles, MILLION, () => (full = memory()));
  return (full - before) / MILLION;
}

const eachQueue = (measure) =>
  Object.fromEntries(Object.entries(QUEUES).map(([name, create]) => [name, () => measure(create)]));

const againstNode = (measure) => ({
  ...eachQueue((create) => measure(() => overQueue(create))),
  setTimeout: () => measure(overNode),
});

async function expireAll(create) {
  const run = (count) => {
    const queue = create();
    for (let i = 0; i < count; i++) queue.add(i / 1000 + delayOf(i), callback);
    let expired = 0;
    for (let next; (next = queue.earliest()) < Infinity;) expired += queue.expire(Math.ceil(next)).length;
    assert.equal(expired, count);
  };
  return 1000 * (await secondsFor(run, MILLION / 10));
}

async function throughService() {
  const groups = { services: { thread: 'main', modules: [launch.static(TimerService)] } };
  const system = createSystem(defineManifest({ url: import.meta.url, groups }));
  await system.start();
  const timers = new Timers(system);
  const run = async (count) => {
    const started = [];
    for (let i = 0; i < count; i++) {
      started.push(timers.after(delayOf(i), callback));
      if (i % 256 === 0) await timers.earliest();
    }
    for (let i = 0; i < count; i++) {
      started[i].cancel();
      if (i % 256 === 0) await timers.earliest();
    }
    assert.equal(await timers.earliest(), undefined);
  };
  const seconds = await secondsFor(run, MILLION / 10);
  await system.stop();
  return (seconds * 1e6) / (MILLION / 10);
}

export default [
  {
    name: 'Scheduling and cancelling a million timers in the queue',
    unit: 'ms',
    better: 'lower',
    contenders: againstNode(milliseconds),
    targets: { setTimeout: 4 },
  },
  {
    name: 'Memory for each of those timers',
    unit: 'bytes',
    better: 'lower',
    contenders: againstNode(bytesEach),
    targets: { setTimeout: 1 },
    rounds: 1,
  },
  {
    name: 'Scheduling 100,000 timers and letting them expire',
    unit: 'ms',
    better: 'lower',
    contenders: eachQueue(expireAll),
    rounds: 3,
  },
  {
    name: 'Scheduling and cancelling through TimerService, each of 100,000 timers',
    unit: 'µs',
    better: 'lower',
    contenders: {
      ringbus: throughService,
      setTimeout: async () => (await milliseconds(overNode, MILLION / 10)) / 100,
    },
    rounds: 3,
  },
];
