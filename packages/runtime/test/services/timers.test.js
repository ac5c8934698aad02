import { expect } from 'chai';
import { CancelAllTimers, CancelTimer, ScheduleTimer, TimerExpired, Timers } from 'ringbus/services';
import { block, rejection } from '../support/scenarios.js';
import { Seen } from './manifest.js';
import { describeInBothModes, until, useStage } from './stage.js';

const elapse = (timers, delay) => new Promise((resolve) => timers.after(delay, resolve));

describeInBothModes('Timers', (stage) => {
  it('fires once after a stall, says how many it missed, and keeps to its grid', async () => {
    const timers = new Timers(stage.system);
    const expiries = [];
    await new Promise((resolve) => {
      timers.every(5, (expiry) => {
        if (expiries.push(expiry) === 1) block(60);
        if (expiries.length === 4) resolve();
      });
    });
    expect(expiries[1].missed).to.be.at.least(10);
    for (let i = 1; i < 4; i++) {
      const { deadline, missed } = expiries[i];
      expect(deadline - expiries[i - 1].deadline).to.be.closeTo(5 * (missed + 1), 1e-3);
    }
  });

  it('never calls back after cancel, though the expiry is queued', async () => {
    const timers = new Timers(stage.system);
    const results = [];
    timers.after(0, () => {
      block(20);
      results.push(doomed.cancel(), doomed.cancel());
    });
    const doomed = timers.after(0, () => results.push('called'), { cookie: 'crumb' });
    await elapse(timers, 1);
    expect(results).to.eql(['crumb', undefined]);
  });

  it('drops the timers of a module that crashes, and keeps those of the others when the service does', async () => {
    const timers = new Timers(stage.system);
    await stage.call('a', 'after', '1h');
    await until(() => timers.earliest());
    await stage.crash('a');
    await until(async () => (await timers.earliest()) === undefined);

    timers.after('1h', () => {});
    const deadline = await timers.earliest();
    await stage.crash('timers');
    await until(async () => (await timers.earliest()) === deadline);
    await Promise.all([stage.collect(Seen, 1), stage.call('b', 'after', 1)]);
  });
});

describe('Timers', () => {
  const stage = useStage('none');
  let timers;
  beforeEach(() => (timers = new Timers(stage.system)));

  for (const queue of ['wheel', 'heap', 'hash']) {
    it(`fires after a delay and at a date, never early, on a ${queue}`, async () => {
      const system = await stage.start({ timers: { queue, spokes: 4, resolution: '2ms' } });
      const [timers, start] = [new Timers(system), system.clock.now()];
      const firing = (method, time, cookie) =>
        new Promise((resolve) =>
          timers[method](time, (expiry) => resolve([expiry, system.clock.now()]), { cookie }),
        );
      const fired = [
        firing('after', '30ms', 30),
        firing('at', new Date(Date.now() + 15), 0),
        firing('at', 0, -Infinity),
      ];
      for (const [{ cookie, deadline, missed }, now] of await Promise.all(fired)) {
        expect(deadline).to.be.within(start + cookie, now);
        expect(missed).to.equal(0);
      }
    });
  }

  it('does not fire a delay beyond 24.8 days early', async () => {
    const start = stage.system.clock.now();
    const far = timers.after('30d', () => {}, { cookie: 'still running' });
    timers.after(Infinity, () => {});
    await elapse(timers, 5);
    expect(await timers.earliest()).to.be.within(start + 30 * 864e5, stage.system.clock.now() + 30 * 864e5);
    expect(far.cancel()).to.equal('still running');
    expect(await timers.earliest()).to.equal(undefined);
  });

  it('fires with a due timer those that are within the skew', async () => {
    timers = new Timers(await stage.start({ timers: { skew: '1h' } }));
    const beyond = timers.after('2h', () => {}, { cookie: 'still running' });
    await Promise.all([elapse(timers, '30m'), elapse(timers, 1)]);
    expect(beyond.cancel()).to.equal('still running');
  });

  it("cancels by id, or all of an owner's and no other's", async () => {
    await stage.call('a', 'after', '2h');
    const started = [1, 2, 3].map((cookie) => timers.every('1h', () => {}, { cookie }));
    expect(timers.cancel(started[1].id)).to.equal(2);
    expect(new Timers(stage.system).cancelAll()).to.eql([1, 3]);
    expect((await timers.earliest()) - stage.system.clock.now()).to.be.within(1.5 * 36e5, 2 * 36e5);
    expect(new Set([...started, timers.after('1h', () => {})].map(({ id }) => id)).size).to.equal(4);
  });

  it('changes an interval', async () => {
    let timer;
    await new Promise((resolve) => (timer = timers.every('1h', resolve)).setInterval(1));
    timer.setInterval('2h');
    expect((await timers.earliest()) - stage.system.clock.now()).to.be.above(36e5);
    timer.cancel();
    expect(timer.setInterval(1)).to.equal(false);
  });

  it('refuses times that are negative, NaN or unreadable', () => {
    for (const time of [-1, NaN, '5', 'soon', undefined]) {
      expect(() => timers.after(time, () => {})).to.throw(RangeError, 'not a duration');
      expect(() => timers.every(time, () => {})).to.throw(RangeError, 'not a duration');
    }
    expect(() => timers.every(0, () => {})).to.throw(RangeError, 'at least 1 ms');
    expect(() => timers.at(new Date(NaN), () => {})).to.throw(RangeError, 'not a date');
  });

  it('refuses a bad config, by its key', async () => {
    expect((await rejection(stage.start({ timers: { resolution: 0 } }))).message).to.contain('resolution');
  });

  it('can be used through its messages alone', async () => {
    const { system } = stage;
    const expired = stage.collect(TimerExpired, 2);
    const { id } = await system.request(ScheduleTimer, { interval: '1h', cookie: { n: 1 } });
    await system.request(ScheduleTimer, { id, interval: '2ms' });
    for (const expiry of await expired) expect(expiry).to.deep.include({ id, cookie: { n: 1 } });
    expect(await system.request(CancelTimer, { id })).to.eql({ timers: [{ id, cookie: { n: 1 } }] });
    for (const bad of [{}, { delay: -1 }, { deadline: NaN }, { delay: 1, date: 1 }, { interval: 'x' }]) {
      expect((await rejection(system.request(ScheduleTimer, bad))).name).to.match(/RangeError|TypeError/);
    }
    expect(await system.request(CancelAllTimers)).to.eql({ timers: [] });

    await stage.crash('timers');
    expect((await system.request(ScheduleTimer, { delay: '1h' })).id).not.to.equal(id);
  });
});
