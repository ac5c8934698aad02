import assert from 'node:assert/strict';
import { expect } from 'chai';
import { DeadLetter, launch, message, ModuleDown, ModuleUp } from 'ringbus';
import { Cluster, LinkChanged, NodeDown, NodeUp } from 'ringbus/cluster';
import { Tokens } from 'ringbus/services';
import * as v from 'valibot';
import { needsServer, Server } from './support/nats-server.js';
import { collect, deferred, moduleOf, NatsNodes, range, rejection, SimulatedNodes } from './support/nodes.js';
import { EVERY_KIND } from './support/payloads.js';

const A = message('t.A');
const B = message('t.B');
const Answer = message('t.Answer');
const Ask = message('t.Ask').repliesWith(Answer);
const Private = message('private.Note');
const MAX_PAYLOAD = 8192;

describe('a cluster over NATS', () => {
  let server;
  needsServer();
  before(async () => (server = await Server.start(`max_payload: ${MAX_PAYLOAD}`)));
  after(() => server?.remove());
  behaviours(() => new NatsNodes(server));
});

describe('a cluster in a simulation', () =>
  behaviours(() => new SimulatedNodes({ maxPayload: MAX_PAYLOAD })));

function behaviours(makeNodes) {
  let nodes;
  beforeEach(() => (nodes = makeNodes()));
  afterEach(() => nodes.stop());
  const until = (promise) => nodes.until(promise);
  const countsOf = async (system) => (await until(new Cluster(system).status())).counts;

  it('delivers a broadcast once to every node, the sender included, with every kind of payload', async () => {
    const hears = { a: A, b: B };
    const all = [
      await nodes.join('x', { hears }),
      await nodes.join('y', { hears }),
      await nodes.join('z', { hears }),
    ];
    all[0].broadcast(A, EVERY_KIND);
    all[0].broadcast(B);
    for (const { heard } of all) {
      expect(await until(heard.b.first(1))).to.deep.equal([undefined]);
      assert.deepEqual(heard.a.seen, [EVERY_KIND]);
    }
    expect(await countsOf(all[1])).to.include({ sent: 0, received: 2 });
  });

  it('keeps the order from one sender to one receiver, whatever the types, verbs and sizes', async () => {
    const seen = [];
    const sink = (self) => {
      for (const type of [A, B]) self.on(type, ({ i }) => seen.push(i));
      self.serve(Ask, ({ i }) => seen.push(i));
    };
    await nodes.join('far', { modules: { sink } });
    const near = await nodes.join('near');
    const { address } = await until(new Cluster(near).waitFor({ module: 'sink' }));
    const verbs = [
      (payload) => near.broadcast(A, payload),
      (payload) => near.broadcast(A, { ...payload, bytes: new Uint8Array(3 * MAX_PAYLOAD) }),
      (payload) => near.send(B, payload, 'sink'),
      (payload) => near.request(Ask, payload),
      (payload) => near.send(A, payload, address),
      (payload) => near.request(Ask, payload, { to: 'sink' }),
    ];
    await Promise.all(range(300).map((i) => verbs[(i >> 1) % verbs.length]({ i })));
    expect(seen).to.deep.equal(range(300));
  });

  it('carries a payload above max_payload as a request, a reply and a durable message', async () => {
    const bytes = Uint8Array.from({ length: 200_000 }, (_, i) => i % 251);
    const echo = (self) => self.serve(Ask, (payload) => payload);
    const far = await nodes.join('far', { modules: { echo }, hears: { a: A }, durable: ['t.A'] });
    const near = await nodes.join('near', { durable: ['t.A'] });
    assert.deepEqual(await near.request(Ask, bytes), bytes);
    for (const payload of [1, bytes, 3]) near.broadcast(A, payload);
    assert.deepEqual(await until(far.heard.a.first(3)), [1, bytes, 3]);
  });

  it('lets responses go back and forth, between the true addresses', async () => {
    const partner = (self) => {
      self.on(Ask, (_, received) =>
        self.respond(Answer, { me: self.address, you: received.sender }, received),
      );
      self.on(A, (n, received) => [1, 2].forEach((step) => self.respond(B, n + step, received)));
    };
    await nodes.join('far', { modules: { partner } });
    const near = await nodes.join('near', { hears: { b: B } });
    const { payload, received } = await near.request(Ask, undefined, { envelope: true });
    expect(payload).to.deep.equal({ me: received.sender, you: near.address });
    near.respond(A, 10, received);
    expect(await until(near.heard.b.first(2))).to.deep.equal([11, 12]);
  });

  it("gives the requester the server's error, with its name, message, code, cause and stack", async () => {
    const cause = new TypeError('no such bed');
    const thrown = Object.assign(new Error('it failed', { cause }), { name: 'WardError', code: 'BED' });
    const failing = (self) => self.serve(Ask, () => Promise.reject(thrown));
    await nodes.join('far', { modules: { failing } });
    const error = await rejection((await nodes.join('near')).request(Ask));
    expect(error).to.include({ name: 'WardError', message: 'it failed', code: 'BED', stack: thrown.stack });
    expect(error.cause).to.be.instanceOf(TypeError).and.include({ message: 'no such bed' });
  });

  it('settles a request that nobody can answer', async () => {
    const Unserved = message('t.Unserved').repliesWith(Answer);
    const crasher = (self) => self.on(Ask, () => assert.fail('it broke'));
    await nodes.join('far', { modules: { crasher } });
    const near = await nodes.join('near');
    const { address } = await until(new Cluster(near).waitFor({ module: 'crasher' }));
    const failure = (type, to) => rejection(near.request(type, undefined, { to, timeout: Infinity }));
    expect(await failure(Unserved)).to.include({ code: 'NO_RECEIVER' });
    expect(await failure(Ask, 'nobody')).to.include({ code: 'NO_RECEIVER' });
    expect((await failure(Unserved, 'crasher')).message).to.include('crasher does not serve it');
    const crash = await failure(Ask, 'crasher');
    expect(crash.code).to.equal('RECEIVER_GONE');
    expect(crash.message).to.include('crasher crashed: it broke');
    expect(await failure(Ask, address)).to.include({ code: 'RECEIVER_GONE' });
  });

  it('takes the first answer to a broadcast request, and tells the other nodes to stop', async () => {
    const aborted = deferred();
    const slow = (self) =>
      self.on(Ask, (_, { signal }) =>
        signal.aborted ? aborted.resolve() : (signal.onabort = aborted.resolve),
      );
    await nodes.join('x', { modules: { slow } });
    await nodes.join('y', { modules: { quick: (self) => self.serve(Ask, () => 'quick') } });
    expect(await (await nodes.join('near')).request(Ask)).to.equal('quick');
    await until(aborted.promise);
  });

  it('streams as fast as the reader reads, and ends the generator when the reader leaves', async () => {
    let produced = 0;
    const ended = deferred();
    const source = (self) =>
      self.serve(Ask, async function* ({ count, error }) {
        try {
          for (produced = 0; produced < count;) yield produced++;
          if (error) throw new RangeError(error);
        } finally {
          if (count === Infinity) ended.resolve();
        }
      });
    await nodes.join('far', { modules: { source } });
    const near = await nodes.join('near');
    const items = [];
    const read = async (payload, limit) => {
      for await (const item of near.stream(Ask, payload)) if (items.push(item) === limit) break;
    };
    await read({ count: 100 });
    expect(items.splice(0)).to.deep.equal(range(100));
    expect(await rejection(read({ count: 2, error: 'dry' }))).to.be.instanceOf(RangeError);
    expect(items.splice(0)).to.deep.equal([0, 1]);
    await read({ count: Infinity }, 40);
    await until(ended.promise);
    expect(produced).to.be.within(40, 40 + 17);
  });

  it('launches modules with a remote trigger, and tells a watcher of their end after their last messages', async () => {
    const Worker = moduleOf((self) => {
      self.serve(Ask, () => self.address);
      self.on(A, (_, received) => (range(50).forEach((i) => self.respond(B, i, received)), self.deleteMe()));
    });
    await nodes.join('far', { entries: [launch.dynamic(Worker, Ask)] });
    const near = await nodes.join('near', { hears: { b: B, down: ModuleDown } });
    const [first, second] = [await near.request(Ask), await near.request(Ask)];
    expect(first).to.not.equal(second);
    let heardBefore;
    near.on(ModuleDown, () => (heardBefore ??= near.heard.b.seen.length));
    near.watch(first);
    near.send(A, undefined, first);
    expect((await until(near.heard.down.first(1)))[0]).to.include({
      address: first,
      reason: 'deleted',
      node: 'far',
    });
    expect(heardBefore).to.equal(50);
    near.watch(first);
    near.watch('nobody');
    const [, ...late] = await until(near.heard.down.first(3));
    expect(late.map(({ reason }) => reason)).to.deep.equal(['gone', 'gone']);
  });

  it('reports nodes and their named modules as they come and go', async () => {
    const hears = {
      link: LinkChanged,
      up: NodeUp,
      down: NodeDown,
      moduleUp: ModuleUp,
      moduleDown: ModuleDown,
    };
    const near = await nodes.join('near', { hears });
    const pager = (self) => self.on(A, () => assert.fail('no line'));
    const far = await nodes.join('far', { modules: { pager }, identity: 'wards' });
    const { id } = await until(new Cluster(far).status());
    expect(await until(near.heard.up.first(1))).to.deep.equal([{ node: 'far', id, identity: 'wards' }]);
    const first = await until(near.heard.moduleUp.find(({ node }) => node === 'far'));
    expect(first.name).to.equal('pager');
    expect((await until(new Cluster(near).status())).nodes[0].modules).to.deep.equal([
      { name: 'pager', address: first.address },
    ]);

    near.watch('pager');
    near.send(A, undefined, 'pager');
    const [down] = await until(near.heard.moduleDown.first(1));
    expect(down).to.deep.equal({ ...first, reason: 'crashed', error: 'no line' });
    const second = await until(
      near.heard.moduleUp.find(({ node, address }) => node && address !== first.address),
    );

    near.watch('pager');
    await far.stop();
    expect(await until(near.heard.down.first(1))).to.deep.equal([
      { node: 'far', id, identity: 'wards', reason: 'left' },
    ]);
    expect(near.heard.moduleDown.seen[1]).to.include({ address: second.address, reason: 'node-down' });
    expect(near.heard.link.seen.map(({ state }) => state)).to.deep.equal(['up']);
  });

  it('waits for a listener, up to a deadline', async () => {
    const [near, far] = [await nodes.join('near'), await nodes.join('far')];
    const error = await rejection(until(new Cluster(near).waitFor({ listener: A }, { timeout: 20 })));
    expect(error.code).to.equal('TIMEOUT');
    expect(error.message).to.include('{"listener":"t.A"} in 20 ms');
    const heard = collect(far, A);
    expect(await until(new Cluster(near).waitFor({ listener: A }))).to.include({ node: 'far' });
    near.broadcast(A, 1);
    expect(await until(heard.first(1))).to.deep.equal([1]);
  });

  it('lets only exported types leave and only imported ones enter, however they are addressed', async () => {
    const heard = [];
    const sink = (self) => {
      for (const type of [A, B, Private]) self.on(type, (_, received) => heard.push(received.type));
      self.on(Ask, (_, received) => [Private, Answer].forEach((type) => self.respond(type, 1, received)));
    };
    const far = await nodes.join('far', {
      modules: { sink },
      import: ['t.A*', 'private.*'],
      export: [],
      hears: { dead: DeadLetter },
    });
    const near = await nodes.join('near', {
      export: ['t.?', 't.Ask'],
      import: ['private.*'],
      hears: { dead: DeadLetter },
    });
    for (const type of [Private, B, A]) {
      near.broadcast(type, 1);
      near.send(type, 1, 'sink');
    }
    expect(await near.request(Ask), 'the declared reply needs no pattern').to.equal(1);
    expect(heard).to.deep.equal(['t.A', 't.A']);
    const summary = ({ type, reason }) => `${type} ${reason}`;
    expect(near.heard.dead.seen.map(summary)).to.deep.equal(['private.Note NO_RECEIVER', 't.B NO_RECEIVER']);
    expect((await until(far.heard.dead.first(1))).map(summary)).to.deep.equal(['private.Note NO_RECEIVER']);
    const complaint = async (name) =>
      (await rejection(near.request(message(name).repliesWith(Answer), 1, { to: 'sink' }))).message;
    expect(await complaint('private.Ask')).to.include("the gateway's `export` does not list it");
    expect(await complaint('t.Q')).to.include('the `import` of node far does not list it');
    const pryingAsk = message('t.Ask').repliesWith(Private);
    expect(await rejection(near.request(pryingAsk))).to.include({ code: 'NO_RECEIVER' });
  });

  it("keeps the runtime's own messages at home, whatever the patterns", async () => {
    const all = { export: ['*'], import: ['*'] };
    const far = await nodes.join('far', {
      ...all,
      modules: { sink: () => {} },
      hears: { dead: DeadLetter, a: A },
    });
    const near = await nodes.join('near', all);
    near.send(B, 1, 'nobody');
    near.send(DeadLetter, { type: 'forged' }, far.address);
    near.broadcast(A, 1);
    await until(far.heard.a.first(1));
    expect(far.heard.dead.seen).to.deep.equal([]);
    expect(await countsOf(far)).to.include({ received: 1, refused: 0 });
  });

  it('hides clusters with different names from each other', async () => {
    const far = await nodes.join('far', { hears: { a: A } });
    const stranger = await nodes.start('stranger', { cluster: 'other', hears: { a: A } });
    stranger.broadcast(A, 'theirs');
    const near = await nodes.start('near');
    await until(new Cluster(near).waitFor({ node: 'far' }));
    near.broadcast(A, 'ours');
    expect(await until(far.heard.a.first(1))).to.deep.equal(['ours']);
    expect((await until(new Cluster(stranger).status())).nodes).to.deep.equal([]);
    expect(stranger.heard.a.seen).to.deep.equal(['theirs']);
  });

  it('sees only the nodes that `admit` accepts', async () => {
    const echo = (self) => self.serve(Ask, () => 'welcome');
    const admit = ({ identity }) => identity === 'wards';
    const far = await nodes.join('far', { admit, modules: { echo }, hears: { a: A, up: NodeUp } });
    const visitor = await nodes.start('visitor', { identity: 'guests', admit: [] });
    visitor.broadcast(A, 'from the visitor');
    const intruder = await nodes.start('intruder');
    await until(new Cluster(intruder).waitFor({ node: 'far' }));
    expect(await rejection(intruder.request(Ask))).to.include({ code: 'NO_RECEIVER' });
    const near = await nodes.start('near', { identity: 'wards' });
    await until(new Cluster(near).waitFor({ node: 'far' }));
    near.broadcast(A, 'from a ward');
    expect(await near.request(Ask)).to.equal('welcome');
    expect(far.heard.a.seen).to.deep.equal(['from a ward']);
    expect(far.heard.up.seen.map(({ node }) => node)).to.deep.equal(['near']);
    expect((await countsOf(far)).refused).to.be.at.least(3);
  });

  it("checks what comes in against the receiver's schema", async () => {
    const Checked = message('t.Ask', v.number()).repliesWith(Answer);
    const strict = (self) => self.serve(Checked, (n) => `got ${n}`);
    const far = await nodes.join('far', { modules: { strict }, hears: { dead: DeadLetter } });
    const near = await nodes.join('near');
    expect(await rejection(near.request(Ask, 'one'))).to.include({ code: 'BAD_PAYLOAD' });
    expect((await until(far.heard.dead.first(1)))[0]).to.include({ reason: 'BAD_PAYLOAD', payload: 'one' });
    expect(await near.request(Ask, 1)).to.equal('got 1');
    const wantsNumber = message('t.Ask').repliesWith(message('t.Answer', v.number()));
    expect(await rejection(near.request(wantsNumber, 1))).to.include({ code: 'BAD_PAYLOAD' });
  });

  for (const [who, producer, workers] of [
    ['both sides', { queue: ['t.A*'] }, { queue: ['t.A*'] }],
    ['the workers', {}, { queue: ['t.A*'] }],
    ['the producer', { queue: ['t.A*'] }, {}],
    [
      'both sides, and is durable',
      { queue: ['t.A*'], durable: ['t.A'] },
      { queue: ['t.A*'], durable: ['t.A'] },
    ],
  ]) {
    it(`gives each job to one node when \`queue\` is listed by ${who}`, async () => {
      const done = [];
      const finished = deferred();
      const worker = (node) => (self) => {
        self.on(A, ({ i }) => done.push({ node, i }) === 400 && finished.resolve());
        self.serve(Ask, () => node);
      };
      for (const node of ['x', 'y'])
        await nodes.join(node, { ...workers, modules: { worker: worker(node) } });
      const near = await nodes.join('near', producer);
      for (const i of range(400))
        near.broadcast(A, { i, bytes: new Uint8Array(i % 100 ? 0 : 2 * MAX_PAYLOAD) });
      await until(finished.promise);
      expect([await near.request(Ask), await near.request(Ask)]).to.have.members(['x', 'y']);
      expect(done.map(({ i }) => i).sort((a, b) => a - b)).to.deep.equal(range(400));
      expect(new Set(done.map(({ node }) => node)).size).to.equal(2);
    });
  }

  for (const durable of [[], ['t.A']]) {
    it(`counts the sender's own node among those that share ${durable.length ? 'durable ' : ''}jobs`, async () => {
      const worker = (node) => (self) => {
        self.on(A, (i, received) => self.respond(B, { node, i }, received));
        self.serve(Ask, () => node);
      };
      const options = (node) => ({
        queue: ['t.A*'],
        durable,
        hears: { b: B },
        modules: { worker: worker(node) },
      });
      await nodes.join('far', options('far'));
      const near = await nodes.join('near', options('near'));
      for (const i of range(400)) near.broadcast(A, i);
      const done = await until(near.heard.b.first(400));
      expect(await near.request(Ask), 'a request stays where it can be served').to.equal('near');
      expect(near.heard.b.seen.map(({ i }) => i).sort((a, b) => a - b)).to.deep.equal(range(400));
      expect(new Set(done.map(({ node }) => node)).size).to.equal(2);
    });
  }

  it('keeps durable broadcasts and sends while their receiver is down, and does not repeat what was handled', async () => {
    const durable = ['t.A', 't.B'];
    const near = await nodes.join('near', { durable, hears: { a: A } });
    for (const round of [1, 2]) {
      for (const i of range(3)) near.broadcast(A, `${round}.${i}`);
      near.send(B, round, 'pager');
      const paged = deferred();
      const pager = (self) => self.on(B, (n, { id }) => paged.resolve({ n, id }));
      const far = await nodes.join('far', { durable, hears: { a: A }, modules: { pager } });
      expect(await until(far.heard.a.first(3))).to.deep.equal(range(3).map((i) => `${round}.${i}`));
      expect(await until(paged.promise))
        .to.include({ n: round })
        .and.to.have.property('id')
        .that.is.a('string');
      await far.stop();
    }
    expect(near.heard.a.seen, 'nothing echoes').to.have.length(6);
  });

  it('hands a durable message over again, with the same id, if its handler crashed', async () => {
    const attempts = [];
    const handled = deferred();
    const flaky = (self) =>
      self.on(A, async (_, { id }) => {
        await Promise.resolve();
        if (attempts.push(id) === 1) throw new Error('not yet');
        handled.resolve();
      });
    await nodes.join('far', { durable: ['t.A'], modules: { flaky } });
    (await nodes.join('near', { durable: ['t.A'] })).broadcast(A, 1);
    await until(handled.promise);
    expect(attempts[0]).to.be.a('string').and.to.equal(attempts[1]);
  });

  it('gives a token with cluster scope to one module at a time, with rising fences', async () => {
    const systems = [await nodes.join('x'), await nodes.join('y'), await nodes.join('z')];
    const fences = [];
    let inside = 0;
    const contend = async (system) => {
      for (let round = 0; round < 4; round++) {
        const grant = await new Tokens(system, { scope: 'cluster' }).acquire('printer *');
        expect(++inside).to.equal(1);
        fences.push(grant.fence);
        await system.clock.sleep(2);
        inside--;
        await grant.release();
      }
    };
    await until(Promise.all(systems.map(contend)));
    expect(fences)
      .to.have.length(12)
      .and.to.deep.equal([...new Set(fences)].sort((a, b) => a - b));
  });

  it('says who holds a token, lets its holder nest, and frees it when its node stops', async () => {
    const [x, y] = [await nodes.join('x', { lease: '1h' }), await nodes.join('y')];
    const [ours, theirs] = [x, y].map((system) => new Tokens(system, { scope: 'cluster' }));
    const grant = await until(ours.acquire('printer'));
    const nested = await until(ours.acquire('printer'));
    expect(nested.fence).to.equal(grant.fence);
    await until(nested.release());
    expect(await until(theirs.tryAcquire('printer'))).to.equal(undefined);
    expect(await rejection(until(theirs.acquire('printer', { timeout: 20 })))).to.include({
      code: 'TIMEOUT',
    });
    expect((await until(theirs.status('printer'))).holders[0]).to.include({
      address: x.address,
      fence: grant.fence,
    });
    expect(await rejection(until(theirs.acquire('printer', { mode: 'shared' })))).to.include({
      code: 'REFUSED',
    });
    const next = theirs.acquire('printer');
    await x.stop();
    expect((await until(next)).fence).to.be.above(grant.fence);
  });
}
