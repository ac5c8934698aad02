import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { launch, Module } from 'ringbus';
import { Timers, TimerService } from 'ringbus/services';
import { simulate } from 'ringbus/testing';
import { VirtualTime } from '../../dist/testing/engine/virtual-time.js';
import { Answer, Ask, failureOf, Go, manifestOf, moduleOf, Note, simulations } from './stage.js';

describe("a simulation's clock", () => {
  const start = simulations();
  const sleeper = manifestOf({ sleeper: (m) => m.serve(Ask, (ms) => m.clock.sleep(ms).then(() => 'awake')) });
  const ticker = (m) => m.clock.after('1s', () => ticker(m));
  const echo = (m) => m.on(Note, () => m.broadcast(Note, 0));

  it('stands still until it is moved, while messages flow by themselves', async () => {
    const sim = await start(manifestOf({ ticker, relay: (m) => m.on(Go, () => m.broadcast(Note, 1)) }));
    await new Promise((resolve) => (sim.on(Note, resolve), sim.broadcast(Go)));
    await setImmediate();
    expect(sim.clock.now()).to.equal(0);
    await sim.advance('1h');
    expect(sim.clock.now()).to.equal(3_600_000);
    await sim.clock.sleep(5);
    expect(sim.clock.now()).to.equal(3_600_005);
  });

  it('gives dates from the start that it is told, or from 2025', async () => {
    const [plain, dated] = [await start(sleeper), await start(sleeper, { date: '2031-05-06T07:00:00Z' })];
    await dated.advance('1d');
    expect(new Date(plain.clock.date()).toISOString()).to.equal('2025-01-01T00:00:00.000Z');
    expect(new Date(dated.clock.date()).toISOString()).to.equal('2031-05-07T07:00:00.000Z');
  });

  it('runs each tick of the timer service at its own time, the last included', async () => {
    const times = [];
    const client = moduleOf((m) => void new Timers(m).every('1m', () => times.push(m.clock.now())));
    const groups = { a: { modules: [launch.static(TimerService)] }, b: { modules: [launch.static(client)] } };
    await (await start({ groups })).advance('24h');
    expect(times).to.deep.equal(Array.from({ length: 1440 }, (_, i) => (i + 1) * 60_000));
  });

  it('moves for a request as far as its reply, or its timeout', async () => {
    const sim = await start(sleeper);
    expect(await sim.request(Ask, 300)).to.equal('awake');
    expect(sim.clock.now()).to.equal(300);
    expect(await failureOf(sim.request(Ask, '1h'))).to.include({ code: 'TIMEOUT' });
    expect(sim.clock.now()).to.equal(5300);
  });

  it('lets a test look between two advances while a request is pending', async () => {
    const sim = await start(sleeper);
    let code;
    sim.request(Ask, '1h').catch((error) => (code = error.code));
    await sim.advance(4999);
    expect([sim.clock.now(), code]).to.deep.equal([4999, undefined]);
    await sim.advance(1);
    expect([sim.clock.now(), code]).to.deep.equal([5000, 'TIMEOUT']);
  });

  it('moves for each item of a stream, and leaving the loop cancels it', async () => {
    let hasEnded = false;
    const source = (m) =>
      m.serve(Ask, async function* () {
        try {
          for (;;) yield m.clock.sleep('2s').then(() => m.clock.now());
        } finally {
          hasEnded = true;
        }
      });
    const sim = await start(manifestOf({ source }));
    const items = [];
    for await (const item of sim.stream(Ask)) if (items.push(item) === 3) break;
    expect([items, sim.clock.now()]).to.deep.equal([[2000, 4000, 6000], 6000]);
    await sim.advance('2s');
    expect(hasEnded).to.equal(true);
  });

  it('holds a restart back until the back-off has passed', async () => {
    const starts = [];
    const sim = await start(manifestOf({ worker: (m) => void starts.push(m.clock.now()) }));
    await sim.crash('worker');
    await sim.advance(9);
    expect(starts).to.deep.equal([0]);
    await sim.advance(1);
    await sim.crash('worker');
    await sim.advance('1s');
    expect(starts).to.deep.equal([0, 10, 30]);
  });

  it('moves for the hooks of a start, a restart and a stop', async () => {
    class Slow extends Module {
      onInit = () => this.clock.sleep('3s');
      onGoingDown = () => this.clock.sleep('2s');
    }
    const sim = await start({ groups: { a: { modules: [launch.static(Slow)] } } });
    expect(sim.clock.now()).to.equal(3000);
    await sim.modules.restart('Slow');
    expect(sim.clock.now()).to.equal(8000);
    expect(await sim.stop()).to.deep.include({ stuck: [] });
    expect(sim.clock.now()).to.equal(10_000);
  });

  it('finishes a shutdown that a module began, with nobody driving', async () => {
    class Quitter extends Module {
      onInit = () => void this.on(Go, () => this.stopSystem(3));
      onGoingDown = () => new Promise(() => {});
    }
    const sim = await start({ groups: { a: { modules: [launch.static(Quitter)] } } });
    sim.broadcast(Go);
    expect(await sim.stopped).to.deep.include({ exitCode: 3, stuck: ['a'] });
  });

  it('fails a start that hangs at the start timeout', async () => {
    const error = await failureOf(start(manifestOf({ hung: () => new Promise(() => {}) })));
    expect(error).to.include({ code: 'START_FAILED' });
    expect(error.message).to.include('"hung" is still in onInit');
  });

  it('waits for the ticks of a Node stream and for an immediate', async () => {
    const reader = (m) =>
      m.serve(Ask, async (words) => {
        const read = await text(Readable.from(words));
        await setImmediate();
        return read;
      });
    const sim = await start(manifestOf({ reader, ticker }));
    expect([await sim.request(Ask, ['a', 'b', 'c']), sim.clock.now()]).to.deep.equal(['abc', 0]);
  });

  it('moves for any promise with until()', async () => {
    const sim = await start(manifestOf({ worker: (m) => void m.clock.after('1w', () => m.stopSystem(2)) }));
    expect(await sim.until(sim.stopped)).to.include({ exitCode: 2 });
    expect(sim.clock.now()).to.equal(604_800_000);
  });

  it('says who is stuck when a wait can never end', async () => {
    const sim = await start(manifestOf({ hung: (m) => m.serve(Ask, () => new Promise(() => {})) }));
    const { message } = await failureOf(sim.request(Ask, 1, { timeout: Infinity }));
    expect(message).to.include('the reply to test.Ask: no message or timer is left; hung is in test.Ask');
  });

  it('gives up a wait that only an interval keeps going, but not a long advance', async () => {
    const sim = await start(manifestOf({ ticker }), { maxSteps: 1000 });
    await sim.advance('1h');
    expect((await failureOf(sim.until(new Promise(() => {})))).message).to.include('not come in 1000 steps');
  });

  it('reports endless traffic, and still stops', async () => {
    class Lingerer extends Module {
      onGoingDown = () => this.clock.sleep('1s');
    }
    const { groups } = manifestOf({ echo });
    const sim = await start(
      { groups: { ...groups, b: { modules: [launch.static(Lingerer)] } } },
      { maxSteps: 1000 },
    );
    sim.broadcast(Note, 0);
    const { message } = await failureOf(sim.advance('1s'));
    expect(message).to.include('messages never cease').and.include('echo → echo: test.Note 0');
    expect(await sim.stop()).to.deep.include({ stuck: [] });
  });

  it('leaves no unhandled rejection for a request that the stop has ended', async () => {
    const sim = await start(manifestOf({ keeper: (m) => m.on(Ask, () => {}) }));
    const pending = sim.request(Ask, 1, { timeout: Infinity });
    await sim.stop();
    await setImmediate();
    expect(await failureOf(pending)).to.include({ code: 'STOPPED' });
  });

  it('gives a reply with its envelope, as a system does', async () => {
    const sim = await start(sleeper);
    const { payload, received } = await sim.request(Ask, 0, { envelope: true, to: 'sleeper' });
    expect([payload, received.type]).to.deep.equal(['awake', Answer.name]);
  });

  it('refuses durations and options that make no sense', async () => {
    const sim = await start(sleeper);
    for (const duration of [-1, NaN, '10', Infinity, undefined])
      expect(await failureOf(sim.advance(duration))).to.be.instanceOf(RangeError);
    expect(() => sim.until(() => true)).to.throw(TypeError, 'takes a promise');
    for (const [key, value] of Object.entries({ seed: 0.5, date: 'soon', traceLimit: -1, maxSteps: 0 }))
      expect(() => simulate(sleeper, { [key]: value })).to.throw(RangeError, `${key} is`);
  });

  it('fires what is not cancelled by deadline, and ties in the order set', () => {
    const timers = fc.array(fc.record({ delay: fc.nat(20), isCancelled: fc.boolean() }), { maxLength: 60 });
    const property = fc.property(timers, (wanted) => {
      const time = new VirtualTime(0, () => {});
      const fired = [];
      const cancels = wanted.map((timer) => time.after(timer.delay, () => fired.push(timer)));
      wanted.forEach(({ isCancelled }, i) => isCancelled && (cancels[i](), cancels[i]()));
      while (time.nextDue < Infinity) (time.moveTo(time.nextDue), time.fireNext());
      const expected = wanted.filter(({ isCancelled }) => !isCancelled).sort((a, b) => a.delay - b.delay);
      expect(fired).to.have.ordered.members(expected);
    });
    fc.assert(property, { seed: 1 });
  });

  it('moves for a delay too small to add to the time', async () => {
    const sim = await start(sleeper);
    await sim.advance('1w');
    await sim.request(Ask, 1e-12);
    expect(sim.clock.now()).to.be.above(604_800_000);
  });
});
