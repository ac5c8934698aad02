import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { aarq, fixed, PRESSURE, PULSE, RLRQ, SYSTEM_ID, TIME } from '../../phd/test/support/apdus.js';
import { tcpAgent } from '../../phd/test/support/tcp-agent.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

describe('ringbus phd', () => {
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

  function start(args, input) {
    const child = spawn(process.execPath, [MAIN, 'phd', ...args]);
    children.push(child);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
    child.stdin.end(input);
    return { child, output, done: once(child, 'close').then(([code]) => ({ code, ...output })) };
  }
  const run = (args, input) => start(args, input).done;

  async function listen(...args) {
    const { child, output, done } = start(['listen', '--port', '0', ...args]);
    const banner = /Listening .* 127\.0\.0\.1:(\d+)\n/;
    while (!banner.test(output.stderr)) await once(child.stderr, 'data');
    const stop = async () => {
      child.kill('SIGINT');
      const { code, stdout } = await done;
      expect(code).to.equal(0);
      return stdout.trimEnd().split('\n');
    };
    return { port: banner.exec(output.stderr)[1], stop };
  }

  it('listen prints a line for each measurement of a real or a simulated device', async () => {
    const { port, stop } = await listen();
    const agent = await tcpAgent(Number(port));
    agent.send(aarq(0x02bc), fixed([PRESSURE, [2, '07ff', TIME]]), RLRQ);
    await agent.finish();
    const [simulated, second] = await Promise.all([
      run(['simulate', 'thermometer', '--port', port, '--count', '3', '--interval', '1ms']),
      run(['listen', '--port', port]),
    ]);
    expect([simulated.code, second.code]).to.deep.equal([0, 1]);
    expect(second.stderr).to.include(port).and.not.include('    at ');

    const [pressure, pulse, ...temperatures] = (await stop()).map((line) => JSON.parse(line));
    expect(pressure).to.include({
      systemId: SYSTEM_ID,
      type: 150020,
      unit: 'mm[Hg]',
      time: '2026-03-01T08:15:00.00',
    });
    expect(pressure.components[0]).to.include({ type: 150021, value: 120 });
    expect(pulse).to.include({ value: null, absent: 'not-a-number' });
    expect(temperatures.map(({ type }) => type)).to.deep.equal([150364, 150364, 150364]);
  });

  it('listen --fhir prints Observations, and simulate fails once nobody listens', async () => {
    const { port, stop } = await listen('--fhir', '--time-zone', 'Europe/Oslo');
    const agent = await tcpAgent(Number(port));
    agent.send(aarq(0x0320), fixed([[1, 'fe000e74', TIME]]));
    await agent.finish();
    const [line] = await stop();
    expect(JSON.parse(line)).to.include({
      resourceType: 'Observation',
      effectiveDateTime: '2026-03-01T08:15:00+01:00',
    });
    expect(line).to.include('"value":37.00,');

    const refused = await run(['simulate', 'bp', '--port', port]);
    expect(refused.code).to.equal(1);
    expect(refused.stderr).to.include(`127.0.0.1:${port}`);
  });

  it('decode explains an exchange that was saved as UTF-16', async () => {
    const text = [aarq(0x02bc), fixed([PRESSURE]), RLRQ]
      .map((hex) => hex.toUpperCase().replace(/../g, '0x$&, '))
      .join('\r\n');
    const { code, stdout } = await run(['decode'], Buffer.from(`\ufeff${text}`, 'utf16le'));
    expect(code).to.equal(0);
    expect(stdout).to.include('APDU 1: association request (AARQ)').and.include(`systemId: "${SYSTEM_ID}"`);
    expect(stdout).to.include(
      'reading: bloodPressure (systolic 120, diastolic 80, meanPressure 93) mm[Hg] at 2026-03-01T08:15:00.00',
    );
    expect(stdout).to.include('APDU 3: release request (RLRQ)');
  });

  it('decode says what a lone report could mean, and fails at the offset of a malformed APDU', async () => {
    const { code, stdout, stderr } = await run(['decode'], `${fixed([PULSE])} e400 0002 00`);
    expect(stdout).to.include('if it is 0x02BC (blood pressure): cuffPulse 72 /min');
    expect([code, stderr]).to.deep.equal([
      1,
      'ringbus: APDU 2 is malformed: a length field says 2 bytes but 1 follow at byte offset 2\n',
    ]);
  });

  it('names a mistake in one line', async () => {
    const [kind, hex] = await Promise.all([run(['simulate', 'toaster']), run(['decode'], 'e4 00 zz')]);
    expect([kind.code, hex.code]).to.deep.equal([1, 1]);
    expect(kind.stderr).to.match(/^ringbus: There is no simulated "toaster".*thermometer.*\n$/);
    expect(hex.stderr).to.equal('ringbus: Line 1, column 7: "zz" is not hex\n');
  });
});
