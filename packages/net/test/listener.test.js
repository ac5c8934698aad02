import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { DeadLetter, ModuleDown } from 'ringbus';
import { AbortSocket, ConnectionStateChanged } from 'ringbus/net';
import { Offered, ShoutWanted } from './fixtures/manifest.js';
import { failure, freePort, next, received, Rig } from './fixtures/rig.js';

describe('a listener', () => {
  const rig = Rig.shared({ params: { pool: true } });
  const exchange = async (listener, text) => String(await received(rig.dial(listener).end(text)));
  const turnedAway = (listener) => failure(received(rig.dial(listener)), 'ECONNRESET');

  it('listens on loopback, with a module for each connection and no dead letter', async () => {
    const letters = [];
    const stop = rig.system.on(DeadLetter, (letter) => letters.push(letter));
    const listener = await rig.listen();
    expect(listener.host).to.equal('127.0.0.1');
    const texts = Array.from({ length: 50 }, (_, i) => `client ${i}\n`.repeat(i));
    expect(await Promise.all(texts.map((text) => exchange(listener, text)))).to.deep.equal(texts);
    stop();
    expect(letters).to.deep.equal([]);
  });

  it('announces with a type of its own, here to a module in a thread of its own', async () => {
    const [echo, shout] = [await rig.listen(), await rig.listen({ announce: ShoutWanted })];
    expect(await Promise.all([exchange(echo, 'hi\n'), exchange(shout, 'hi\n')])).to.deep.equal([
      'hi\n',
      'HI\n',
    ]);
  });

  it('takes the first free port of a range, and says when there is none', async () => {
    const [taken, alsoTaken, free] = [(await rig.listen()).port, (await rig.listen()).port, await freePort()];
    expect((await rig.listen({ port: `${taken}-${taken},${free}` })).port).to.equal(free);
    const error = await failure(rig.listen({ port: `${taken},${alsoTaken}` }), 'LISTEN_FAILED');
    expect(error.message).to.include('any of 2 ports');
    expect(error.cause.code).to.equal('EADDRINUSE');
  });

  it('keeps the bytes and the end that arrive before adoption, for one adopter', async () => {
    const listener = await rig.listen({ announce: Offered });
    const finished = next(rig.system, ConnectionStateChanged, (to) => to.state === 'halfClosed' && !to.owner);
    rig.dial(listener).end('early\n');
    const accepted = await finished;
    const connection = rig.keep(await rig.sockets.adopt(accepted));
    await failure(rig.sockets.adopt(accepted), 'REFUSED');
    expect([await connection.readLine(), await connection.readLine()]).to.deep.equal(['early', null]);
  });

  it('closes a connection that nobody adopts', async () => {
    const listener = await rig.listen({ announce: Offered, adoptTimeout: 10 });
    const [accepted] = await Promise.all([next(rig.system, Offered), received(rig.dial(listener))]);
    await failure(rig.sockets.adopt(accepted), 'CONNECTION_CLOSED');
  });

  it('holds connections back while suspended, up to its backlog', async () => {
    const listener = await rig.listen({ backlog: 1 });
    await listener.suspend();
    const first = rig.dial(listener);
    await once(first, 'connect');
    const answer = received(first.end('held\n'));
    await turnedAway(listener);
    expect(first.bytesRead).to.equal(0);
    await listener.resume();
    expect(String(await answer)).to.equal('held\n');
  });

  it('turns connections away at its limit, until one closes', async () => {
    const { connection, listener } = await rig.pair({ maxConnections: 1 });
    await turnedAway(listener);
    await connection.close();
    const offered = next(rig.system, Offered);
    rig.dial(listener);
    rig.keep(await rig.sockets.adopt(await offered));
  });

  it('frees its port on close, and leaves its connections open', async () => {
    const { connection, listener, peer } = await rig.pair();
    await listener.close();
    await listener.close();
    await failure(listener.resume(), 'CONNECTION_CLOSED');
    await rig.listen({ port: listener.port });
    peer.write('still here\n');
    expect(await connection.readLine()).to.equal('still here');
  });

  it("lets one peer's endless line end that connection alone", async () => {
    const listener = await rig.listen();
    const [polite, rude] = [rig.dial(listener), rig.dial(listener)];
    const isRude = ({ remote, state }) => state === 'closed' && remote?.port === rude.localPort;
    const closed = next(rig.system, ConnectionStateChanged, isRude);
    const letters = [];
    const stop = rig.system.on(DeadLetter, ({ type }) => letters.push(type));
    rude.write('x'.repeat(100_000));
    const { failure: reason, owner } = await closed;
    expect(reason.code).to.equal('TOO_LARGE');
    rig.system.watch(owner);
    await next(rig.system, ModuleDown);
    expect(String(await received(polite.end('fine\n')))).to.equal('fine\n');
    stop();
    expect(letters).to.not.include(AbortSocket.name);
  });

  it('outlives running out of file descriptors', async function () {
    if (process.platform === 'win32') this.skip();
    const server = fileURLToPath(new URL('fixtures/echo-process.js', import.meta.url));
    const child = spawn('sh', ['-c', 'ulimit -n 256 && exec "$0" "$1"', process.execPath, server], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    try {
      const listener = { address: { host: '127.0.0.1', port: Number(await once(child.stdout, 'data')) } };
      const served = (socket) =>
        new Promise((resolve) => {
          const no = () => resolve(false);
          socket
            .on('data', () => resolve(true))
            .on('end', no)
            .on('error', no)
            .write('hi\n');
        });
      const crowd = Array.from({ length: 300 }, () => rig.dial(listener));
      expect(await Promise.all(crowd.map(served)))
        .to.include(true)
        .and.include(false);
      for (const socket of crowd) socket.destroy();
      // The server frees its descriptors a little after we do.
      for (let tries = 0; !(await served(rig.dial(listener)));) expect(++tries).to.be.below(500);
    } finally {
      child.stdin.end();
      await once(child, 'exit');
    }
  });
});
