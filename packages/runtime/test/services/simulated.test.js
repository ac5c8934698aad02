import { expect } from 'chai';
import { DeadLetter, defineManifest, launch, message, Module } from 'ringbus';
import { Timers, TimerService, Tokens, TokenService } from 'ringbus/services';
import { explore } from 'ringbus/testing';

const DAY = 864e5;
const Job = message('test.Job');
const Worked = message('test.Worked');

/** Ends without giving anything back, at times with a wait that has just timed out. */
class Careless extends Module {
  onInit() {
    this.on(Job, async () => {
      new Timers(this).every('1h', () => {});
      const grant = await new Tokens(this).acquire('T', { timeout: 30 }).catch(() => undefined);
      if (grant) {
        void grant.wanted();
        this.broadcast(Worked, { fence: grant.fence, at: this.clock.now() });
        await this.clock.sleep(10);
      }
      this.deleteMe();
    });
  }
}

const manifestWith = (config) =>
  defineManifest({
    url: import.meta.url,
    groups: {
      services: { modules: [launch.static(TimerService, { config }), launch.static(TokenService)] },
      jobs: { modules: [launch.dynamic(Careless, Job)] },
    },
  });

describe('the services in a simulation', () => {
  for (const queue of ['wheel', 'heap', 'hash']) {
    it(`keep exact time over weeks, on a ${queue}`, () =>
      explore(manifestWith({ queue }), { runs: 1 }, async (sim) => {
        const timers = new Timers(sim);
        const fired = [];
        const note = ({ cookie, missed }) => void fired.push([cookie, sim.clock.now() / DAY, missed]);
        timers.after('30d', note, { cookie: 'after' });
        timers.at(new Date(sim.clock.date() + 50 * DAY), note, { cookie: 'at' });
        const tick = timers.every('2w', note, { cookie: 'every' });
        await sim.advance('31d');
        tick.setInterval('25d');
        await sim.advance('30d');
        const days = { after: [30], at: [50], every: [14, 28, 56] };
        const expected = Object.entries(days).flatMap(([cookie, each]) =>
          each.map((day) => [cookie, day, 0]),
        );
        expect(fired).to.eql(expected.sort((a, b) => a[1] - b[1]));
      }));
  }

  it('release what short-lived modules leave behind, in any interleaving', () =>
    explore(manifestWith(), { runs: 25 }, async (sim) => {
      const [worked, dead] = [sim.probe(Worked), sim.probe(DeadLetter)];
      for (let i = 0; i < 6; i++) sim.broadcast(Job);
      const turns = await worked.all('1s');
      expect(turns.length).to.be.within(3, 4);
      turns.slice(1).forEach(({ fence, at }, i) => {
        expect(fence).to.be.above(turns[i].fence);
        expect(at).to.equal(turns[i].at + 10);
      });
      expect(await sim.until(new Tokens(sim).status('T'))).to.eql({ holders: [], waiters: [] });
      expect(await sim.until(new Timers(sim).earliest())).to.equal(undefined);
      await dead.none();
    }));
});
