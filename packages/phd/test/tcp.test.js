import { expect } from 'chai';
import { createSystem, launch } from 'ringbus';
import { SocketService } from 'ringbus/net';
import {
  DeviceAssociated,
  DeviceError,
  DeviceReleased,
  GetTcpAddress,
  Measurement,
  PersonalHealthDeviceHandler,
  TcpProvider,
} from 'ringbus/phd';
import gateway from './fixtures/gateway.js';
import { aarq, abrt, fixed, PRESSURE, PULSE, RLRE, RLRQ } from './support/apdus.js';
import { asLabelled, describeEach, labelledReadings } from './support/captures.js';
import { collect, systems } from './support/systems.js';
import { tcpAgent } from './support/tcp-agent.js';

const isConfirmation = (hex) => hex.startsWith('e700') && hex.slice(16, 20) === '0201';

describeEach('captures', 'captured agents over TCP', (captures) => {
  let system, port, measurements, releases;
  before(async () => {
    system = createSystem(gateway, { logLevel: 'silent' });
    [measurements, releases] = [collect(system, Measurement), collect(system, DeviceReleased)];
    await system.start();
    ({ port } = await system.request(GetTcpAddress));
  });
  after(() => system.stop());

  for (const { name, apdus, assumeConfigId } of captures) {
    // The malformed APDU is two bytes short, so on a stream it never ends.
    const sent = apdus.filter(({ from, kind }) => from === 'agent' && kind !== 'malformed');
    if (sent.length === 0) continue;
    const hex = [...(assumeConfigId ? [aarq(assumeConfigId)] : []), ...sent.map((apdu) => apdu.hex)];
    // A response to a request that this manager did not make holds no new reading.
    const expected = sent.filter(({ kind }) => kind !== 'action-response').flatMap(labelledReadings);

    for (const [how, method] of [
      ['whole', 'send'],
      ['one byte at a time', 'trickle'],
    ]) {
      it(`${name} replays ${how}`, async () => {
        measurements.seen.length = releases.seen.length = 0;
        const agent = await tcpAgent(port);
        await agent[method](...hex);
        const replies = await agent.finish();
        await releases.first(1);
        expect(measurements.seen.map(asLabelled)).to.deep.equal(expected);
        const confirmable = sent.filter(({ expect }) => expect.choice === 0x0101);
        expect(
          replies.filter(isConfirmation).map((reply) => parseInt(reply.slice(12, 16), 16)),
        ).to.deep.equal(confirmable.map(({ expect }) => expect.invokeId));
        expect(replies.filter((reply) => reply.startsWith('e6'))).to.deep.equal([]);
      });
    }
  }
});

describe('the TCP provider', () => {
  const create = systems();
  async function start(params) {
    const system = create(gateway, { threads: 'none', params });
    const seen = {
      measurements: Measurement,
      releases: DeviceReleased,
      errors: DeviceError,
      associations: DeviceAssociated,
    };
    const collected = Object.fromEntries(
      Object.entries(seen).map(([name, type]) => [name, collect(system, type)]),
    );
    await system.start();
    const { host, port } = await system.request(GetTcpAddress);
    return { system, host, connect: () => tcpAgent(port), ...collected };
  }

  it('listens on loopback, and takes several associations on one connection', async () => {
    const { host, connect, associations } = await start();
    const agent = await connect();
    agent.send(aarq(0x02bc), RLRQ, aarq(0x05dc), RLRQ);
    const address = `127.0.0.1:${agent.socket.localPort}`;
    expect((await agent.finish()).filter((reply) => reply === RLRE)).to.have.length(2);
    expect((await associations.first(2))[1]).to.include({ configId: 0x05dc, transport: 'tcp', address });
    expect(host).to.equal('127.0.0.1');
  });

  it('aborts a device that sends garbage or too much, and goes on serving another', async () => {
    const { connect, errors, measurements } = await start();
    const [good, garbage, large] = await Promise.all([connect(), connect(), connect()]);
    good.send(aarq(0x02bc));
    garbage.socket.write('GET / HTTP/1.1\r\n');
    await garbage.reply((reply) => reply === abrt(0));
    large.send('e700ffff');
    await large.reply((reply) => reply === abrt(1));
    good.send(fixed([PRESSURE, PULSE]));
    await good.reply(isConfirmation);
    expect((await errors.first(2)).map(({ offset }) => offset)).to.deep.equal([0, 2]);
    expect((await measurements.first(2))[1].value).to.equal(72);
  });

  it("gives the transport's error when a device is reset or cut off in mid-report", async () => {
    const { connect, releases, measurements } = await start();
    const reset = await connect();
    reset.send(aarq(0x02bc), fixed([PULSE]));
    await reset.reply(isConfirmation);
    reset.socket.resetAndDestroy();
    expect((await releases.first(1))[0]).to.include({
      reason: 'disconnected',
      errorCode: 'CONNECTION_RESET',
    });

    const cut = await connect();
    cut.send(aarq(0x02bc), fixed([PULSE]).slice(0, 40));
    await cut.finish();
    expect((await releases.first(2))[1].error.message).to.include('inside an APDU, at byte offset 20');
    expect(measurements.seen).to.have.length(1);
  });

  it('closes a connection whose configured datatype has no handler', async () => {
    const { connect } = await start({ provider: { datatypes: [4111] }, manager: { datatypes: [4103] } });
    const agent = await connect();
    agent.send(aarq(0x05dc));
    expect(await agent.closed).to.deep.equal([]);
  });

  it('loses nothing of a burst that is larger than the mailboxes', async () => {
    const { connect, measurements } = await start();
    const agent = await connect();
    agent.send(aarq(0x02bc), ...Array(3000).fill(fixed([PULSE])));
    expect((await agent.finish()).filter(isConfirmation)).to.have.length(3000);
    expect(await measurements.first(3000)).to.have.length(3000);
  });

  it('disconnects a device that does not read', async () => {
    let onDisconnected;
    const disconnected = new Promise((resolve) => (onDisconnected = resolve));
    class Chatterbox extends PersonalHealthDeviceHandler {
      onInit() {
        this.registerDatatype(4103);
      }
      connectIndication(device) {
        for (let i = 0; i < 500; i++) this.sendApduPrimary(device, new Uint8Array(60_000));
      }
      disconnectIndication(_, error) {
        onDisconnected(error);
      }
    }
    const modules = [
      launch.static(SocketService),
      launch.static(TcpProvider, { config: { port: 0 } }),
      launch.static(Chatterbox),
    ];
    const system = create({ groups: { all: { modules } } }, { threads: 'none' });
    await system.start();
    const { socket } = await tcpAgent((await system.request(GetTcpAddress)).port);
    socket.pause();
    const { code } = await disconnected;
    socket.destroy();
    expect(code).to.equal('PEER_TOO_SLOW');
  });

  it('stops promptly with a device connected', async () => {
    const { system, connect, associations } = await start();
    const agent = await connect();
    agent.send(aarq(0x02bc));
    await associations.first(1);
    expect(await system.stop()).to.deep.include({ stuck: [], exitCode: 0 });
    await agent.closed;
    expect(system.deadLetters).to.deep.equal([]);
  });
});
