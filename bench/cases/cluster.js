import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { NATS_SERVER, Server } from '../../packages/net/test/cluster/support/nats-server.js';
import { sumOf } from '../fixtures/payloads.js';
import { percentile, secondsFor } from '../measure.js';

const PEERS = new URL('../fixtures/cluster-peers.js', import.meta.url);

/** Runs `measure` on a sender in this process, whose receiver is another, over a server of their own. */
async function overNats(name, measure) {
  if (NATS_SERVER === undefined) return undefined;
  const server = await Server.start();
  const receiver = fork(new URL('../fixtures/cluster-receiver.js', import.meta.url), [name, server.address]);
  try {
    await once(receiver, 'message');
    const sender = await (await import(PEERS)).PEERS[name].sender(server.address);
    return await measure(sender).finally(() => sender.stop());
  } finally {
    receiver.kill('SIGKILL');
    await server.remove();
  }
}

const oneWay = (name, count) => () =>
  overNats(name, async (sender) => {
    const run = async (messages) => {
      await sender.flood(messages);
      assert.equal(await sender.takeSum(), sumOf(messages));
    };
    return count / (await secondsFor(run, count)) / 1000;
  });

const roundTrip = (name) => () =>
  overNats(name, async (sender) => {
    const times = [];
    for (let seq = 0; seq < 6000; seq++) {
      const start = performance.now();
      assert.equal((await sender.echo(seq)).seq, seq);
      if (seq >= 3000) times.push(1000 * (performance.now() - start));
    }
    return { value: percentile(times, 0.5), note: `p99 ${Math.round(percentile(times, 0.99))}` };
  });

export default [
  {
    name: 'One way, process to process over NATS',
    unit: 'k msg/s',
    better: 'higher',
    contenders: {
      ringbus: oneWay('ringbus', 1_000_000),
      Moleculer: oneWay('Moleculer', 100_000),
      'bare client': oneWay('bare client', 300_000),
    },
    targets: { Moleculer: 2, 'bare client': 0.8 },
    rounds: 3,
  },
  {
    name: 'Round trip, process to process over NATS',
    unit: 'µs',
    better: 'lower',
    contenders: Object.fromEntries(
      ['ringbus', 'ringbus, one thread', 'Moleculer', 'bare client'].map((name) => [name, roundTrip(name)]),
    ),
    rounds: 3,
  },
];
