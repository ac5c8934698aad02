import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { createSystem, defineManifest } from 'ringbus';
import { ConnectionStateChanged, Sockets } from 'ringbus/net';
import { failure, freePort, next, received, Rig } from './fixtures/rig.js';

const hasIPv6 = Object.values(networkInterfaces()).some((list) =>
  list.some(({ address }) => address === '::1'),
);

describe('connecting', () => {
  const rig = Rig.shared({ threads: 'none' });
  const greet = (socket) => socket.end('hello\n');
  const greetingFrom = async (options) => rig.keep(await rig.sockets.connect(options)).readLine();

  it('reaches a host name and an IPv4 address', async () => {
    const { port } = await rig.serve({}, greet);
    expect(await greetingFrom({ host: 'localhost', port })).to.equal('hello');
    expect(await greetingFrom({ host: '127.0.0.1', port })).to.equal('hello');
  });

  it('reaches an IPv6 address', async function () {
    if (!hasIPv6) this.skip();
    const { port } = await rig.serve({ host: '::1' }, greet);
    expect(await greetingFrom({ host: '::1', port })).to.equal('hello');
  });

  it('reaches a Unix socket, whose file goes with its listener', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ringbus-'));
    try {
      const path = join(folder, 'echo.sock');
      const listener = await rig.listen({ path });
      const connection = rig.keep(await rig.sockets.connect({ path }));
      await connection.writeLine('hello');
      expect(await connection.readLine()).to.equal('hello');
      expect(connection.remote).to.deep.equal({ path });
      await connection.close();
      await listener.close();
      const { cause } = await failure(rig.sockets.connect({ path }), 'CONNECT_FAILED');
      expect(cause[0].code).to.equal('ENOENT');
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('sets no-delay and keep-alive at both ends', async () => {
    const calls = [];
    const { setNoDelay, setKeepAlive } = Socket.prototype;
    const spy = (name, method) =>
      function (...args) {
        calls.push(`${name} ${args}`);
        return method.apply(this, args);
      };
    Object.assign(Socket.prototype, {
      setNoDelay: spy('noDelay', setNoDelay),
      setKeepAlive: spy('keepAlive', setKeepAlive),
    });
    try {
      const { port } = await rig.listen({ keepAlive: '1m' });
      const connection = rig.keep(await rig.sockets.connect({ port, noDelay: false, keepAlive: 10 }));
      await connection.writeLine('');
      await connection.readLine();
    } finally {
      Object.assign(Socket.prototype, { setNoDelay, setKeepAlive });
    }
    expect(calls).to.have.members([
      'noDelay true',
      'keepAlive true,60000',
      'noDelay false',
      'keepAlive true,1000',
    ]);
  });

  it('tries its peers in turn', async () => {
    const [first, second] = [
      await rig.serve({}, greet),
      await rig.serve({}, (socket) => socket.end('second')),
    ];
    const peers = [{ port: await freePort() }, { port: first.port }, { port: second.port }];
    expect(await greetingFrom({ peers })).to.equal('hello');
  });

  it("gives each peer's cause when all fail", async () => {
    const silent = await rig.serve({}); // never answers the TLS handshake
    const peers = [{ port: await freePort() }, { port: silent.port }];
    const error = await failure(rig.sockets.connect({ peers, tls: true, timeout: 500 }), 'CONNECT_FAILED');
    expect(error.cause.map(({ peer, code }) => [peer.port, code])).to.deep.equal([
      [peers[0].port, 'ECONNREFUSED'],
      [silent.port, 'ETIMEDOUT'],
    ]);
    expect(error.message).to.include('ECONNREFUSED').and.include(`${silent.port} (no answer within 500 ms)`);
  });

  it('sends what was written while connecting, even if it is closed meanwhile', async () => {
    const server = await rig.serve({});
    const connection = rig.sockets.open({ port: server.port });
    connection.write('early ');
    connection.write('birds');
    connection.close();
    expect(connection.state).to.equal('connecting');
    const [socket] = await once(server, 'connection');
    expect(String(await received(socket))).to.equal('early birds');
  });

  it('fails the queued writes and the reads when it cannot connect', async () => {
    const connection = rig.sockets.open({ port: await freePort() });
    const waits = [connection.write('x'), connection.read(), connection.ready()];
    await Promise.all(waits.map((wait) => failure(wait, 'CONNECT_FAILED')));
  });

  it('stops trying when its signal aborts', async () => {
    const controller = new AbortController();
    const retried = next(
      rig.system,
      ConnectionStateChanged,
      (change) => change.failure?.code === 'CONNECT_FAILED',
    );
    const connecting = rig.sockets.connect({
      port: await freePort(),
      reconnect: true,
      signal: controller.signal,
    });
    const { id } = await retried;
    const closed = next(
      rig.system,
      ConnectionStateChanged,
      (change) => change.id === id && change.state === 'closed',
    );
    controller.abort();
    await Promise.all([failure(connecting, 'ABORTED'), closed]);
  });

  it('reconnects, and does not join half a line to the next link', async () => {
    const scripts = [
      (socket) => socket.end('first\nhal'),
      (socket) => socket.write('second\n') && socket.pipe(socket),
    ];
    const { port } = await rig.serve({}, (socket) => scripts.shift()(socket));
    const connection = rig.keep(await rig.sockets.connect({ port, reconnect: { delay: 1 } }));
    expect([await connection.readLine(), await connection.readLine()]).to.deep.equal(['first', 'second']);
    await connection.writeLine('third');
    expect(await connection.readLine()).to.equal('third');
  });

  it('says what to add when there is no service', async () => {
    const system = createSystem(defineManifest({ groups: {} }), { threads: 'none' });
    await system.start();
    const sockets = new Sockets(system);
    try {
      for (const use of [
        () => sockets.listen({ port: 0 }),
        async () => sockets.connect({ port: await freePort() }),
      ]) {
        expect((await failure(use(), 'NO_RECEIVER')).message).to.include('launch.static(SocketService)');
      }
    } finally {
      await system.stop();
    }
  });
});
