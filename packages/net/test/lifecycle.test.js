import { once } from 'node:events';
import { expect } from 'chai';
import { DeadLetter, defineManifest, Fault, launch, message, Module } from 'ringbus';
import { ConnectionAccepted, MemorySocketService, Sockets } from 'ringbus/net';
import { simulate } from 'ringbus/testing';
import { Crash, Echo, Kept, Listening } from './fixtures/manifest.js';
import { failure, freePort, next, received, Rig } from './fixtures/rig.js';

describe('sockets and the life of their owner', () => {
  const rig = new Rig();
  afterEach(() => rig.cleanUp().finally(() => rig.system.stop()));

  async function startKeeper(options) {
    const port = await freePort();
    await rig.start({ params: { keeperPort: port }, ...options });
    return async () => {
      const peer = rig.dial({ address: { host: '127.0.0.1', port } });
      await next(rig.system, Kept);
      return peer;
    };
  }

  for (const [how, options] of [
    ['module', { threads: 'none' }],
    ['module', {}],
    ['thread', {}],
  ]) {
    const where = options.threads ? 'in one thread' : 'across threads';
    it(`closes what a crashed ${how} held, and lets its replacement bind the port, ${where}`, async () => {
      const connect = await startKeeper(options);
      const faults = [];
      rig.system.on(Fault, (fault) => faults.push(fault));
      const ended = received(await connect());
      const listening = next(rig.system, Listening);
      rig.system.broadcast(Crash, how);
      await Promise.all([ended, listening]);
      await connect();
      expect(faults).to.have.length(1);
    });
  }

  it('delivers what is written in onGoingDown', async () => {
    const connect = await startKeeper();
    const [farewell] = await Promise.all([received(await connect()), rig.system.stop()]);
    expect(String(farewell)).to.equal('goodbye\n');
  });

  it('stops in good order with reads pending, a peer that does not read and a call unanswered', async () => {
    await rig.start();
    const troubles = [];
    for (const type of [Fault, DeadLetter]) rig.system.on(type, (trouble) => troubles.push(trouble));
    const echoed = rig.dial(await rig.listen());
    echoed.write('hi\n');
    await once(echoed, 'data');
    const { connection } = await rig.pair();
    const calling = rig.sockets.connect({ port: await freePort(), reconnect: true });
    const waits = [
      connection.read(),
      connection.closed.then((why) => Promise.reject(why)),
      connection.write(Buffer.alloc(2 ** 24)),
      calling,
    ];
    const [report] = await Promise.all([
      rig.system.stop(),
      once(echoed, 'end'),
      ...waits.map((wait) => failure(wait, 'STOPPED')),
    ]);
    expect(report.stuck).to.deep.equal([]);
    expect(troubles).to.deep.equal([]);
  });
});

describe('sockets at shutdown, on a virtual clock', () => {
  const Last = message('test.Last');

  /** Stops a system in which an echo server waits in a read. `last` is a handler that follows every `onGoingDown`. */
  async function stopWith(last) {
    class Caller extends Module {
      async onSystemReady() {
        const sockets = new Sockets(this);
        await sockets.listen({ port: 7 });
        const connection = await sockets.connect({ port: 7, maxQueuedBytes: 2 ** 20 });
        this.on(Last, () => this.clock.sleep(10).then(() => last(connection)));
      }

      onGoingDown() {
        this.send(Last, undefined, this.address);
      }
    }
    const modules = [
      launch.static(MemorySocketService),
      launch.dynamic(Echo, ConnectionAccepted),
      launch.static(Caller),
    ];
    const sim = simulate(defineManifest({ groups: { all: { modules } } }), { logLevel: 'silent' });
    await sim.start();
    await sim.advance('1s');
    const began = sim.clock.now();
    await sim.stop();
    return sim.clock.now() - began;
  }

  it('does not wait out the grace for connections that are open', async () => {
    expect(await stopWith(() => {})).to.be.below(100);
  });

  it('still tells the last handlers why their bytes were not sent', async () => {
    let reason;
    await stopWith(async (connection) => {
      for (let i = 0; i < 3; i++) void connection.write(Buffer.alloc(2 ** 20));
      reason = await connection.close();
    });
    expect(reason).to.have.property('code', 'PEER_TOO_SLOW');
  });
});
