import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { ringbus } from '../../packages/cli/test/ringbus.js';
import { clientOf } from '../../packages/cli/dist/control/client.js';
import { CHECKOUT, folders } from '../../packages/runtime/test/manifest/folder.js';
import { eventually } from '../../packages/runtime/test/support/scenarios.js';

describe('examples/operations', () => {
  const folderOf = folders();

  it('is reconfigured and managed while it runs', async () => {
    const { path, write } = folderOf();
    cpSync(new URL('.', import.meta.url), path(), { recursive: true });
    symlinkSync(`${CHECKOUT}/node_modules/valibot`, path('../node_modules/valibot'), 'junction');
    const { child, ended } = ringbus(['run', 'manifest.yaml', '--control'], { cwd: path() });
    try {
      await eventually(() => existsSync(path('.ringbus.sock')) || child.exitCode !== null);
      const system = clientOf(path('.ringbus.sock'));
      const reading = (celsius) =>
        system.send({ type: 'cold.Temperature', payload: { celsius }, timeout: 20_000 });
      await system.stop('sensor');
      await assert.rejects(reading('warm'), /thermostat refused cold.Temperature: payload.celsius/);

      const manifest = readFileSync(path('manifest.yaml'), 'utf8');
      write({
        'manifest.yaml': manifest.replace('${MAX_CELSIUS:-6}', '8').replace('${ROOM:-dairy}', 'fish'),
      });
      const { changed, needsRestart } = await system.reload();
      assert.deepEqual([changed, needsRestart], [['thermostat'], [{ module: 'thermostat', key: 'room' }]]);
      await reading(7);
      await reading(9);
      assert.equal(await system.query('thermostat', ''), 'dairy: 9, limit 8');
      await assert.rejects(system.unload('logbook'), /needed by thermostat/);
      await system.sync({ timeout: 20_000 });
      await assert.rejects(system.stop('pager'), /refuses to stop/);

      const shutdown = await ringbus(['ctl', 'shutdown'], { cwd: path() }).ended;
      assert.deepEqual([shutdown.code, shutdown.stdout], [0, 'The system has stopped\n']);
      const { code, stdout } = await ended;
      assert.equal(code, 0);
      assert.deepEqual(stdout.trim().split('\n').sort(), [
        'logbook: limit changed from 6 to 8',
        'logbook: watching the dairy room',
        'pager: the dairy room is at 9 °C',
      ]);
    } finally {
      child.kill();
    }
  });
});
