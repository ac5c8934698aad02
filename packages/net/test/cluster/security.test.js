import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect, promisify } from 'node:util';
import { nkeys } from '@nats-io/transport-node';
import { expect } from 'chai';
import { createSystem, defineManifest } from 'ringbus';
import { Cluster, LinkChanged, NatsGateway } from 'ringbus/cluster';
import { needsServer, Server } from './support/nats-server.js';
import { startProcess } from './support/node-process.js';
import { logLevel, NatsNodes, rejection } from './support/nodes.js';

const SECRET = 'correct-horse';

/** A token of NATS's decentralised authentication, in which `issuer` vouches for `subject`. */
function jwt(issuer, subject, nats) {
  const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const claims = {
    iat: 1,
    iss: issuer.getPublicKey(),
    sub: subject.getPublicKey(),
    nats: { ...nats, version: 2 },
  };
  const signed = `${part({ typ: 'JWT', alg: 'ed25519-nkey' })}.${part(claims)}`;
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString('base64url')}`;
}

describe("a gateway's credentials", () => {
  let folder;
  let server;
  let nodes;
  needsServer();
  before(() => (folder = mkdtempSync(join(tmpdir(), 'ringbus-'))));
  after(() => folder && rmSync(folder, { recursive: true }));
  afterEach(async () => {
    await nodes.stop();
    await server.remove();
  });

  async function serve(config) {
    nodes = new NatsNodes((server = await Server.start(config)));
  }

  async function linkWith(config) {
    const node = await nodes.start(`n${nodes.all.length}`, { ...config, hears: { link: LinkChanged } });
    const [{ state, reason }] = await node.heard.link.first(1);
    return reason ?? state;
  }

  it('may be a token, which is never logged', async () => {
    await serve(`authorization { token: "${SECRET}" }`);
    const wrong = startProcess({ servers: nodes.servers, token: `${SECRET}-not` });
    try {
      expect(await linkWith({ token: SECRET })).to.equal('up');
      expect(await linkWith({})).to.match(/Authorization Violation/);
      await wrong.logs('Authorization Violation');
    } finally {
      await wrong.stop();
    }
    expect(wrong.log).to.not.include(SECRET);
  });

  it("may be a user's, whose link stays up when the server denies it a subject", async () => {
    const permissions = '{ publish: { deny: "ringbus.*.nodes" } }';
    const users = `{ user: ward, password: "${SECRET}" }, { user: guest, password: x, permissions: ${permissions} }`;
    await serve(`authorization { users: [${users}] }`);
    expect(await linkWith({ user: 'ward', password: SECRET })).to.equal('up');
    expect(await linkWith({ user: 'ward', password: 'wrong' })).to.match(/Authorization Violation/);
    expect(await linkWith({ user: 'guest', password: 'x' })).to.equal('up');
    await server.logs(/Publish Violation/);
    expect((await new Cluster(nodes.all[2]).status()).link).to.equal('up');
  });

  it('may be in a credentials file', async () => {
    const [operator, system, account] = [
      nkeys.createOperator(),
      nkeys.createAccount(),
      nkeys.createAccount(),
    ];
    const user = nkeys.createUser();
    const limits = { subs: -1, data: -1, payload: -1 };
    const accounts = [system, account].map(
      (each) =>
        `${each.getPublicKey()}: "${jwt(operator, each, { type: 'account', limits: { ...limits, conn: -1 } })}"`,
    );
    await serve(
      `operator: "${jwt(operator, operator, { type: 'operator' })}", system_account: ${system.getPublicKey()}
       resolver: MEMORY, resolver_preload: { ${accounts} }`,
    );
    const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
    const credentialsFile = join(folder, 'user.creds');
    const userJwt = jwt(account, user, { type: 'user', ...limits });
    writeFileSync(
      credentialsFile,
      block('NATS USER JWT', userJwt) + block('USER NKEY SEED', Buffer.from(user.getSeed())),
    );
    expect(await linkWith({ credentialsFile })).to.equal('up');
    expect(await linkWith({})).to.match(/Authorization Violation/);
    const missing = await rejection(linkWith({ credentialsFile: join(folder, 'missing.creds') }));
    expect(missing.message).to.include('missing.creds');
  });

  it('go over TLS, to a server that is verified, with a certificate of their own', async () => {
    const [certFile, keyFile] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1,DNS:localhost'];
    execFileSync('openssl', [...request.split(' '), ...names, '-out', certFile, '-keyout', keyFile], {
      stdio: 'pipe',
    });
    await serve(
      `tls { cert_file: "${certFile}", key_file: "${keyFile}", ca_file: "${certFile}", verify: true, timeout: 20 }`,
    );
    expect(await linkWith({ tls: { caFile: certFile, certFile, keyFile } })).to.equal('up');
    expect(await linkWith({ tls: true })).to.match(/self.signed/);
    expect(await linkWith({ tls: { caFile: certFile } })).to.not.equal('up');
  });

  it('are not sent in the clear when TLS was asked for', async () => {
    await serve('');
    expect(await linkWith({ tls: true })).to.match(/does not support 'tls'/);
    expect(await linkWith({ servers: [`tls://${server.address}`] })).to.match(/does not support 'tls'/);
  });
});

describe("a gateway's config", () => {
  const check = (config) =>
    NatsGateway.config['~standard'].validate({ servers: ['nats.invalid:4222'], ...config });

  it('lets nothing in or out unless it is told to', () => {
    expect(check({}).value).to.deep.include({ export: [], import: [] });
  });

  it('shows no secret', () => {
    const { value } = check({ token: SECRET, user: 'ward', password: SECRET });
    expect(JSON.stringify(value) + inspect(value, { showHidden: true })).to.not.include(SECRET);
  });

  for (const [config, complaint] of [
    [{ servers: [] }, 'must name a server'],
    [{ servers: [`nats://ward:${SECRET}@host:4222`] }, 'must hold no credentials'],
    [{ servers: `nats://${SECRET}@host` }, 'must be a list'],
    [{ servers: ['host:65536'] }, 'from 1 to 65535'],
    [{ servers: ['host:0'] }, 'a port from 1'],
    [{ tls: { certFile: 'node.pem' } }, 'go together'],
    [{ token: [SECRET] }, 'must be a string'],
    [{ password: SECRET }, 'needs a `user`'],
    [{ tls: { key: SECRET } }, 'caFile, certFile and keyFile'],
    [{ cluster: 'a.>' }, 'letters, digits'],
    [{ heartbeat: '5' }, 'not a duration'],
    [{ heartbeat: '2s', nodeTimeout: '3s' }, 'at least two heartbeats'],
    [{ durable: ['a'], import: ['a'] }, 'give this one a `node`'],
    [{ exports: ['a'] }, 'exports'],
  ]) {
    it(`refuses ${Object.keys(config).join(' and ')}: ${complaint}`, () => {
      const text = check(config)
        .issues.map(({ message }) => message)
        .join();
      expect(text).to.include(complaint).and.not.include(SECRET);
    });
  }

  it('is what a client asks for when there is no gateway', async () => {
    const system = createSystem(defineManifest({ url: import.meta.url, groups: {} }), { logLevel });
    await system.start();
    const error = await rejection(new Cluster(system).status()).finally(() => system.stop());
    expect(error.message).to.include('add launch.static(NatsGateway');
  });

  it('loads no NATS code until a gateway starts', async () => {
    const script = `import('ringbus/cluster').then(() => console.log(Object.keys(require.cache).join()))`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], {
      cwd: new URL('.', import.meta.url),
    });
    expect(stdout).to.not.include('@nats-io');
  });
});
