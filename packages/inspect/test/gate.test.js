import { expect } from 'chai';
import { Gate } from '../dist/web/gate.js';

const TOKEN = 'abcdefghijklmnop';

const judge = (address, url, headers, method = 'GET') => {
  const verdict = new Gate(address, TOKEN, ['ward.example']).judge({
    method,
    url,
    headers: { host: 'localhost:80', ...headers },
  });
  return verdict.status ?? verdict.path;
};

describe('inspector: the gate', () => {
  it('wants the token for all but /metrics and /healthz on loopback', () => {
    for (const address of ['127.0.0.1', '::1']) {
      expect(
        ['/metrics', '/healthz?x', `/${TOKEN}/`, `/${TOKEN}/snapshot?after=1`].map((url) =>
          judge(address, url),
        ),
      ).to.eql(['metrics', 'healthz', '', 'snapshot']);
      const refused = [
        '/',
        '//',
        '*',
        '/snapshot',
        '/main.js',
        '/metrics/../snapshot',
        `/${TOKEN}x/`,
        `/${TOKEN.slice(1)}/`,
      ];
      for (const url of refused) expect(judge(address, url), url).to.equal(403);
    }
  });

  it('wants it for those too anywhere else, in the path or as a bearer', () => {
    for (const path of ['metrics', 'healthz']) {
      expect(judge('0.0.0.0', `/${path}`)).to.equal(403);
      expect(judge('0.0.0.0', `/${path}`, { authorization: 'Bearer wrong' })).to.equal(403);
      expect(judge('0.0.0.0', `/${path}`, { authorization: `Bearer ${TOKEN}` })).to.equal(path);
      expect(judge('0.0.0.0', `/${TOKEN}/${path}`)).to.equal(path);
    }
  });

  it('answers only under its own names', () => {
    const isAnswered = (address) => (host) => judge(address, `/${TOKEN}/`, { host }) === '';
    const own = ['localhost', 'LOCALHOST:9', '127.0.0.1:1', '[::1]:1', 'Ward.example:443'];
    const foreign = [
      undefined,
      '',
      'other.example',
      'localhost.other.example',
      '127.0.0.1.other.example',
      'localhost:1@other.example',
    ];
    expect([...own, ...foreign, '192.0.2.1'].filter(isAnswered('127.0.0.1'))).to.eql(own);
    expect([...own, ...foreign, '192.0.2.1'].filter(isAnswered('0.0.0.0'))).to.eql([...own, '192.0.2.1']);
  });
});
