import { createSystem, ModuleUp } from 'ringbus';
import manifest, { Call, Crash } from './manifest.js';

/** Starts the services and the puppets a, b and c before each test of a suite, and stops them after it. */
export function useStage(threads) {
  const stage = {
    async start(params = {}) {
      await stage.system?.stop();
      stage.system = createSystem(manifest, { threads, params, logLevel: 'silent' });
      await stage.system.start();
      return stage.system;
    },
    call: (to, ...call) => stage.system.request(Call, call, { to, timeout: Infinity }),
    /** Resolves to the next `count` payloads of a type that pass a test. */
    collect: (type, count, passes = () => true) =>
      new Promise((resolve) => {
        const payloads = [];
        stage.system.on(
          type,
          (payload) => passes(payload) && payloads.push(payload) === count && resolve([...payloads]),
        );
      }),
    /** Resolves when the replacement is up. */
    async crash(name) {
      const up = stage.collect(ModuleUp, 1, (module) => module.name === name);
      stage.system.send(Crash, undefined, name);
      await up;
    },
  };
  beforeEach(() => stage.start());
  afterEach(() => stage.system.stop());
  return stage;
}

/** Declares a suite twice: with every group in its own thread, and with none. */
export function describeInBothModes(title, suite) {
  describe(`${title}, in threads`, () => suite(useStage(undefined)));
  describe(`${title}, without threads`, () => suite(useStage('none')));
}

/** Asks until the answer is true. Each question is a request, so this waits on the bus and not on time. */
export async function until(isSo) {
  while (!(await isSo()));
}
