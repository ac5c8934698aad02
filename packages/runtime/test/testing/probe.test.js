import { expect } from 'chai';
import { Ask, failureOf, Go, manifestOf, Note, Other, simulations } from './stage.js';

describe('a probe', () => {
  const start = simulations();
  const types = { Note, Other };
  const speaker = (m) =>
    m.on(Go, (script) => {
      for (const [delay, type, payload] of script)
        m.clock.after(delay, () => m.broadcast(types[type], payload));
    });

  /** The script says when what is broadcast. */
  async function play(...script) {
    const sim = await start(manifestOf({ speaker, bystander: (m) => m.on(Other, () => {}) }), { seed: 5 });
    sim.broadcast(Go, script);
    return sim;
  }
  const messageOf = async (promise) => (await failureOf(promise)).message;

  it('gives each payload in turn, and moves the clock no further than it must', async () => {
    const sim = await play([100, 'Note', 1], [5000, 'Note', undefined], [5000, 'Other', 3]);
    const probe = sim.probe(Note, Other, Note);
    expect([await probe.next(), sim.clock.now()]).to.deep.equal([1, 100]);
    expect(await Promise.all([probe.next(Note), probe.next(Other)])).to.deep.equal([undefined, 3]);
    expect(sim.clock.now()).to.equal(5000);
  });

  it('takes a message that comes at the very end of its time', async () => {
    const sim = await play([60_000, 'Note', 1]);
    expect(await sim.probe(Note).next({ within: '1m' })).to.equal(1);
  });

  it('says what was delivered elsewhere when nothing comes, and keeps what comes later', async () => {
    const sim = await play([10, 'Other', { bed: 4 }], [6000, 'Note', 1]);
    const probe = sim.probe(Note);
    expect(await messageOf(probe.next()))
      .to.include('Expected test.Note within 5000 ms, but none arrived (seed 5, at 5000 ms)')
      .and.include('at 10 ms, speaker → bystander: test.Other { bed: 4 }');
    expect(await probe.next()).to.equal(1);
  });

  it('says what came instead of a type or a payload', async () => {
    const probe = (await play([1, 'Other', { bed: 4 }], [2, 'Note', { bed: 5 }])).probe(Note, Other);
    expect(await messageOf(probe.next(Note))).to.include(
      'Expected test.Note, but got test.Other { bed: 4 } at 1 ms',
    );
    expect(await messageOf(probe.next(Note, { where: ({ bed }) => bed === 4 }))).to.include(
      'where ({ bed }) => bed === 4, but got test.Note { bed: 5 } at 2 ms',
    );
  });

  it('names the crash that kept a message from coming, and points at the test', async () => {
    const sim = await start(manifestOf({ fragile: (m) => m.on(Go, () => JSON.parse('{')) }));
    const probe = sim.probe(Note);
    sim.broadcast(Go);
    const error = await failureOf((async () => void (await probe.next()))());
    expect(error.message).to.include('at 0 ms, fragile crashed in test.Go');
    expect(error.stack).to.include('probe.test.js');
  });

  it('passes none() over a silence, and lists what breaks one', async () => {
    const script = [1, 2, 3, 4, 5, 6, 7].map((n) => [1000, 'Note', n]);
    const probe = (await play(...script)).probe(Note);
    await probe.none(999);
    expect(await messageOf(probe.none(1)))
      .to.include('Expected no test.Note, but got test.Note 1 at 1000 ms, test.Note 2')
      .and.include('and 2 more');
  });

  it('gives all() that is unread, once, including what was on its way', async () => {
    const probe = (await play([0, 'Note', 1], [10, 'Note', 2], [20, 'Note', 3])).probe(Note);
    expect(await probe.all()).to.deep.equal([1]);
    expect(await probe.all('1s')).to.deep.equal([2, 3]);
    expect(await probe.all()).to.deep.equal([]);
  });

  it('takes nothing from another probe', async () => {
    const sim = await play([1, 'Note', 1]);
    const probes = [sim.probe(Note), sim.probe(Note)];
    expect([await probes[0].next(), await probes[1].next()]).to.deep.equal([1, 1]);
  });

  it('refuses to wait for what it cannot hear', async () => {
    const sim = await play();
    expect(() => sim.probe()).to.throw(TypeError, 'needs a type');
    expect(() => sim.probe(undefined)).to.throw(TypeError, 'Expected a message type');
    expect(await messageOf(sim.probe(Note).next(Ask))).to.include(
      'listens for test.Note, and not for test.Ask',
    );
    expect(await messageOf(sim.probe(Note).next('1s'))).to.include("{ within: '1s' }");
  });
});
