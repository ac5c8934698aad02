import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { snapshotOf, until } from '../../inspect/test/support/http.js';
import { observerGroups } from '../dist/inspect/observers.js';
import { ringbus } from './ringbus.js';

const MANIFEST = fileURLToPath(new URL('inspect-manifest.js', import.meta.url));

const run = (...args) => ringbus(['run', MANIFEST, ...args]);
const linesOf = (text) => text.trim().split('\n').map(JSON.parse);

describe('ringbus run, watched', () => {
  it('--trace prints the matching messages, causes before effects', async () => {
    const { code, stdout } = await run('--trace', 'ward.?????,none', '--trace', 'ward.*d*').ended;
    const lines = linesOf(stdout);
    expect(code).to.equal(0);
    expect(lines.map(({ type, kind, from, to, payload }) => [type, kind, from, to, payload])).to.eql([
      ['ward.Unheard', 'broadcast', 'Sensor', null, '1'],
      ['ward.Reading', 'broadcast', 'Sensor', 'Monitor', { pulse: 151 }],
      ['ward.Alarm', 'send', 'Monitor', 'Sensor', 'high\npulse'],
    ]);
    expect(lines[2]).to.include({ sender: lines[1].receiver, receiver: lines[1].sender });
  });

  it('--trace loses nothing in a flood, and goes on without a reader that has left', async () => {
    const [read, left] = [run('--trace', 'ward.*', '--', 'flood'), run('--trace', '*', '--', 'flood')];
    left.child.stdout.destroy();
    const lines = linesOf((await read.ended).stdout);
    expect(lines).to.have.length(2003);
    expect(lines[0].truncated).to.match(/^"x{2000,}$/);
    expect(await left.ended).to.include({ code: 0, stderr: '' });
  });

  it('--inspect prints an address that shows the messages of the start', async () => {
    const { child, ended } = run('--inspect', '--', 'stay');
    try {
      const [, url] = /^Inspector: (http:\S+)\n/.exec(await once(child.stderr, 'data'));
      const { messages } = await until(
        () => snapshotOf(url),
        (snapshot) => snapshot.messages.length === 4,
      );
      expect(messages.find(({ type }) => type === 'ward.Reading'))
        .to.include({ to: 'Monitor' })
        .and.not.have.property('payload');
    } finally {
      child.kill('SIGINT');
    }
    expect(await ended).to.include({ code: 0, stdout: '' });
  });

  it('gives each flag to its module, and adds nothing without one', () => {
    const configs = (flags) =>
      Object.values(observerGroups(flags)).map(({ modules: [entry] }) => entry.config);
    expect(configs({})).to.eql([]);
    expect(configs({ inspect: 9464, otel: '/sdk.js' })).to.eql([
      { port: 9464, payloads: false },
      { setup: '/sdk.js' },
    ]);
    expect(configs({ inspectPayloads: true })).to.eql([{ port: 0, payloads: true }]);
  });

  it('says what is wrong with a flag', async () => {
    const [port, file] = await Promise.all([
      ringbus(['run', '--inspect', MANIFEST]).ended,
      run('--otel', 'none.js').ended,
    ]);
    expect([port.code, file.code]).to.eql([1, 1]);
    expect(port.stderr).to.include('put --inspect after the manifest');
    expect(file.stderr).to.match(/There is no file at .*none\.js/);
  });
});
