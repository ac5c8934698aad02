import { expect } from 'chai';
import { connectSettings } from '../dist/options/connect-options.js';
import { listenSettings } from '../dist/options/listen-options.js';
import { parsePortRange } from '../dist/options/port-range.js';

describe('socket options', () => {
  it('reads ports and ranges in the order written, each port once', () => {
    expect(parsePortRange(80)).to.deep.equal([80]);
    expect(parsePortRange('0')).to.deep.equal([0]);
    expect(parsePortRange('7020, 7000 - 7002,7001')).to.deep.equal([7020, 7000, 7001, 7002]);
  });

  const wrongPorts = [
    ['7010-7000', '"7010-7000" runs backwards'],
    ['80,65536', '"65536" goes past'],
    ['0-10', 'starts at 0'],
    ['80,', '"" is neither'],
    ['http', '"http" is neither'],
    [1.5, '"1.5" is neither'],
    [-1, '"-1" is neither'],
  ];
  for (const [port, text] of wrongPorts) {
    it(`refuses to listen on the port ${port}`, () => {
      expect(() => listenSettings({ port })).to.throw(text);
    });
  }

  it('calls loopback by default, and takes an IPv6 address in brackets', () => {
    const { peers } = connectSettings({ peers: [{ port: 1 }, { host: '[::1]', port: 2 }, { path: '/a' }] });
    expect(peers).to.deep.equal([{ host: '127.0.0.1', port: 1 }, { host: '::1', port: 2 }, { path: '/a' }]);
  });

  const mistakes = [
    [connectSettings, {}, 'give one of'],
    [connectSettings, { port: 1, path: '/a' }, 'give one of'],
    [connectSettings, { port: 1, peers: [{ port: 2 }] }, 'give one of'],
    [connectSettings, { peers: [] }, 'peers: must not be empty'],
    [connectSettings, { peers: [{ host: 'localhost' }] }, 'peers.0: give either'],
    [connectSettings, { port: 1, timeout: '5' }, "timeout: '5' is not a duration"],
    [connectSettings, { port: 1, idleTimeout: 0 }, 'Infinity turns it off'],
    [
      connectSettings,
      { port: 1, tls: { rejectUnauthorized: false } },
      'tls.rejectUnauthorized: no such option',
    ],
    [connectSettings, { port: 1, tls: { ca: './ca.pem' } }, '{ file: path }'],
    [listenSettings, { port: 0, host: '' }, 'host: must not be empty'],
    [listenSettings, { path: `/${'x'.repeat(300)}` }, 'the path of a socket has at most'],
  ];
  for (const [settingsOf, options, text] of mistakes) {
    it(`says "${text}" of ${JSON.stringify(options).slice(0, 60)}`, () => {
      expect(() => settingsOf(options))
        .to.throw(text)
        .with.property('code', 'BAD_PAYLOAD');
    });
  }

  it('does not quote a key that it refuses', () => {
    const tls = { cert: { file: 'cert.pem' }, key: 'hunter2' };
    expect(() => listenSettings({ port: 0, tls }))
      .to.throw('tls.key')
      .with.property('message')
      .not.include('hunter2');
  });
});
