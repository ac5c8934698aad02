import { writeSync } from 'node:fs';
import { createSystem } from 'ringbus';
import { Signals } from 'ringbus/services';
import manifest from './manifest.js';

const system = createSystem(manifest, { threads: 'none', params: {} });
await system.start();
const signals = new Signals(system);
await signals.subscribe('SIGHUP', async (signal) => {
  writeSync(1, `caught ${signal}\n`);
  await signals.unsubscribe('SIGHUP');
  process.kill(process.pid, 'SIGHUP');
});
process.kill(process.pid, 'SIGHUP');
