import { decode, encode } from '@msgpack/msgpack';
import { connect } from '@nats-io/transport-node';
import { expect } from 'chai';
import { DeadLetter, message } from 'ringbus';
import { Cluster, MessagesLost } from 'ringbus/cluster';
import * as v from 'valibot';
import { needsServer, Server } from './support/nats-server.js';
import { deferred, NatsNodes, range } from './support/nodes.js';

const Reading = message('t.Reading', v.object({ pulse: v.number() }));
const A = message('t.A');
const B = message('t.B');

describe('a plain NATS client', () => {
  let server;
  let client;
  let nodes;
  needsServer();
  before(async () => {
    server = await Server.start();
    client = await connect({ servers: server.address });
  });
  after(async () => {
    await client?.close();
    await server?.remove();
  });
  beforeEach(() => (nodes = new NatsNodes(server)));
  afterEach(() => nodes.stop());

  const publish = (subject, packet) =>
    client.publish(
      `ringbus.${nodes.cluster}.${subject}`,
      packet instanceof Uint8Array ? packet : encode(packet),
    );
  const countsOf = async (system) => (await new Cluster(system).status()).counts;

  it('publishes to a type and to a module, subject to their schemas', async () => {
    const addressed = deferred();
    const monitor = (self) => self.on(A, addressed.resolve);
    const node = await nodes.start('node', {
      modules: { monitor },
      hears: { reading: Reading, dead: DeadLetter },
    });
    publish('type.t.Reading', { v: 1, payloads: [{ pulse: 'high' }, { pulse: 72 }] });
    publish('module.monitor', { v: 1, type: 't.A', payloads: [new Date(5)] });
    expect(await addressed.promise).to.deep.equal(new Date(5));
    expect(await node.heard.reading.first(1)).to.deep.equal([{ pulse: 72 }]);
    expect((await node.heard.dead.first(1))[0]).to.include({ reason: 'BAD_PAYLOAD' });
  });

  it('listens to what a module broadcasts', async () => {
    const node = await nodes.start('node');
    const subscription = client.subscribe(`ringbus.${nodes.cluster}.type.t.>`, { max: 1 });
    await client.flush();
    node.broadcast(Reading, { pulse: 60 });
    const { value } = await subscription[Symbol.asyncIterator]().next();
    const packet = { v: 1, node: 'node', type: 't.Reading', from: node.address, payloads: [{ pulse: 60 }] };
    expect(decode(value.data)).to.deep.include(packet);
  });

  it('publishes a durable message, and one that is malformed holds up nothing', async () => {
    const node = await nodes.start('node', { durable: ['t.A'], hears: { a: A } });
    const stored = (bytes) => client.request(`ringbus.${nodes.cluster}.kept.type.t.A`, bytes);
    while (!(await stored(Uint8Array.of(0xc1)).catch(() => false))) await node.clock.sleep(10);
    await stored(encode({ v: 1, payloads: ['kept'] }));
    expect(await node.heard.a.first(1)).to.deep.equal(['kept']);
    expect(await countsOf(node)).to.include({ malformed: 1 });
  });

  it('has its bad input counted and dropped', async () => {
    const node = await nodes.start('node', {
      import: ['t.?', 'ringbus.*'],
      hears: { a: A, b: B, dead: DeadLetter },
    });
    const { id } = await new Cluster(node).status();
    publish('type.t.A', new Uint8Array());
    publish('type.t.A', Buffer.from('{"v":1,"payloads":[1]}'));
    publish('type.t.A', { v: 1, type: 't.B', payloads: ['on the wrong subject'] });
    publish('type.t.A', { v: 1, from: node.address, payloads: ['in the name of a local module'] });
    publish('type.t.A', { v: 1, kind: 'leave' });
    publish('type.t.A', { v: 2, payloads: ['from the future'] });
    publish('type.t.A', { v: 1, kind: 'piece', offset: 0, size: 2 ** 31, bytes: Uint8Array.of(1) });
    publish(`node.${id}`, { v: 1, type: 'ringbus.DeadLetter', payloads: [{}] });
    publish(`node.${id}`, { v: 1, type: 'other.Type', payloads: [{}] });
    publish('type.t.A', { v: 1, payloads: ['good'] });
    expect(await node.heard.a.first(1)).to.deep.equal(['good']);
    expect([node.heard.b.seen, node.heard.dead.seen]).to.deep.equal([[], []]);
    expect(await countsOf(node)).to.include({
      received: 1,
      malformed: 5,
      unknownVersion: 1,
      oversized: 1,
      refused: 2,
    });
  });

  it("cannot use up the system's room for type names", async () => {
    const node = await nodes.start('node', { hears: { a: A } });
    const { id } = await new Cluster(node).status();
    for (const i of range(1100)) publish(`node.${id}`, { v: 1, type: `t.Made${i}`, payloads: [i] });
    publish('type.t.A', { v: 1, payloads: ['good'] });
    await node.heard.a.first(1);
    expect(await countsOf(node)).to.include({ refused: 1100 - 1024 });
  });

  it('meets a bound when it floods a module that is stuck, and the loss is reported', async () => {
    const stuck = (self) => (self.on(A, () => {}), self.suspend());
    const node = await nodes.start('node', {
      modules: { stuck },
      hears: { b: B, lost: MessagesLost },
    });
    const packet = encode({ v: 1, payloads: [new Uint8Array(1_000_000)] });
    for (let i = 0; i < 80; i++) await (publish('type.t.A', packet), client.flush());
    publish('type.t.B', { v: 1, payloads: ['for a neighbour'] });
    await node.heard.b.first(1);
    const { queued } = node.stats().modules.find(({ name }) => name === 'stuck');
    expect(queued).to.be.within(60, 70);
    const total = (losses) => losses.reduce((sum, { count }) => sum + count, 0);
    const losses = await node.heard.lost.until((seen) => total(seen) === 80 - queued);
    expect(losses[0]).to.include({ reason: 'overloaded', type: 't.A' });
  });

  it('is kept out by `admit` unless it gives an identity', async () => {
    const node = await nodes.start('node', { admit: ['lab'], hears: { a: A } });
    publish('type.t.A', { v: 1, payloads: ['anonymous'] });
    publish('type.t.A', { v: 1, identity: 'lab', payloads: ['known'] });
    expect(await node.heard.a.first(1)).to.deep.equal(['known']);
  });
});
