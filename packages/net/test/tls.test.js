import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { expect } from 'chai';
import { Offered } from './fixtures/manifest.js';
import { failure, next, received, Rig } from './fixtures/rig.js';

describe('TLS', () => {
  const rig = Rig.shared({ threads: 'none' });
  let folder, server, client, stranger;

  /** A certificate that is its own authority. */
  function selfSigned(name) {
    const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const fixed = 'req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1'.split(' ');
    const names = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`];
    execFileSync('openssl', [...fixed, ...names, '-out', cert, '-keyout', key], { stdio: 'pipe' });
    return { cert: readFileSync(cert, 'utf8'), key: { file: key } };
  }

  before(function () {
    folder = mkdtempSync(join(tmpdir(), 'ringbus-'));
    try {
      [server, client, stranger] = ['localhost', 'bed-4', 'stranger'].map(selfSigned);
    } catch (error) {
      if (error.code === 'ENOENT' && !process.env.CI) this.skip();
      throw error;
    }
  });
  after(() => rmSync(folder, { recursive: true }));

  const connect = async ({ port }, options, host = 'localhost') =>
    rig.keep(await rig.sockets.connect({ host, port, tls: options }));
  const refusal = async (...args) => (await failure(connect(...args), 'CONNECT_FAILED')).cause[0].code;
  async function echoes(connection) {
    await connection.writeLine('secret');
    await connection.end();
    return (await connection.readLine()) === 'secret' && (await connection.readLine()) === null;
  }

  it('carries lines, with half-close, to a server that it trusts', async () => {
    const connection = await connect(await rig.listen({ tls: server }), { ca: server.cert });
    expect(connection.certificate.subject).to.equal('CN=localhost');
    expect(await echoes(connection)).to.equal(true);
  });

  it("serves Node's own client", async () => {
    const { host, port } = await rig.listen({ tls: server });
    const socket = tls.connect({ host, port, servername: 'localhost', ca: server.cert });
    expect(String(await received(socket.end('hi\n')))).to.equal('hi\n');
  });

  it('verifies the certificate and the name unless told not to', async () => {
    const listener = await rig.listen({ tls: server });
    const ca = Buffer.from(server.cert);
    expect(await refusal(listener, true)).to.equal('DEPTH_ZERO_SELF_SIGNED_CERT');
    expect(await refusal(listener, { ca }, '127.0.0.1')).to.equal('ERR_TLS_CERT_ALTNAME_INVALID');
    expect(await echoes(await connect(listener, { ca, serverName: 'localhost' }, '127.0.0.1'))).to.equal(
      true,
    );
    const unverified = await connect(listener, { verify: false });
    expect([unverified.certificate, await echoes(unverified)]).to.deep.equal([undefined, true]);
  });

  it('announces only the clients whose certificates it trusts, and says who they are', async () => {
    const listener = await rig.listen({ announce: Offered, tls: { ...server, clientCa: client.cert } });
    const offered = next(rig.system, Offered);
    for (const identity of [{}, stranger]) {
      // In TLS 1.3 a client's handshake is over before the server has judged it.
      const read = connect(listener, { ca: server.cert, ...identity }).then((connection) =>
        connection.read(),
      );
      expect(await read.catch(() => null)).to.equal(null);
    }
    await connect(listener, { ca: server.cert, ...client });
    expect((await offered).certificate.subject).to.equal('CN=bed-4');
  });

  it('drops a client that talks plain text or says nothing, and serves the next', async () => {
    const impatient = await rig.listen({ tls: { ...server, handshakeTimeout: 20 } });
    await once(rig.dial(impatient).resume(), 'end');
    const listener = await rig.listen({ tls: server });
    await received(rig.dial(listener).end('GET / HTTP/1.0\r\n\r\n')).catch(() => {});
    expect(await echoes(await connect(listener, { ca: server.cert }))).to.equal(true);
  });

  it('does not listen with a key that is missing or does not match', async () => {
    const missing = { file: join(folder, 'none.key') };
    for (const [key, text] of [
      [missing, 'none.key'],
      [client.key, 'mismatch'],
    ]) {
      const error = await failure(rig.listen({ tls: { cert: server.cert, key } }), 'LISTEN_FAILED');
      expect(error.message).to.include(text);
    }
  });
});
