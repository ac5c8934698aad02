import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { needsServer, Server } from '../../packages/net/test/cluster/support/nats-server.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

describe('the cluster example', () => {
  let server;
  const nodes = [];
  needsServer();
  before(async () => (server = await Server.start()));
  after(async () => {
    for (const node of nodes) node.kill('SIGKILL');
    await server?.remove();
  });

  function run(manifest) {
    const command = [path('../../packages/cli/dist/main.js'), 'run', path(manifest), '--', server.address];
    nodes.push(spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'ignore'] }));
    return nodes.at(-1);
  }

  it("raises alarms on one node for the other's measurements, whichever is ready first", async () => {
    const devicesExit = once(run('devices.ts'), 'exit');
    const alarms = run('alarms.ts');
    const raised = () => shown.match(/bed \d {2}ALARM.*(?=\n)/g) ?? [];
    let shown = '';
    for await (const [text] of on(alarms.stdout, 'data')) if ((shown += text) && raised().length === 2) break;
    expect(raised()).to.have.members([
      'bed 1  ALARM: SpO2 88 is below 90',
      'bed 2  ALARM: temperature 39.2 is above 38.5',
    ]);
    expect(shown).to.include('bed 2  bodyTemperature 36.6 Cel');
    expect(await devicesExit).to.deep.equal([0, null]);
    alarms.kill('SIGINT');
    expect(await once(alarms, 'exit')).to.deep.equal([0, null]);
  });
});
