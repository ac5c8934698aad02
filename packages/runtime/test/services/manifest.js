import { defineManifest, launch, message, Module } from 'ringbus';
import { Signals, SignalService, Timers, TimerService, Tokens, TokenService } from 'ringbus/services';

export const Done = message('test.Done');
/** Has a puppet call one of its methods, and gives the result. */
export const Call = message('test.Call').repliesWith(Done);
/** What a puppet saw. */
export const Seen = message('test.Seen');
export const Crash = message('test.Crash');

class Puppet extends Module {
  #grants = new Map();

  onInit() {
    this.serve(Call, ([method, ...args]) => this[method](...args), { concurrency: Infinity });
    this.on(Crash, crash);
  }

  whoAmI() {
    return this.address;
  }

  after(delay) {
    new Timers(this).after(delay, () => this.broadcast(Seen, 'expired'));
  }

  subscribe(signals) {
    return new Signals(this).subscribe(signals, (signal) => this.broadcast(Seen, signal));
  }

  async acquire(name, options) {
    const grant = await new Tokens(this).acquire(name, options);
    this.#grants.set(name, grant);
    return grant.fence;
  }

  release(name) {
    return this.#grants.get(name).release();
  }
}

function crash() {
  throw new Error('crashed on purpose');
}

const crashable = (Service) =>
  class extends Service {
    onInit() {
      super.onInit();
      this.on(Crash, crash);
    }
  };

export default defineManifest({
  url: import.meta.url,
  groups: ({ timers, tokens }) => ({
    services: {
      modules: [
        launch.static(crashable(TimerService), { name: 'timers', config: timers }),
        launch.static(crashable(TokenService), { name: 'tokens', config: tokens }),
      ],
    },
    signals: { modules: [launch.static(crashable(SignalService), { name: 'signals' })] },
    puppets: { modules: ['a', 'b', 'c'].map((name) => launch.static(Puppet, { name })) },
  }),
});
