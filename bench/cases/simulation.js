import assert from 'node:assert/strict';
import { launch, message, Module } from 'ringbus';

const SECONDS_IN_A_DAY = 86_400;

const Count = message('bench.Count');
const GetCount = message('bench.GetCount').repliesWith(Count);

/** The service and its client are in different groups, so each tick crosses a ring. */
async function dayOfTicks() {
  const { Timers, TimerService } = await import('ringbus/services');
  const { simulate } = await import('ringbus/testing');
  class Ticker extends Module {
    onInit() {
      let count = 0;
      new Timers(this).every('1s', () => count++);
      this.serve(GetCount, () => count);
    }
  }
  const start = performance.now();
  const sim = simulate({
    groups: {
      services: { modules: [launch.static(TimerService)] },
      ticker: { modules: [launch.static(Ticker)] },
    },
  });
  await sim.start();
  await sim.advance('24h');
  assert.equal(await sim.request(GetCount), SECONDS_IN_A_DAY);
  await sim.stop();
  return (performance.now() - start) / 1000;
}

export default [
  {
    name: 'A simulated day of one-second ticks',
    unit: 's',
    better: 'lower',
    contenders: { ringbus: dayOfTicks },
    limit: 1,
    rounds: 3,
  },
];
