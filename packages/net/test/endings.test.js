import { expect } from 'chai';
import { DeadLetter, defineManifest, launch, message, Module } from 'ringbus';
import { ConnectionAccepted, MemorySocketService, Sockets } from 'ringbus/net';
import { simulate } from 'ringbus/testing';
import { failure } from './fixtures/rig.js';

const Offered = message('test.Offered');

describe('sockets whose owner or service ends', () => {
  let sim, sockets, deadLetters;
  afterEach(() => sim.stop());

  async function start(...modules) {
    const service = launch.static(MemorySocketService, { name: 'sockets' });
    const groups = { net: { modules: [service, ...modules] } };
    sim = simulate(defineManifest({ groups }), { logLevel: 'silent' });
    sockets = new Sockets(sim);
    deadLetters = sim.probe(DeadLetter);
    await sim.start();
  }

  /** A peer, and the connection that a module had adopted from it. `last` is how that module ends. */
  async function leftBehind(last) {
    let connection;
    class Owner extends Module {
      onInit() {
        this.on(ConnectionAccepted, async (accepted) => {
          connection = await new Sockets(this).adopt(accepted);
          last(this, connection);
        });
      }
    }
    await start(launch.dynamic(Owner, ConnectionAccepted));
    const peer = sockets.open({ port: (await sockets.listen({ port: 0 })).port });
    await sim.advance(0);
    return { peer, connection };
  }

  it('makes no dead letter of an abort that comes after the owner has ended', async () => {
    const { connection } = await leftBehind((owner) => owner.deleteMe());
    connection.abort();
    await deadLetters.none();
  });

  it("resets the peer when an abort is the owner's last act", async () => {
    const { peer } = await leftBehind((owner, connection) => (connection.abort(), owner.deleteMe()));
    await failure(sim.until(peer.read()), 'CONNECTION_RESET');
    await deadLetters.none();
  });

  it('lets a listener be closed after the system has stopped', async () => {
    await start();
    const listener = await sockets.listen({ port: 0 });
    await sim.stop();
    expect(await listener.close()).to.equal(undefined);
  });

  it('brings listeners back as they were each time that the service is restarted', async () => {
    await start();
    const offers = sim.probe(Offered);
    const listen = () => sockets.listen({ port: 0, announce: Offered });
    const [closed, suspended, open] = [await listen(), await listen(), await listen()];
    await Promise.all([closed.close(), suspended.suspend()]);
    for (let round = 0; round < 2; round++) {
      await sim.crash('sockets');
      await sim.advance('5s');
    }
    await failure(sim.until(sockets.connect({ port: closed.port })), 'CONNECT_FAILED');
    for (const { port } of [suspended, open]) sockets.open({ port });
    expect((await offers.all()).map(({ listener }) => listener)).to.deep.equal([open.id]);
    await suspended.resume();
    expect((await offers.next()).listener).to.equal(suspended.id);
    await deadLetters.none();
  });

  it('crashes the owner of a listener whose address was taken during a restart', async () => {
    let door;
    class Door extends Module {
      onInit() {
        door = this;
        return new Sockets(this).listen({ port: 7000 });
      }
    }
    await start(launch.static(Door));
    door.suspend();
    await sim.crash('sockets');
    await sim.until(sockets.listen({ port: 7000 }));
    door.resume();
    await sim.advance(0);
    expect(sim.crashes.map(({ module, error }) => [module, error.code])).to.deep.equal([
      ['Door', 'LISTEN_FAILED'],
    ]);
  });
});
