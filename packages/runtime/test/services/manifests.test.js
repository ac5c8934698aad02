import { expect } from 'chai';
import { createSystem, defineManifest, Fault, launch, Module } from 'ringbus';
import { Signals, Timers, TimerService, Tokens, TokenService } from 'ringbus/services';
import { rejection } from '../support/scenarios.js';

describe('the services in a manifest', () => {
  let system;
  const create = (...classes) => {
    const groups = { all: { modules: classes.map((Class) => launch.static(Class)) } };
    const manifest = defineManifest({ url: import.meta.url, groups });
    return (system = createSystem(manifest, { threads: 'none', logLevel: 'silent' }));
  };
  afterEach(() => system.stop());

  it('are named in the error of a client that lacks them', async () => {
    await create(class Idle extends Module {}).start();
    const attempts = {
      TimerService: new Timers(system).earliest(),
      SignalService: new Signals(system).subscribe('SIGURG', () => {}),
      TokenService: new Tokens(system).acquire('T'),
    };
    const checks = Object.entries(attempts).map(async ([service, attempt]) => {
      const { code, message } = await rejection(attempt);
      expect(code).to.equal('NO_RECEIVER');
      expect(message).to.contain(`add launch.static(${service}), from 'ringbus/services'`);
    });
    await Promise.all(checks);
  });

  it('are named in the crash of a module whose timer could never fire', async () => {
    create(
      class Ticker extends Module {
        onSystemReady() {
          new Timers(this).every('1s', () => {});
        }
      },
    );
    const fault = new Promise((resolve) => system.on(Fault, resolve));
    // Whether the crash also fails the start depends on which comes first.
    await system.start().catch(() => {});
    expect((await fault).description).to.contain('launch.static(TimerService)');
  });

  it('work from onInit to onGoingDown wherever they are listed, while intervals end at shutdown', async () => {
    const events = [];
    class User extends Module {
      timers = new Timers(this);
      async useBoth(hook) {
        await (await new Tokens(this).acquire('T')).release();
        await this.timers.earliest();
        events.push(hook);
      }
      async onInit() {
        this.timers.every(1, () => this.signal.aborted && events.push('a late tick'));
        await this.useBoth('onInit');
      }
      async onGoingDown() {
        await this.clock.sleep(5);
        await this.useBoth('onGoingDown');
      }
    }
    await create(User, TimerService, TokenService).start();
    await system.stop();
    expect(events).to.eql(['onInit', 'onGoingDown']);
  });
});
