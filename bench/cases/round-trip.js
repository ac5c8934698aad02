import assert from 'node:assert/strict';
import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import { Ping, Pong, Result, Run, withSystem } from '../fixtures/bus.js';
import { erlangSeconds } from '../fixtures/erlang.js';
import { PAYLOADS } from '../fixtures/payloads.js';
import { ask, startWorker } from '../fixtures/ports.js';
import { secondsFor } from '../measure.js';

const micros = async (work, count) => ((await secondsFor(work, count)) * 1e6) / count;
const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);

/** The time of one awaited call that echoes the payload. */
const perCall = (call, count) =>
  micros(async (n) => {
    for (let seq = 0; seq < n; seq++)
      if ((await call(PAYLOADS.flat(seq))).seq !== seq) assert.fail('a wrong reply');
  }, count);

const pingPong = (count, thread) => () =>
  withSystem({ layout: 'pingPong', thread }, (system) =>
    micros(async (n) => assert.equal(await system.request(Run, n, { timeout: Infinity }), n), count),
  );

const request = (count, thread) => () =>
  withSystem({ layout: 'server', thread }, (system) =>
    perCall((payload) => system.request(Ping, payload), count),
  );

async function postMessage() {
  const { port1, port2 } = new MessageChannel();
  await startWorker('ponger', { port: port2 });
  const pinger = await startWorker('pinger', { port: port1 });
  return micros(async (n) => assert.equal(await ask(pinger, n), n), 30_000);
}

async function piscina() {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({ filename: fixture('echo-task.js').href, minThreads: 1, maxThreads: 1 });
  return perCall((payload) => pool.run(payload), 20_000);
}

async function comlink() {
  const { wrap } = await import('comlink/dist/esm/comlink.mjs');
  const { default: nodeEndpoint } = await import('comlink/dist/esm/node-adapter.mjs');
  const echo = wrap(nodeEndpoint(new Worker(fixture('comlink-echo.js'))));
  return perCall((payload) => echo(payload), 20_000);
}

/** Callback actors, the lightest kind that XState has. */
async function xstate() {
  const { createActor, fromCallback } = await import('xstate');
  let count, done;
  const actor = (handle) => createActor(fromCallback(({ receive }) => receive(handle))).start();
  const ponger = actor(({ payload }) => pinger.send({ type: 'pong', payload }));
  const pinger = actor(({ payload: { seq } }) =>
    seq + 1 < count ? ponger.send({ type: 'ping', payload: PAYLOADS.flat(seq + 1) }) : done(seq + 1),
  );
  const run = (n) =>
    new Promise(
      (resolve) => (([count, done] = [n, resolve]), pinger.send({ type: 'pong', payload: { seq: -1 } })),
    );
  return micros(async (n) => assert.equal(await run(n), n), 2e6);
}

/** State machines that message each other with `sendTo`, as XState's documentation has actors do. */
async function xstateMachines() {
  const { createActor, createMachine, sendTo } = await import('xstate');
  let count, done;
  const ponger = createActor(
    createMachine({
      on: {
        ping: {
          actions: sendTo(
            () => pinger,
            ({ event }) => ({ type: 'pong', payload: event.payload }),
          ),
        },
      },
    }),
  );
  const again = sendTo(ponger, ({ event }) => ({
    type: 'ping',
    payload: PAYLOADS.flat(event.payload.seq + 1),
  }));
  const pong = [
    { guard: ({ event }) => event.payload.seq + 1 < count, actions: again },
    { actions: ({ event }) => done(event.payload.seq + 1) },
  ];
  const pinger = createActor(createMachine({ on: { pong } }));
  ponger.start();
  pinger.start();
  const run = (n) =>
    new Promise(
      (resolve) => (([count, done] = [n, resolve]), pinger.send({ type: 'pong', payload: { seq: -1 } })),
    );
  return micros(async (n) => assert.equal(await run(n), n), 200_000);
}

async function moleculer() {
  const { ServiceBroker } = await import('moleculer');
  const broker = new ServiceBroker({ logger: false });
  broker.createService({ name: 'server', actions: { echo: ({ params }) => params } });
  await broker.start();
  return perCall((payload) => broker.call('server.echo', payload), 1e6);
}

const RING = 8;
const token = (hops) => ({ seq: 0, value: hops, unit: 'mmHg', ok: true });

const busRing = () =>
  withSystem({ layout: 'ring', size: RING }, (system) =>
    micros(async (hops) => {
      const done = new Promise((resolve) => system.on(Result, resolve));
      system.send(Pong, token(hops), 'relay0');
      assert.equal(await done, hops);
    }, 300_000),
  );

async function portRing() {
  const channels = Array.from({ length: RING }, () => new MessageChannel());
  const relays = await Promise.all(
    channels.map(({ port2 }, i) =>
      startWorker('relay', { port: port2, next: channels[(i + 1) % RING].port1 }),
    ),
  );
  return micros(async (hops) => {
    relays[0].postMessage(token(hops));
    assert.deepEqual(await once(relays[hops % RING], 'message'), [hops]);
  }, 300_000);
}

const latency = { unit: 'µs', better: 'lower' };

export default [
  {
    ...latency,
    name: 'Round trip, thread to thread, steady',
    contenders: { ringbus: pingPong(500_000), postMessage, Erlang: () => erlangSeconds('round-trip', 1e6) },
    targets: { postMessage: 20 },
  },
  {
    ...latency,
    name: '`await request`, thread to thread',
    contenders: { ringbus: request(400_000), piscina, Comlink: comlink },
    targets: { piscina: 10, Comlink: 10 },
  },
  {
    ...latency,
    name: 'Round trip within a thread',
    contenders: {
      ringbus: pingPong(3e6, 'main'),
      'XState machines': xstateMachines,
      'XState callbacks': xstate,
    },
    targets: { 'XState machines': 3 },
  },
  {
    ...latency,
    name: '`await request` within a thread',
    contenders: { ringbus: request(1e6, 'main'), Moleculer: moleculer },
    targets: { Moleculer: 1 },
  },
  {
    ...latency,
    name: 'A token passed round 8 threads, each hop',
    contenders: { ringbus: busRing, postMessage: portRing },
    targets: { postMessage: 1 },
  },
];
