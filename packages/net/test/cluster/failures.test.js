import { expect } from 'chai';
import { DeadLetter, message, ModuleDown, ModuleUp } from 'ringbus';
import { Cluster, LinkChanged, MemoryGateway, MessagesLost, NodeDown, NodeUp } from 'ringbus/cluster';
import { Tokens } from 'ringbus/services';
import { deferred, range, rejection, SimulatedNodes } from './support/nodes.js';

const A = message('t.A');
const B = message('t.B');
const Answer = message('t.Answer');
const Ask = message('t.Ask').repliesWith(Answer);
const FOR_EVER = { timeout: Infinity };
const hears = {
  a: A,
  dead: DeadLetter,
  down: ModuleDown,
  link: LinkChanged,
  lost: MessagesLost,
  nodeUp: NodeUp,
  nodeDown: NodeDown,
};

/** The outcome of a promise so far, for tests that move the clock themselves. */
function track(promise) {
  const state = {};
  promise.then(
    (value) => Object.assign(state, { value }),
    (error) => Object.assign(state, { code: error.code }),
  );
  return state;
}

describe('a simulated cluster, when things fail', () => {
  let nodes;
  let broker;
  beforeEach(() => ({ broker } = nodes = new SimulatedNodes()));
  afterEach(() => nodes.stop());

  /** A module on the first node that makes calls, which unlike the host's do not move the clock. */
  async function pair(farModules, config = {}) {
    let client;
    const near = await nodes.join('near', {
      hears,
      ...config,
      modules: { client: (self) => void (client = self) },
    });
    const far = await nodes.join('far', { hears, ...config, modules: farModules });
    await nodes.advance('2s');
    return { near, far, client };
  }

  it('takes a silent node to be down after its timeout, and up again when it is heard', async () => {
    const { near, client } = await pair({ keeper: (self) => self.on(Ask, () => {}) });
    const call = track(client.request(Ask, undefined, FOR_EVER));
    near.watch('keeper');
    await nodes.advance(10);
    broker.partition('far');
    await nodes.advance('4s');
    expect([call, near.heard.nodeDown.seen]).to.deep.equal([{}, []]);
    await nodes.advance('2s');
    expect(call).to.deep.equal({ code: 'RECEIVER_GONE' });
    expect(near.heard.nodeDown.seen[0]).to.include({ node: 'far', reason: 'silent' });
    const [down] = near.heard.down.seen;
    expect(down).to.include({ name: 'keeper', reason: 'node-down', node: 'far' });
    near.send(A, 1, down.address);
    broker.heal();
    await nodes.advance('1s');
    expect(near.heard.dead.seen[0]).to.include({ reason: 'RECEIVER_GONE', receiver: down.address });
    expect(near.heard.nodeUp.seen.map(({ node }) => node)).to.deep.equal(['far', 'far']);
  });

  it('reports a gap, in the middle of a run and at its end', async () => {
    const { near, far } = await pair({});
    const lose = async (count) => {
      broker.partition('far');
      for (const i of range(count)) near.broadcast(A, i);
      await nodes.advance(10);
      broker.heal();
    };
    await lose(3);
    near.broadcast(A, 'after');
    await nodes.advance(10);
    await lose(2);
    await nodes.advance('1s');
    const gap = { reason: 'gap', node: 'near', type: 't.A' };
    expect(far.heard.lost.seen).to.deep.equal([3, 2].map((count) => ({ ...gap, count })));
    expect(far.heard.a.seen).to.deep.equal(['after']);
  });

  it('settles the calls and watches whose packets were lost, and leaves the others alone', async () => {
    let server;
    const kept = [];
    const keeper = (self) => (server = self).on(Ask, (_, received) => kept.push(received));
    const victim = (self) => self.on(B, () => Promise.reject(new Error('it broke')));
    const { near, far, client } = await pair({ keeper, victim });
    const ask = () => track(client.request(Ask, undefined, FOR_EVER));
    const [unharmed, replyLost] = [ask(), ask()];
    const stream = track(client.stream(Ask, undefined, FOR_EVER).next());
    near.watch('victim');
    await nodes.advance(10);
    broker.partition('far');
    const requestLost = ask();
    server.respond(Answer, 'lost', kept[1]);
    far.send(B, undefined, 'victim');
    await nodes.advance(10);
    broker.heal();
    await nodes.advance('1s');
    expect([replyLost, requestLost, stream]).to.deep.equal(Array(3).fill({ code: 'RECEIVER_GONE' }));
    expect(near.heard.down.seen.map(({ reason }) => reason)).to.deep.equal(['gone']);
    server.respond(Answer, 'fine', kept[0]);
    await nodes.advance(10);
    expect(unharmed).to.deep.equal({ value: 'fine' });
    expect(near.heard.nodeDown.seen).to.deep.equal([]);
  });

  it('settles a call that the other node dropped while it alone took this one to be down', async () => {
    let client;
    await nodes.join('near', { modules: { client: (self) => void (client = self) }, nodeTimeout: '2s' });
    await nodes.join('far', { modules: { keeper: (self) => self.on(Ask, () => {}) }, nodeTimeout: '1m' });
    const call = track(client.request(Ask, undefined, FOR_EVER));
    await nodes.advance(10);
    broker.partition('far');
    await nodes.advance('5s');
    broker.heal();
    expect(call).to.deep.equal({});
    await nodes.advance('2s');
    expect(call).to.deep.equal({ code: 'RECEIVER_GONE' });
  });

  it('blames the link for a call to a node that alone takes this one to be down', async () => {
    const near = await nodes.join('near', { nodeTimeout: '2s' });
    await nodes.join('far', { modules: { keeper: (self) => self.on(Ask, () => {}) }, nodeTimeout: '1m' });
    broker.partition('far');
    await nodes.advance('5500ms');
    broker.heal();
    const error = await rejection(near.request(Ask, undefined, { to: 'keeper' }));
    expect(error.code).to.equal('RECEIVER_GONE');
    expect(error.message).to.include('the link to node far');
  });

  for (const outage of ['2s', '10m']) {
    it(`keeps what is sent during an outage of ${outage}, until the receiver is back too`, async () => {
      const seen = [];
      const sink = (self) => [A, Ask].forEach((type) => self.on(type, (n) => seen.push(n)));
      const { near, far, client } = await pair({ sink });
      broker.disconnect('near', 'far');
      await nodes.advance(outage);
      for (const i of range(100)) client[i % 2 ? 'send' : 'broadcast'](A, i, 'sink');
      const late = track(client.request(Ask, 'never run', { timeout: 10 }));
      broker.heal();
      broker.disconnect('far');
      await nodes.advance('1s');
      broker.heal();
      await nodes.advance('2s');
      expect(seen).to.deep.equal(range(100));
      expect(late).to.deep.equal({ code: 'TIMEOUT' });
      expect(near.heard.link.seen.map(({ state }) => state)).to.deep.equal(['up', 'down', 'up']);
      expect(far.heard.lost.seen).to.deep.equal([]);
    });
  }

  for (const durable of [[], ['t.A']]) {
    it(`makes dead letters of the ${durable.length ? 'durable ' : ''}messages that do not fit its buffer`, async () => {
      const { near, far } = await pair({}, { bufferBytes: 20_000, durable });
      broker.disconnect('near');
      await nodes.advance(10);
      for (const i of range(100)) near.broadcast(A, i);
      await nodes.advance(10);
      broker.heal();
      await nodes.advance('1s');
      const dead = near.heard.dead.seen;
      expect(dead.length).to.be.within(10, 90);
      expect([...far.heard.a.seen, ...dead.map(({ payload }) => payload)]).to.deep.equal(range(100));
      expect(dead[0]).to.include({ type: 't.A', reason: 'OVERLOADED', sender: near.address });
    });
  }

  it('starts without the server, and counts what it could never send', async () => {
    broker.disconnect('alone');
    const alone = await nodes.start('alone', { hears, durable: ['t.B'] });
    expect(alone.heard.link.seen).to.deep.equal([{ state: 'down', reason: 'it was disconnected' }]);
    alone.broadcast(A, 1);
    alone.broadcast(B, 2);
    await alone.stop();
    expect(alone.stats().modules.find(({ name }) => name === 'MemoryGateway').dead).to.equal(2);
  });

  it('pauses a sender whose remote receiver is slow, and no other sender', async () => {
    let slow;
    const seen = [];
    const sink = (self) => ((slow = self).on(B, (n) => seen.push(n)), self.suspend());
    const { near, far, client } = await pair({ sink });
    let sent = 0;
    client.spawn(async () => {
      while (sent < 3000) {
        if (!client.broadcast(B, sent++)) await client.drained();
        if (sent % 100 === 0) await client.clock.sleep(1);
      }
    });
    await nodes.advance('3s');
    expect(sent).to.be.within(1024, 1500);
    expect(near.broadcast(A, 'neighbour')).to.equal(true);
    await nodes.advance(10);
    expect(far.heard.a.seen).to.deep.equal(['neighbour']);
    slow.resume();
    await nodes.advance(100);
    expect(seen).to.deep.equal(range(3000));
  });

  it('gives every job to its own node while the link is down, and pauses their sender when that is slow', async () => {
    let slow;
    const seen = [];
    const worker = (self) => ((slow = self).on(B, (n) => seen.push(n)), self.suspend());
    const { far } = await pair({ worker }, { queue: ['t.B'] });
    broker.disconnect('far');
    let sent = 0;
    for (let isFlowing = true; isFlowing; await nodes.advance(0)) isFlowing = far.broadcast(B, sent++);
    expect(sent).to.be.within(1024, 1030);
    slow.resume();
    await nodes.until(far.drained());
    await nodes.advance(0);
    expect(seen).to.deep.equal(range(sent));
  });

  it('lets a paused sender go on when the slow node dies', async () => {
    const { client } = await pair({ sink: (self) => (self.on(B, () => {}), self.suspend()) });
    for (let i = 0; i < 12; i++)
      await (range(100).forEach((n) => client.send(B, n, 'sink')), nodes.advance(10));
    expect(client.send(B, 0, 'sink')).to.equal(false);
    const drained = track(client.drained());
    broker.partition('far');
    await nodes.advance('7s');
    expect(drained).to.have.property('value');
  });

  it('acknowledges a durable message only when its handler has finished, however long that takes', async () => {
    const started = [];
    const slow = (self) =>
      self.on(A, (n) => (started.push(n), self.clock.sleep('1m', { signal: self.signal })));
    const { near, far } = await pair({ slow }, { durable: ['t.A'] });
    near.broadcast(A, 1);
    near.broadcast(A, 2);
    await nodes.advance('90s');
    expect(started).to.deep.equal([1, 2]);
    await far.stop();
    await nodes.join('far', { durable: ['t.A'], modules: { slow } });
    await nodes.advance('5m');
    expect(started).to.deep.equal([1, 2, 2]);
  });

  for (const seed of range(5)) {
    it(`loses no durable message through partitions, outages and crashes of a gateway (seed ${seed})`, async () => {
      ({ broker } = nodes = new SimulatedNodes({ seed }));
      const ids = new Map();
      const sink = (self) => self.on(A, async (n, { id }) => (await self.clock.sleep(20), ids.set(id, n)));
      const { near, far } = await pair({ sink }, { durable: ['t.A'] });
      const faults = ['partition', 'disconnect'].flatMap((fault) =>
        ['near', 'far'].map((node) => () => broker[fault](node)),
      );
      for (const round of range(20)) {
        for (const i of range(10)) near.broadcast(A, 10 * round + i);
        await nodes.advance(100 * near.random());
        if (round % 7 === 3) await far.crash('ringbus.gateway');
        faults[Math.floor(faults.length * near.random())]();
        await nodes.advance(8000 * near.random());
        broker.heal();
      }
      await nodes.advance('1m');
      expect([...ids.values()].sort((a, b) => a - b)).to.deep.equal(range(200));
    });
  }

  it('makes a dead letter of a durable send to a node that does not import it', async () => {
    const near = await nodes.join('near', { hears, durable: ['t.*'] });
    const modules = { keeper: (self) => self.on(A, () => {}) };
    await nodes.join('far', { durable: ['t.*'], import: ['t.B'], modules });
    near.send(A, 1, 'keeper');
    await nodes.advance('1s');
    expect(near.heard.dead.seen).to.have.length(1);
    expect(near.heard.dead.seen[0]).to.include({ type: 't.A', payload: 1, reason: 'NO_RECEIVER' });
  });

  it('warns of stored sends that it drops, and of those that their module does not listen for', async () => {
    const near = await nodes.join('near', { durable: ['t.*'] });
    near.send(A, 1, 'keeper');
    near.send(B, 2, 'keeper');
    const warnings = [];
    class Spy extends MemoryGateway {
      onInit() {
        this.log.warn = (_, text) => warnings.push(text);
        return super.onInit();
      }
    }
    await nodes.join('far', { Gateway: Spy, durable: ['t.*'], import: ['t.B'], modules: { keeper() {} } });
    await nodes.advance('10s');
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.match(/durable t.A was dropped.*`import`/);
    expect(warnings[1]).to.match(/durable t.B is waiting.*keeper does not listen/);
  });

  it('refuses to wait for a bare name, which any node would match', async () => {
    const { near } = await pair({});
    for (const wanted of ['other', { listener: 't.B' }])
      expect((await rejection(new Cluster(near).waitFor(wanted))).code).to.equal('BAD_PAYLOAD');
  });

  it('carries on after its gateway has crashed', async () => {
    const { near, far, client } = await pair({ echo: (self) => self.serve(Ask, (n) => n) });
    await far.crash('ringbus.gateway');
    await nodes.advance('2s');
    expect(near.heard.nodeUp.seen).to.have.length(2);
    await near.crash('ringbus.gateway');
    client.broadcast(A, 'meanwhile');
    await nodes.advance('2s');
    expect(far.heard.a.seen).to.deep.equal(['meanwhile']);
    expect(await near.request(Ask, 1)).to.equal(1);
  });

  it('tells a holder that its lease is lost before another gets the token', async () => {
    const { near, far } = await pair({});
    const events = [];
    const grant = await nodes.until(new Tokens(far, { scope: 'cluster' }).acquire('printer'));
    grant.signal.addEventListener('abort', () => events.push(grant.signal.reason.code));
    let client;
    await nodes.join('third', { modules: { client: (self) => void (client = self) } });
    const next = new Tokens(client, { scope: 'cluster' })
      .acquire('printer')
      .then((won) => (events.push('won'), won));
    await nodes.advance('5m');
    expect(events, 'it is renewed for as long as the holder lives').to.deep.equal([]);
    broker.partition('far');
    expect((await near.until(next)).fence).to.be.above(grant.fence);
    expect(events).to.deep.equal(['TOKEN_LOST', 'won']);
  });

  it("frees a crashed holder's token at once", async () => {
    const held = deferred();
    const holder = (self) =>
      self.on(B, async () => held.resolve(await new Tokens(self, { scope: 'cluster' }).acquire('printer')));
    const { far, client } = await pair({ holder });
    far.broadcast(B);
    await nodes.until(held.promise);
    const next = track(new Tokens(client, { scope: 'cluster' }).acquire('printer'));
    await nodes.advance(100);
    await far.crash('holder');
    await nodes.advance(20);
    expect(next).to.have.property('value');
  });

  it('lets two nodes wait for each other in onInit, and tells every module of a node that was there first', async () => {
    await nodes.join('first', { modules: { early: () => {} } });
    const seen = [];
    const late = async (self) => {
      await new Cluster(self).waitFor({ module: 'early' });
      self.on(NodeUp, ({ node }) => seen.push(node));
      self.on(ModuleUp, ({ node, name }) => node && seen.push(name), { existing: true });
    };
    await nodes.start('second', { modules: { late } });
    expect(seen).to.deep.equal(['first', 'early']);
    const waiter = (listens, wants) => (self) => (
      self.on(listens, () => {}),
      new Cluster(self).waitFor({ listener: wants })
    );
    await Promise.all([
      nodes.start('x', { modules: { x: waiter(A, B) } }),
      nodes.start('y', { modules: { y: waiter(B, A) } }),
    ]);
  });

  it('refuses a node for which `admit` throws or gives a promise', async () => {
    const near = await nodes.start('near');
    for (const admit of [() => Promise.resolve(true), () => JSON.parse('')]) {
      const wary = await nodes.start(`wary ${nodes.all.length}`, { admit });
      const error = await rejection(near.until(new Cluster(wary).waitFor({ node: 'near' })));
      expect(error.code).to.equal('TIMEOUT');
      expect(wary.crashes).to.deep.equal([]);
    }
  });
});
