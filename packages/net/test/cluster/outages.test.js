import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { message, ModuleDown } from 'ringbus';
import { Cluster, LinkChanged, MessagesLost, NodeDown } from 'ringbus/cluster';
import { Tokens } from 'ringbus/services';
import { eventually } from '../../../runtime/test/support/scenarios.js';
import { Block, Hold, Keep, Record } from './fixtures/messages.js';
import { needsServer, Server } from './support/nats-server.js';
import { startProcess } from './support/node-process.js';
import { NatsNodes, range, rejection } from './support/nodes.js';

const Plain = message('t.Plain');
const durable = ['t.Record'];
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
  let servers = [];
  let nodes;
  const processes = [];
  needsServer();
  afterEach(async () => {
    await Promise.all(processes.splice(0).map((each) => each.kill()));
    await nodes?.stop();
    await Promise.all(servers.map((server) => server.remove()));
  });

  async function startReceiver(options) {
    const deliveries = [];
    const sink = (self) => self.on(Record, (n, { id }) => deliveries.push([n, id]));
    const hears = { plain: Plain, lost: MessagesLost, link: LinkChanged };
    const far = await nodes.join('far', { ...QUICK, durable, modules: { sink }, hears, ...options });
    const stored = (count) =>
      eventually(() => deliveries.length >= count && distinct(deliveries).length >= count);
    return { far, deliveries, stored };
  }

  it('survives a node that is busy, and then killed: calls fail, its token passes on, and nothing durable is lost', async () => {
    servers = [await Server.start()];
    nodes = new NatsNodes(...servers);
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
  });

  it('survives a restart of the server under load: nothing durable is lost, and every other loss is reported', async () => {
    servers = [await Server.start()];
    nodes = new NatsNodes(...servers);
    const { far, deliveries, stored } = await startReceiver({ nodeTimeout: '20s' });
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
  });

  it('survives the loss of one server of three', async function () {
    this.timeout(90_000);
    servers = await Server.startCluster();
    nodes = new NatsNodes(servers[0]);
    const { far, deliveries, stored } = await startReceiver({ replicas: 3, servers: [servers[1].address] });
    const near = await nodes.join('near', { ...QUICK, replicas: 3, durable, hears: { link: LinkChanged } });
    const [ours, theirs] = [near, far].map((system) => new Tokens(system, { scope: 'cluster' }));
    const before = await ours.acquire('printer');
    expect(await theirs.tryAcquire('printer')).to.equal(undefined);
    await before.release();
    const stop = load(near, Record);
    await stored(100);
    await servers[0].kill();
    await near.heard.link.find(({ state, server }) => state === 'up' && server !== servers[0].address);
    const sent = stop();
    await stored(sent);
    expect(distinct(deliveries)).to.deep.equal(range(sent));
    expect((await theirs.acquire('printer')).fence).to.be.above(before.fence);
  });
});
