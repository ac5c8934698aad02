import { expect } from 'chai';
import { DeadLetter, launch, Module, ModuleDown } from 'ringbus';
import { Ask, failureOf, Go, manifestOf, moduleOf, Note, simulations } from './stage.js';

describe('a fake', () => {
  const start = simulations();
  const Fake = moduleOf((m) => m.serve(Ask, () => ['fake', m.config]));
  class Store extends Module {}
  const only = (...modules) => ({ groups: { a: { modules } } });

  it("takes an entry's name and config, and the real class is never imported", async () => {
    const entry = launch.static(() => import('./no-such-file.js'), { name: 'store', config: { size: 3 } });
    const sim = await start(only(entry), { fakes: { store: Fake } });
    expect(await sim.request(Ask, 0, { to: 'store' })).to.deep.equal(['fake', { size: 3 }]);
  });

  it("goes by the class's name in an entry without one, for those that need it too", async () => {
    const user = launch.static(class User extends Module {}, { needs: ['Store'] });
    const sim = await start(only(user, launch.static(Store)), { fakes: { Store: Fake } });
    expect(await sim.request(Ask)).to.include('fake');
    expect(sim.modules.list().map(({ name }) => name)).to.deep.equal(['Store', 'User']);
  });

  it("is launched by the entry's trigger, even from a file and for a pool", async () => {
    const sim = await start(only(launch.dynamicThread('./no-such-file.js#Report', Ask)), {
      fakes: { Report: Fake },
    });
    expect(await sim.request(Ask)).to.include('fake');
  });

  it('fails the start if it replaces nothing, or is no module', async () => {
    const cases = [
      [{ Stor: Fake }, 'no such module. Did you mean "Store"?'],
      [{ Store: {} }, 'The fake for "Store" is not a class'],
      [{ Store: class {} }, 'not a class that extends Module'],
    ];
    for (const [fakes, text] of cases) {
      const error = await failureOf(start(only(launch.static(Store)), { fakes }));
      expect(error.code).to.equal('BAD_MANIFEST');
      expect(error.message).to.include(text);
    }
  });
});

describe('a crash in a simulation', () => {
  const start = simulations();

  it('on purpose fails what the module held, tells its watchers, and is not listed', async () => {
    const sim = await start(manifestOf({ keeper: (m) => m.on(Ask, () => {}) }));
    const downs = sim.probe(ModuleDown);
    sim.watch('keeper');
    const asked = failureOf(sim.request(Ask));
    await sim.advance(0);
    await sim.crash('keeper', new Error('disk full'));
    expect(await downs.next()).to.include({ name: 'keeper', reason: 'crashed', error: 'disk full' });
    expect(await asked).to.include({ code: 'RECEIVER_GONE' });
    expect(sim.crashes).to.deep.equal([]);
  });

  it('on purpose ends one instance by its address, or all by their name', async () => {
    const Job = moduleOf((m) => void m.broadcast(Note, m.address));
    const sim = await start({ groups: { a: { modules: [launch.dynamic(Job, Go, { name: 'job' })] } } });
    const addresses = sim.probe(Note);
    for (let i = 0; i < 3; i++) sim.broadcast(Go);
    await sim.crash((await addresses.all())[1]);
    expect(sim.modules.list()[0].instances).to.equal(2);
    await sim.crash('job');
    expect(sim.modules.list()[0].instances).to.equal(0);
  });

  it('on purpose counts against the restart limit', async () => {
    const sim = await start(manifestOf({ vital() {} }, { restart: 'never' }));
    await sim.crash('vital');
    expect((await failureOf(sim.stopped)).message).to.include("its restart policy is 'never'");
  });

  it('on purpose is refused for a module that is not running', async () => {
    const error = await failureOf((await start(manifestOf({ keeper() {} }))).crash('keper'));
    expect(error.code).to.equal('NO_RECEIVER');
    expect(error.message).to.include('Did you mean "keeper"?');
  });

  it('by accident is listed with the very error', async () => {
    const error = new Error('boom');
    const sim = await start(manifestOf({ fragile: (m) => m.on(Go, () => Promise.reject(error)) }));
    await sim.advance(7);
    sim.broadcast(Go);
    await sim.advance('1s');
    expect(sim.crashes).to.deep.equal([{ at: 7, module: 'fragile', during: Go.name, error }]);
  });
});

describe('a payload in a simulation', () => {
  const start = simulations();
  const sample = () => {
    const payload = {
      list: [{ n: 1 }],
      map: new Map([['key', { n: 1 }]]),
      set: new Set([{ n: 1 }]),
      date: new Date(0),
      bytes: new Uint8Array([1, 2]),
      buffer: new ArrayBuffer(2),
      pattern: /a/g,
    };
    return Object.assign(payload, { self: payload });
  };
  const changes = {
    'a new field': (p) => (p.added = 1),
    'an array': (p) => p.list.push(1),
    'a nested field': (p) => p.list[0].n++,
    'a Map': (p) => p.map.clear(),
    "a Map's value": (p) => p.map.get('key').n++,
    'a Set': (p) => p.set.add(1),
    "a Set's item": (p) => [...p.set][0].n++,
    'a Date': (p) => p.date.setTime(5),
    bytes: (p) => p.bytes.fill(0),
    'a buffer, after an await': async (p) => (await null, new Uint8Array(p.buffer).fill(1)),
  };

  it('crashes a handler that changes any part of it', async () => {
    const changer = (m) => m.on(Note, ({ change, payload }) => changes[change](payload));
    const sim = await start(manifestOf({ changer }, { restart: { max: Infinity } }));
    const letters = sim.probe(DeadLetter);
    for (const change of Object.keys(changes)) sim.broadcast(Note, { change, payload: sample() });
    expect((await letters.all('1s')).map(({ payload }) => payload.change)).to.deep.equal(
      Object.keys(changes),
    );
    for (const { error } of sim.crashes) expect(error).to.be.instanceOf(TypeError);
  });

  it('can be read and sent on by several receivers, and stays frozen as a reply', async () => {
    const reader = moduleOf((m) => m.serve(Ask, (p) => ('banana'.replace(p.pattern, ''), p)));
    const sim = await start({ groups: { a: { modules: [launch.static(reader), launch.static(reader)] } } });
    const sent = sample();
    const reply = await sim.request(Ask, sent);
    expect(reply).to.deep.equal(sample());
    expect(reply.list).to.be.frozen;
    expect(sent.list).not.to.be.frozen;
    await sim.advance(0);
    expect(sim.crashes).to.deep.equal([]);
  });
});
