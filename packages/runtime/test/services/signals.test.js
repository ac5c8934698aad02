import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { Signals } from 'ringbus/services';
import { rejection } from '../support/scenarios.js';
import { Seen } from './manifest.js';
import { describeInBothModes, until, useStage } from './stage.js';

// By default these two are ignored, so a failing test cannot end the run.
const [ONE, OTHER] = ['SIGURG', 'SIGCONT'];
const listeners = () => [ONE, OTHER].map((signal) => process.listenerCount(signal));

describeInBothModes('Signals', (stage) => {
  it('reaches every subscriber, and stops listening when the last has ended', async () => {
    await Promise.all([stage.call('a', 'subscribe', [ONE, OTHER]), stage.call('b', 'subscribe', ONE)]);
    const seen = stage.collect(Seen, 3);
    for (const signal of [ONE, OTHER]) process.kill(process.pid, signal);
    expect(await seen).to.have.members([ONE, ONE, OTHER]);

    await stage.crash('a');
    await until(() => new Signals(stage.system).unsubscribe().then(() => listeners()[1] === 0));
    expect(listeners()).to.eql([1, 0]);
    await stage.system.stop();
    expect(listeners()).to.eql([0, 0]);
  });
});

describe('Signals', () => {
  const stage = useStage('none');
  let signals;
  beforeEach(() => (signals = new Signals(stage.system)));

  it("unsubscribes singly or all at once, and leaves the process's other listeners alone", async () => {
    const other = () => {};
    process.on(ONE, other);
    try {
      await signals.subscribe([ONE, OTHER], () => {});
      await signals.unsubscribe(OTHER);
      expect(listeners()).to.eql([2, 0]);
      await signals.unsubscribe();
      expect(process.listeners(ONE)).to.eql([other]);
    } finally {
      process.off(ONE, other);
    }
  });

  it('refuses by name what cannot be caught, and subscribes to none of the set', async () => {
    for (const bad of ['SIGKILL', 'SIGSTOP', 'SIGNOPE', 'exit', 'toString']) {
      expect((await rejection(signals.subscribe([ONE, bad], () => {}))).message).to.contain(bad);
    }
    expect(listeners()).to.eql([0, 0]);
  });

  it('subscribes again when the service is replaced', async () => {
    let caught;
    await signals.subscribe(ONE, (signal) => caught(signal));
    await stage.crash('signals');
    await until(() => signals.unsubscribe(OTHER).then(() => listeners()[0] === 1));
    process.kill(process.pid, ONE);
    expect(await new Promise((resolve) => (caught = resolve))).to.equal(ONE);
  });

  it('gives a signal its default behaviour back', async () => {
    const script = fileURLToPath(new URL('./hang-up-twice.js', import.meta.url));
    const { signal, stdout } = await rejection(promisify(execFile)(process.execPath, [script]));
    expect([stdout, signal]).to.eql(['caught SIGHUP\n', 'SIGHUP']);
  });
});
