import { expect } from 'chai';
import { defineManifest, launch, message } from 'ringbus';
import * as net from 'ringbus/net';
import { simulate } from 'ringbus/testing';
import { Echo } from './fixtures/manifest.js';
import { failure } from './fixtures/rig.js';

const { ConnectionAccepted, ConnectionStateChanged, MemorySocketService, Sockets } = net;
const Offered = message('test.Offered');

describe('the network in memory', () => {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((sim) => sim.stop())));

  async function start(config, seed = 1) {
    const groups = {
      net: { modules: [launch.static(MemorySocketService, { name: 'sockets', config })] },
      app: { modules: [launch.dynamic(Echo, ConnectionAccepted)] },
    };
    const sim = simulate(defineManifest({ groups }), { seed, logLevel: 'silent' });
    running.push(sim);
    await sim.start();
    return { sim, sockets: new Sockets(sim) };
  }

  /** Both ends of a connection. */
  async function pair({ sim, sockets }, listenOptions, connectOptions) {
    const offers = sim.probe(Offered);
    const { port } = await sockets.listen({ port: 0, announce: Offered, ...listenOptions });
    const client = await sim.until(sockets.connect({ port, ...connectOptions }));
    return { client, offers, server: await sockets.adopt(await offers.next()) };
  }

  /** What an echo server gives back for some lines: each chunk with its time, and how it ended. */
  async function history(config, seed) {
    const { sim, sockets } = await start(config, seed);
    const connection = sockets.open({ port: (await sockets.listen({ port: 7 })).port });
    const chunks = [];
    const talk = async () => {
      for (let i = 0; i < 5; i++) {
        await connection.writeLine(`é€😀 ${i}`, { separator: '\r\n' });
        await sim.clock.sleep(50);
      }
      await connection.end();
    };
    const listen = async () => {
      for await (const bytes of connection) chunks.push({ at: sim.clock.now(), bytes });
    };
    await sim.until(Promise.allSettled([talk(), listen()]));
    const text = String(Buffer.concat(chunks.map(({ bytes }) => bytes)));
    return { chunks, text, end: (await connection.close())?.code };
  }

  const WHOLE = [0, 1, 2, 3, 4].map((i) => `é€😀 ${i}\n`).join('');

  it('delays each packet by the time configured', async () => {
    const { chunks } = await history({ delay: '10ms' });
    expect(chunks.map(({ at }) => at)).to.deep.equal([30, 80, 130, 180, 230]);
  });

  it('cuts and delays by the seed, and keeps the bytes in order', async () => {
    const config = { jitter: '20ms', maxFragment: 3 };
    const [first, again, other] = [
      await history(config, 1),
      await history(config, 1),
      await history(config, 2),
    ];
    expect([first.text, other.text]).to.deep.equal([WHOLE, WHOLE]);
    expect(again).to.deep.equal(first);
    expect(other.chunks).to.not.deep.equal(first.chunks);
  });

  it('lets the reader see every fragment by itself', async () => {
    const { chunks } = await history({ maxFragment: 1 });
    expect(chunks).to.have.length(Buffer.byteLength(WHOLE));
  });

  it('resets by the seed', async () => {
    const ends = new Set();
    for (let seed = 1; seed <= 8; seed++) {
      const run = await history({ resetRate: 0.07 }, seed);
      expect(await history({ resetRate: 0.07 }, seed)).to.deep.equal(run);
      expect(WHOLE.startsWith(run.text)).to.equal(true);
      ends.add(run.end);
    }
    expect([...ends]).to.have.members([undefined, 'CONNECTION_RESET']);
  });

  it('refuses, times out and runs out of ports as a real one does', async () => {
    const { sim, sockets } = await start({ delay: '1s' });
    const causeOf = async (options) =>
      (await failure(sim.until(sockets.connect(options)), 'CONNECT_FAILED')).cause[0];
    const range = { port: '7000-7001' };
    expect([(await sockets.listen(range)).port, (await sockets.listen(range)).port]).to.deep.equal([
      7000, 7001,
    ]);
    await failure(sockets.listen(range), 'LISTEN_FAILED');
    expect(await causeOf({ port: 7002 })).to.include({ code: 'ECONNREFUSED' });
    expect(await causeOf({ host: 'localhost', port: 7000, timeout: 500 })).to.include({ code: 'ETIMEDOUT' });
  });

  describe('shows that a connection', () => {
    it('doubles its wait between attempts up to the limit, and then gives up', async () => {
      const { sim, sockets } = await start();
      const times = [];
      sim.on(ConnectionStateChanged, ({ failure }) => failure && times.push(sim.clock.now()));
      const connecting = sockets.connect({
        port: 1,
        reconnect: { delay: '1s', maxDelay: '4s', attempts: 5 },
      });
      expect((await failure(sim.until(connecting), 'CONNECT_FAILED')).message).to.include('in 5 attempts');
      await sim.advance(0);
      expect(times).to.have.length(5);
      [1000, 2000, 4000, 4000].forEach((wait, i) =>
        expect(times[i + 1] - times[i]).to.be.within(0.75 * wait, wait),
      );
    });

    it('drops a write that a lost link had started, and sends later ones whole', async () => {
      const world = await start();
      const { sim, sockets } = world;
      const { client, server, offers } = await pair(world, {}, { reconnect: true });
      const started = client.write(Buffer.alloc(2 ** 20));
      client.writeLine('queued');
      await sim.advance(10);
      server.abort();
      await failure(sim.until(started), 'CONNECTION_RESET');
      await sim.advance(0);
      expect(client.state).to.equal('connecting');
      client.writeLine('later');
      const second = await sockets.adopt(await offers.next());
      expect(await sim.until(Promise.all([second.readLine(), second.readLine()]))).to.deep.equal([
        'queued',
        'later',
      ]);
    });

    it('is idle only when no byte has moved either way', async () => {
      const world = await start();
      const { client, server } = await pair(world, { idleTimeout: '1m' });
      for (const speaker of [client, server, client]) {
        await world.sim.advance('59s');
        await speaker.write('x');
      }
      expect(await world.sim.until(server.closed)).to.have.property('code', 'IDLE_TIMEOUT');
      expect(world.sim.clock.now()).to.equal((3 * 59 + 60) * 1000);
    });

    it('is not idle while its own reader keeps it paused, and puts up with a slow reader', async () => {
      const world = await start();
      const { client, server } = await pair(world, { idleTimeout: '5s' }, { writeTimeout: '1m' });
      const written = client.write(Buffer.alloc(2 ** 21));
      for (let i = 0; i < 8; i++) {
        await world.sim.advance('50s');
        await world.sim.until(server.readBytes(2 ** 18));
      }
      await written;
    });

    it('gives up closing when the peer never reads', async () => {
      const world = await start();
      const { client } = await pair(world);
      client.write(Buffer.alloc(2 ** 20));
      expect(await world.sim.until(client.close())).to.have.property('code', 'PEER_TOO_SLOW');
      expect(world.sim.clock.now()).to.equal(30_000);
    });

    it('fails when the service crashes', async () => {
      const world = await start();
      const { client } = await pair(world);
      const read = failure(client.read(), 'RECEIVER_GONE');
      await world.sim.crash('sockets');
      await world.sim.until(read);
      expect(client.state).to.equal('closed');
    });

    it('is not harmed by a malformed message to the service', async () => {
      const world = await start();
      const { client, server } = await pair(world);
      world.sim.broadcast(net.WriteSocket, undefined);
      await client.writeLine('alive');
      expect(await world.sim.until(server.readLine())).to.equal('alive');
      expect(world.sim.crashes).to.deep.equal([]);
    });

    it('can be used through messages alone', async () => {
      const { sim } = await start();
      const { address } = await sim.request(net.OpenListener, { options: { port: 0 } });
      const { id, state } = await sim.request(net.ConnectSocket, { options: address });
      await failure(sim.request(net.ReadSocket, { id }, { timeout: '1s' }), 'TIMEOUT');
      sim.broadcast(net.WriteSocket, { id, data: 'ping\n' });
      await sim.request(net.FlushSocket, { id });
      await sim.advance('1s');
      expect(String(Buffer.from((await sim.request(net.ReadSocket, { id })).bytes))).to.equal('ping\n');
      expect([state, (await sim.request(net.EndSocket, { id })).state]).to.deep.equal([
        'connecting',
        'halfClosed',
      ]);
      expect(await sim.request(net.ReadSocket, { id })).to.deep.equal({ bytes: null });
      expect(await sim.request(net.GetSocketStatus, { id })).to.include({
        state: 'closed',
        failure: undefined,
      });
      await sim.request(net.CloseSocket, { id });
      await failure(sim.request(net.GetSocketStatus, { id }), 'CONNECTION_CLOSED');
    });
  });
});
