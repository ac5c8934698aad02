import { createSystem, DeadLetter } from 'ringbus';
import { collect } from '../../../runtime/test/support/scenarios.js';

export { collect, rejection } from '../../../runtime/test/support/scenarios.js';

/** Gives a suite a way to make systems that are stopped after each test. */
export function systems(create = createSystem) {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((system) => system.stop())));
  return (manifest, options) => {
    const system = create(manifest, { logLevel: process.env.RINGBUS_LOG ?? 'silent', ...options });
    running.push(system);
    return Object.assign(system, { deadLetters: collect(system, DeadLetter).seen });
  };
}
