import { once } from 'node:events';
import { expect } from 'chai';
import { DeadLetter, Fault } from 'ringbus';
import { Crash, Kept, Listening } from './fixtures/manifest.js';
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
