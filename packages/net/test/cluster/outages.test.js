import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { createSystem, Fault, message, ModuleDown } from 'ringbus';
import { Cluster, LinkChanged, MessagesLost, NodeDown } from 'ringbus/cluster';
import { Tokens } from 'ringbus/services';
import { eventually } from '../../../runtime/test/support/scenarios.js';
import { Block, Hold, Keep, Record } from './fixtures/messages.js';
import mortalGateway, { EndThread } from './fixtures/mortal-gateway.js';
import { needsServer, Server } from './support/nats-server.js';
import { startProcess } from './support/node-process.js';
import { collect, logLevel, NatsNodes, OPEN, range, rejection } from './support/nodes.js';

const Plain = message('t.Plain');
const durable = ['t.Record'];
const PATIENCE_MS = 90_000;
const QUICK = { heartbeat: 100, nodeTimeout: 1500 };

/** Broadcasts numbers until it is stopped, and then gives how many. */
function load(system, ...types) {
  let sent = 0;
  const timer = setInterval(() => {
    for (const end = sent + 5; sent < end; sent++) for (const type of types) system.broadcast(type, sent);
  }, 5);
  system.signal.addEventListener('abort', () => clearInterval(timer));
  return () => (clearInterval(timer), sent);
}

/** Each number once, where a repeat must have had the same id. */
function distinct(deliveries) {
  return [...new Map(deliveries.map(([n, id]) => [id, Number(n)])).values()].sort((a, b) => a - b);
}

describe('a cluster on real servers, when things die', () => {
  const scenarios = new Map();
  needsServer();
  // Side by side, since each spends most of its time waiting for a timeout or an election.
  before(() => {
    for (const [name, run] of scenarios)
      scenarios.set(
        name,
        run().then(
          () => {},
          (error) => error,
        ),
      );
  });

  function scenario(name, startServers, test) {
    scenarios.set(name, async () => {
      const servers = [await startServers()].flat();
      const nodes = new NatsNodes(servers[0]);
      const processes = [];
      const late = setTimeout(PATIENCE_MS, undefined, { ref: false }).then(() =>
        expect.fail('It has not finished'),
      );
      try {
        await Promise.race([test({ servers, nodes, processes }), late]);
      } finally {
        await Promise.all([...processes.map((each) => each.kill()), nodes.stop()]);
        await Promise.all(servers.map((server) => server.remove()));
      }
    });
    it(name, async () => assert.ifError(await scenarios.get(name))).timeout(2 * PATIENCE_MS);
  }

  async function startReceiver(nodes, options) {
    const deliveries = [];
    const sink = (self) => self.on(Record, (n, { id }) => deliveries.push([n, id]));
    const hears = { plain: Plain, lost: MessagesLost, link: LinkChanged };
    const far = await nodes.join('far', { ...QUICK, durable, modules: { sink }, hears, ...options });
    const stored = (count) =>
      eventually(() => deliveries.length >= count && distinct(deliveries).length >= count);
    return { far, deliveries, stored };
  }

  scenario(
    'survives a node that is busy, and then killed: calls fail, its token passes on, and nothing durable is lost',
    Server.start,
    async ({ servers, nodes, processes }) => {
      const journal = join(servers[0].folder, 'journal');
      const config = {
        ...QUICK,
        servers: nodes.servers,
        cluster: nodes.cluster,
        node: 'far',
        durable,
        journal,
      };
      const recorded = () =>
        (existsSync(journal) ? (readFileSync(journal, 'utf8').match(/.+\n/g) ?? []) : []).map((line) =>
          line.split(' '),
        );
      processes.push(startProcess(config));
      const near = await nodes.start('near', {
        ...QUICK,
        durable,
        hears: { nodeDown: NodeDown, down: ModuleDown },
      });
      await new Cluster(near).waitFor({ node: 'far' });

      const stop = load(near, Record);
      await near.request(Block, QUICK.nodeTimeout + 300, { timeout: Infinity });
      expect(near.heard.nodeDown.seen, 'heartbeats go on while a module blocks its thread').to.deep.equal([]);
      const fence = await near.request(Hold, undefined, { timeout: Infinity });
      const next = new Tokens(near, { scope: 'cluster' }).acquire('printer');
      const call = rejection(near.request(Keep, undefined, { timeout: Infinity }));
      near.watch('servant');
      await eventually(() => recorded().length > 100);
      await processes[0].kill();
      expect(await call).to.include({ code: 'RECEIVER_GONE' });
      const sent = stop();
      expect((await near.heard.nodeDown.first(1))[0]).to.include({ node: 'far', reason: 'silent' });
      expect(near.heard.down.seen[0]).to.include({ name: 'servant', reason: 'node-down' });
      expect((await next).fence).to.be.above(fence);

      processes.push(startProcess(config));
      await eventually(() => distinct(recorded()).length >= sent);
      expect(distinct(recorded())).to.deep.equal(range(sent));
      expect(await processes[1].stop(), 'nothing keeps the process alive').to.equal(0);
    },
  );

  scenario(
    'survives a restart of the server under load: nothing durable is lost, and every other loss is reported',
    Server.start,
    async ({ servers, nodes }) => {
      const { far, deliveries, stored } = await startReceiver(nodes, { nodeTimeout: '20s' });
      const near = await nodes.join('near', {
        ...QUICK,
        nodeTimeout: '20s',
        durable,
        hears: { link: LinkChanged },
      });
      const tokens = new Tokens(near, { scope: 'cluster' });
      const before = await tokens.acquire('printer');
      await before.release();
      const stop = load(near, Record, Plain);
      await stored(100);
      await servers[0].kill();
      await near.heard.link.find(({ state }) => state === 'down');
      near.broadcast(Plain, 'while it was down');
      await servers[0].start();
      await far.heard.plain.find((payload) => payload === 'while it was down');
      const sent = stop();

      await stored(sent);
      expect(distinct(deliveries)).to.deep.equal(range(sent));
      const lost = () => far.heard.lost.seen.reduce((sum, { count }) => sum + count, 0);
      await eventually(() => far.heard.plain.seen.length + lost() >= sent + 1);
      const numbers = far.heard.plain.seen.filter(Number.isInteger);
      expect(numbers).to.deep.equal([...new Set(numbers)].sort((a, b) => a - b));
      expect(numbers.length + lost()).to.equal(sent);
      expect((await tokens.acquire('printer')).fence).to.be.above(before.fence);
    },
  );

  scenario('survives the loss of one server of three', Server.startCluster, async ({ servers, nodes }) => {
    const { far, deliveries, stored } = await startReceiver(nodes, {
      replicas: 3,
      servers: [servers[1].address],
    });
    const near = await nodes.join('near', { ...QUICK, replicas: 3, durable, hears: { link: LinkChanged } });
    const [ours, theirs] = [near, far].map((system) => new Tokens(system, { scope: 'cluster' }));
    const before = await ours.acquire('printer');
    await before.release();
    for (let round = 0; round < 30; round++) {
      const grants = (await Promise.all([ours, theirs].map((each) => each.tryAcquire('printer')))).filter(
        Boolean,
      );
      expect(grants, 'one of two simultaneous claims wins').to.have.length(1);
      await grants[0].release();
    }
    const stop = load(near, Record);
    await stored(100);
    await servers[0].kill();
    await near.heard.link.find(({ state, server }) => state === 'up' && server !== servers[0].address);
    const sent = stop();
    await stored(sent);
    expect(distinct(deliveries)).to.deep.equal(range(sent));
    expect((await theirs.acquire('printer')).fence).to.be.above(before.fence);
  });

  scenario(
    "survives the death of its gateway's thread, and sends what was broadcast meanwhile",
    Server.start,
    async ({ nodes }) => {
      const { far, deliveries, stored } = await startReceiver(nodes, {});
      const params = { ...OPEN, servers: nodes.servers, cluster: nodes.cluster, node: 'near', durable };
      const near = createSystem(mortalGateway, { params, logLevel });
      const faults = collect(near, Fault);
      nodes.all.push(near);
      await near.start();
      near.broadcast(EndThread);
      await faults.first(1);
      for (const i of range(10)) for (const type of [Record, Plain]) near.broadcast(type, i);
      await stored(10);
      expect(distinct(deliveries)).to.deep.equal(range(10));
      expect(await far.heard.plain.first(10)).to.deep.equal(range(10));
    },
  );
});
