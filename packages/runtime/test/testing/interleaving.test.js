import { expect } from 'chai';
import { launch, message } from 'ringbus';
import { Tokens, TokenService } from 'ringbus/services';
import { ExplorationError, explore, simulate } from 'ringbus/testing';
import { Ask, failureOf, Go, manifestOf, moduleOf, Note, Other, simulations } from './stage.js';

const logLevel = 'silent';

/** What `observe` gives for each of some seeds, without repeats. */
async function outcomes(manifest, options, observe) {
  const seen = new Set();
  await explore(manifest, { runs: 16, ...options }, async (sim) => seen.add(String(await observe(sim))));
  return [...seen];
}

describe("a simulation's seed", () => {
  const start = simulations();
  const sender = (m) => m.on(Go, () => [1, 2, 3].forEach((n) => m.broadcast(Note, [n, m.random()])));
  const senders = (options) =>
    manifestOf({ a: sender, b: sender, sink: (m) => m.on(Note, () => {}) }, options);
  const traceOf = async (sim) => (sim.broadcast(Go), await sim.advance(0), sim.trace);

  it('gives the same trace each time, addresses and random numbers included', async () => {
    const [first, second, other] = await Promise.all(
      [7, 7, 8].map(async (seed) => traceOf(await start(senders(), { seed }))),
    );
    expect(first).to.have.length(8).and.deep.equal(second);
    expect(other.at(-1).payload).not.to.deep.equal(first.at(-1).payload);
    expect(other[0].sender).not.to.equal(first[0].sender);
  });

  for (const thread of [undefined, 'shared', 'main']) {
    it(`orders the groups, but never one sender's messages, with thread: ${thread}`, async () => {
      const orders = await outcomes(senders({ thread }), {}, async (sim) => {
        const notes = (await traceOf(sim)).filter(({ type }) => type === Note.name);
        for (const name of ['a', 'b']) {
          const own = notes.filter(({ senderName }) => senderName === name);
          expect(own.map(({ payload }) => payload[0])).to.deep.equal([1, 2, 3]);
        }
        return notes[0].senderName;
      });
      expect(orders).to.have.members(['a', 'b']);
    });
  }

  it("orders the groups' onInit, and so finds a broadcast that comes too early", async () => {
    const manifest = manifestOf({
      early: (m) => void m.broadcast(Note, 1),
      late: (m) => m.on(Note, () => {}),
    });
    expect(await outcomes(manifest, {}, (sim) => sim.trace.length)).to.have.members(['0', '1']);
  });

  it('lets one group fall twenty messages behind another', async () => {
    const manifest = manifestOf({
      hare: (m) => m.on(Go, (n) => (n < 20 ? m.send(Go, n + 1, 'hare') : m.broadcast(Note, 'hare'))),
      tortoise: (m) => m.on(Go, () => m.broadcast(Note, 'tortoise')),
    });
    const winner = (sim) => {
      const probe = sim.probe(Note);
      sim.broadcast(Go, 0);
      return probe.next();
    };
    expect(await outcomes(manifest, {}, winner)).to.have.members(['hare', 'tortoise']);
  });

  it('never lets a stop pass a message that was sent before it', async () => {
    const launched = [];
    const Job = moduleOf((m) => m.on(Go, (seed) => launched.push(seed)));
    const manifest = { groups: { jobs: { modules: [launch.dynamic(Job, Go)] } } };
    await explore(manifest, { runs: 5 }, (sim) => sim.broadcast(Go, sim.seed));
    expect(launched).to.deep.equal([1, 2, 3, 4, 5]);
  });

  it('runs the code that awaits a reply before a later message', async () => {
    const manifest = manifestOf({
      server: (m) => m.on(Ask, (_, from) => (m.respond(Ask.reply, 0, from), m.respond(Other, 0, from))),
      client(m) {
        m.on(Go, () => m.spawn(async () => (await m.request(Ask), await null, m.broadcast(Note, 'reply'))));
        m.on(Other, () => m.broadcast(Note, 'later'));
      },
    });
    const order = (sim) => {
      const probe = sim.probe(Note);
      sim.broadcast(Go);
      return probe.all();
    };
    expect(await outcomes(manifest, { runs: 8 }, order)).to.deep.equal(['reply,later']);
  });

  it('carries more than a ring holds, in order, and lets the host wait to be drained', async () => {
    const sizes = [];
    const sink = (m) => m.on(Note, ({ length }) => (sizes.push(length), m.clock.sleep('1s')));
    const sim = await start(manifestOf({ sink }));
    const sent = Array.from({ length: 12 }, (_, i) => 1_000_000 + i);
    for (const size of sent) if (!sim.broadcast(Note, new Uint8Array(size))) await sim.drained();
    expect(sim.clock.now()).to.be.above(0);
    await sim.advance('1m');
    expect(sizes).to.deep.equal(sent);
  });
});

describe('a simulation beside another', () => {
  const start = simulations();
  const log = [];
  const node = manifestOf({
    worker: (m) => m.serve(Ask, (name) => m.clock.sleep('1s').then(() => void log.push(name))),
    fragile: (m) => m.on(Go, () => Promise.reject(new Error('boom'))),
  });

  it('shares its clock, has its own id and trace, and stops alone', async () => {
    const a = await start(node, { seed: 3 });
    const b = await start(node, { beside: a });
    await b.request(Ask);
    expect([a.clock.now(), a.trace.length, b.trace.length, b.seed]).to.deep.equal([1000, 0, 2, 3]);
    expect(b.id).not.to.equal(a.id);
    await b.stop();
    await a.request(Ask);
    expect(a.clock.now()).to.equal(2000);
  });

  it('is interleaved with it by the seed', async () => {
    const first = async (a) => {
      const b = simulate(node, { beside: a });
      await b.start();
      await Promise.all([a.request(Ask, 'a'), b.request(Ask, 'b')]);
      return log.at(-2);
    };
    expect(await outcomes(node, { runs: 8 }, first)).to.have.members(['a', 'b']);
  });

  it('is stopped by explore, and its crash fails the run', async () => {
    let b;
    const test = async (a) => {
      await (b = simulate(node, { beside: a, logLevel })).start();
      b.broadcast(Go);
    };
    expect((await failureOf(explore(node, {}, test))).message).to.include('fragile crashed');
    expect(() => b.broadcast(Go)).to.throw('it has ended');
  });

  it('cannot have a seed of its own', async () => {
    const beside = await start(node);
    expect(() => simulate(node, { beside, seed: 2 })).to.throw(RangeError, 'seed is that of');
    expect(() => simulate(node, { beside: {} })).to.throw(RangeError, 'beside is a simulation');
  });
});

describe('explore', () => {
  const Balance = message('bank.Balance');
  const GetBalance = message('bank.GetBalance').repliesWith(Balance);
  const SetBalance = message('bank.SetBalance').repliesWith(Balance);

  function bank({ isLocked }) {
    const teller = (m) =>
      m.on(Go, async () => {
        const grant = isLocked ? await new Tokens(m).acquire('account') : undefined;
        await m.request(SetBalance, (await m.request(GetBalance)) + 10);
        await grant?.release();
      });
    const account = (m) => {
      let balance = 0;
      m.serve(GetBalance, () => balance);
      m.serve(SetBalance, (next) => (balance = next));
    };
    const { groups } = manifestOf({ account, ann: teller, bob: teller });
    return { groups: { ...groups, services: { modules: [launch.static(TokenService)] } } };
  }

  async function bothDeposit(sim) {
    sim.broadcast(Go);
    await sim.advance(0);
    expect(await sim.request(GetBalance)).to.equal(20);
  }

  it('finds a lost update, and the seed that it reports fails again in the same way', async () => {
    const racy = bank({ isLocked: false });
    const error = await failureOf(explore(racy, { runs: 50 }, bothDeposit));
    expect(error).to.be.instanceOf(ExplorationError);
    expect(error.message).to.include(`Seed ${error.seed} fails: expected 10 to equal 20`);
    expect(error.cause).to.include({ name: 'AssertionError' });

    const again = simulate(racy, { seed: error.seed });
    await again.start();
    expect(await failureOf(bothDeposit(again))).to.include({ actual: 10 });
    await again.stop();
    expect(again.trace).to.deep.equal(error.simulation.trace);
  });

  it('shows that the race passes for some seeds, and with a lock for all', async () => {
    const balance = async (sim) => (sim.broadcast(Go), await sim.advance(0), sim.request(GetBalance));
    expect(await outcomes(bank({ isLocked: false }), {}, balance)).to.have.members(['10', '20']);
    await explore(bank({ isLocked: true }), { runs: 20 }, bothDeposit);
  });

  it('counts up from the seed, ends at the first failure, and stops every simulation', async () => {
    const sims = [];
    const test = (sim) => {
      sims.push(sim);
      if (sim.seed === 42) throw new Error('no');
    };
    expect(await failureOf(explore(manifestOf({}), { seed: 40 }, test))).to.include({ seed: 42 });
    expect(sims.map(({ seed }) => seed)).to.deep.equal([40, 41, 42]);
    for (const sim of sims) expect(() => sim.broadcast(Go)).to.throw('it has ended');
  });

  describe('when a module crashes', () => {
    const boom = new Error('boom');
    const manifest = manifestOf({ fragile: (m) => m.on(Go, () => Promise.reject(boom)) });
    const poke = (sim) => sim.broadcast(Go);

    it('fails the run, unless that is allowed or planned', async () => {
      const error = await failureOf(explore(manifest, { logLevel }, poke));
      expect(error.message).to.include('fragile crashed in test.Go: boom');
      expect(error.cause.cause).to.equal(boom);
      await explore(manifest, { runs: 2, logLevel, allowCrashes: true }, poke);
      await explore(manifest, { runs: 2, logLevel }, (sim) => sim.crash('fragile'));
    });

    it('names the crash beside the assertion that it caused to fail', async () => {
      const test = async (sim) => (poke(sim), await sim.advance(0), expect(1).to.equal(2));
      const { message } = await failureOf(explore(manifest, { logLevel }, test));
      expect(message).to.include('expected 1 to equal 2').and.include('fragile crashed in test.Go: boom');
    });
  });

  it('leaves the start to a test that asks for that', async () => {
    const heard = [];
    const manifest = manifestOf({ greeter: (m) => void m.broadcast(Note, 'hello') });
    await explore(manifest, { runs: 1, start: false }, async (sim) => {
      const probe = sim.probe(Note);
      await sim.start();
      heard.push(await probe.next());
    });
    expect(heard).to.deep.equal(['hello']);
  });

  it('refuses to pass without running anything', async () => {
    expect(await failureOf(explore(manifestOf({}), { runs: 0 }, () => {}))).to.be.instanceOf(RangeError);
    expect(await failureOf(explore(manifestOf({}), () => {}))).to.be.instanceOf(TypeError);
  });
});
