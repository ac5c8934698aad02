import assert from 'node:assert/strict';
import { execSync, fork } from 'node:child_process';
import { once } from 'node:events';

const CROWD = 10_000;

const servers = () => import('../fixtures/net-servers.js');
const bus = (serviceThread) => async () => (await servers()).busServer(serviceThread);
const plain = async () => (await servers()).plainServer();

/** Runs a server here, and its load in a second process. */
async function withLoad(start, measure) {
  const server = await start();
  const load = fork(new URL('../fixtures/net-load.js', import.meta.url));
  const died = once(load, 'exit').then(([code]) => assert.equal(code, 0, 'the load failed'));
  const order = async (command, details) => {
    load.send({ command, port: server.port, ...details });
    return (await Promise.race([once(load, 'message'), died]))[0];
  };
  const figure = await measure(order);
  await order('close');
  load.disconnect();
  await Promise.all([died, server.stop()]);
  return figure;
}

const throughput = (start, depth) => () =>
  withLoad(start, async (order) => {
    await order('open', { count: 100 });
    await order('talk', { depth, milliseconds: 4000 }); // the compiler has no core of its own here, and is slow to finish
    const { lines, seconds } = await order('talk', { depth, milliseconds: 2000 });
    return lines / seconds / 1000;
  });

function memory() {
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { held: heapUsed + external, rss };
}

/** Node raises its own limit on open files to the hard one. Where that is too low, the case is skipped. */
const canHoldCrowd = () => process.platform === 'win32' || !(Number(execSync('ulimit -Hn')) < CROWD + 200);

const footprint = (start) => async () => {
  if (!canHoldCrowd()) return undefined;
  return withLoad(start, async (order) => {
    const before = memory();
    await order('open', { count: CROWD });
    assert.equal((await order('talk', { depth: 1, milliseconds: 0 })).lines, CROWD);
    const after = memory();
    const each = (kind) => (after[kind] - before[kind]) / CROWD / 1024;
    return { value: each('held'), note: `${each('rss').toFixed(1)} KiB resident` };
  });
};

const echo = (name, serviceThread, depth, targets) => ({
  name: `Line echo, 100 connections, ${name}`,
  unit: 'k lines/s',
  better: 'higher',
  contenders: { ringbus: throughput(bus(serviceThread), depth), 'node:net': throughput(plain, depth) },
  targets,
  rounds: 3,
});

export default [
  echo('service in the same thread', 'main', 1, { 'node:net': 0.7 }),
  echo('service in another thread', undefined, 1, { 'node:net': 0.7 }),
  echo('16 lines in flight on each', 'main', 16),
  {
    name: 'Heap for each of 10,000 open connections, each with its module',
    unit: 'KiB',
    better: 'lower',
    contenders: { ringbus: footprint(bus('main')), 'node:net': footprint(plain) },
    rounds: 1,
  },
];
