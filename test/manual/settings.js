// A program for each page whose code is fragments. It gives them what they take for granted, runs them, and checks
// what the page says of them. Each is a function of the page's blocks that gives files; `main.ts` is run.
import { asConstant, COMMON } from './common.js';

export const SETTINGS = {
  'docs/modules.md': (types, streams) => ({
    'main.ts': `${COMMON}
      import { z } from 'zod';
      await inModule([], function () {
        ${types}
        this.broadcast(Tick);
        assert.throws(() => this.broadcast(Order, { count: NaN }), { code: 'BAD_PAYLOAD' });
      });

      const ListBeds = message('ward.ListBeds').repliesWith(message<{ bed: number }>('ward.Bed'));
      const [beds, printed] = [[1, 2, 3], [] as number[]];
      const console = { log: (bed: number) => printed.push(bed) };
      await inModule([], function () {
        this.spawn(async () => { ${streams} });
      });
      assert.deepEqual(printed, beds);`,
  }),

  'docs/reliability.md': (overload, stop) => ({
    'main.ts': `${COMMON}
      const readings = Array.from({ length: 3000 }, (_, bed) => ({ bed, pulse: 60 }));
      await inModule([launch.static(Monitor)], function () {
        this.spawn(async () => { await this.clock.sleep(1); ${overload} });
      }, async (system) => {
        await system.advance(1);
        assert.deepEqual(delivered(system, Reading.name), readings);
        ${stop}
        assert.deepEqual([exitCode, dropped, stuck, lost], [0, [], [], 0]);
      });`,
  }),

  'docs/manifest.md': (file, variables, config, needs) => ({
    'manifest.yaml': variables + file,
    'conf.d/more.yaml': 'groups: { more: { modules: [{ static: ringbus/services#TokenService }] } }',
    'monitor.ts': `import { Module } from 'ringbus';\nexport class Monitor extends Module {}`,
    'pager.ts': `import { Module } from 'ringbus';\nexport class Pager extends Module {}`,
    'needs.ts': `import { defineInterface, Module } from 'ringbus';
      export const Journal = defineInterface('ward.Journal', []);
      ${needs}`,
    'main.ts': `${COMMON}
      import { checkManifest } from 'ringbus/extend';
      import * as v from 'valibot';
      import * as needs from './needs.js';
      const { problems, resolved } = await checkManifest(new URL('manifest.yaml', import.meta.url));
      assert.deepEqual(problems, []);
      assert.deepEqual(Object.keys(resolved!.groups).sort(), ['more', 'react', 'watch']);

      ${config}
      await using sim = simulate(manifestWith(launch.static(Thermostat, { config: { room: 'north' } })));
      await sim.start();

      const entries = [launch.static(needs.Thermostat), launch.static(needs.Logbook, { name: 'logbook' })];
      await inModule(entries, () => {}, (sim) => assert.equal(sim.find(needs.Journal).length, 1));
      await assert.rejects(inModule(entries.slice(0, 1), () => {}), /logbook/);`,
  }),

  'docs/services.md': (services, timers, signals, tokens, givingWay) => ({
    'main.ts': `${COMMON}
      import { Signals, Timers, Tokens } from 'ringbus/services';
      ${asConstant(services)}
      const services = [TimerService, SignalService, TokenService].map((Class) => launch.static(Class));
      await using sim = simulate(manifest);
      await sim.start();

      await inModule(services, function () { ${timers} }, async (sim) => {
        await sim.advance('1m');
        assert.equal(delivered(sim, 'ringbus.timers.Expired').length, 1);
      });
      await inModule(services, async function () {
        ${signals}
        assert.deepEqual([process.listenerCount('SIGHUP'), process.listenerCount('SIGUSR2')], [0, 1]);
      });

      const [page, pages, printed] = ['cover', ['one', 'two'], [] as string[]];
      const printer = { print: async (page: string, fence: number) => printed.push(page) };
      await inModule(services, async function () { ${tokens} ${givingWay} });
      assert.deepEqual(printed, [page, ...pages]);`,
  }),

  'docs/testing.md': (first, pending, race, fakes, crashes, several) => ({
    'main.ts': `${COMMON}
      import { explore } from 'ringbus/testing';
      class Store extends Module {
        override onInit(): void {
          this.serve(GetMean, () => this.clock.sleep('4.5s').then(() => ({ pulse: 70 })));
        }
      }
      const manifest = manifestWith(launch.static(Monitor, { name: 'monitor' }), launch.static(Store, { name: 'store' }));
      { ${first} }
      {
        await using sim = simulate(manifest, { logLevel: 'silent' });
        await sim.start();
        ${pending}
        assert.equal(sim.clock.now(), 4500);
        ${crashes}
        assert.deepEqual(sim.modules.list().map(({ state }) => state), ['running', 'running']);
      }
      {
        ${fakes}
        await sim.start();
        assert.deepEqual(await sim.request(GetMean, { bed: 4 }), { pulse: 60 });
      }
      {
        const [manifestA, manifestB] = [manifest, manifest];
        ${several}
        await Promise.all([a.start(), b.start(), a.advance('1s')]);
        assert.equal(b.clock.now(), 1000);
      }

      const Balance = message<number>('bank.Balance');
      const Deposit = message<number>('bank.Deposit');
      const GetBalance = message('bank.GetBalance').repliesWith(Balance);
      const SetBalance = message<number>('bank.SetBalance').repliesWith(Balance);
      class Account extends Module {
        #balance = 0;
        override onInit(): void {
          this.serve(GetBalance, () => this.#balance);
          this.serve(SetBalance, (balance) => (this.#balance = balance));
        }
      }
      await assert.rejects(async () => {
        const teller = (name: string) => ({ modules: [launch.static(async () => Teller, { name })] });
        const account = { modules: [launch.static(Account, { name: 'account' })] };
        const bank = defineManifest({ groups: { account, left: teller('left'), right: teller('right') } });
        ${race}
      }, /Seed \\d+ fails: the balance is 10/);`,
  }),

  'docs/sockets.md': (echo, connecting, tls, layers, ownLayer, simulation) => ({
    'main.ts': `${COMMON}
      import { checksum, frames, lines, MemorySocketService, type MessageLayer } from 'ringbus/net';
      ${asConstant(echo)}
      ${simulation}

      const sockets = new Sockets(sim);
      await sim.until((async () => {
        ${connecting}
        await link.writeLine('again');
        assert.equal(await link.readLine(), 'again');
        await connection.writeLine('and again');
        assert.equal(await connection.readLine(), 'and again');
      })());

      class Mirror extends Module {
        override onInit(): void {
          this.on(ConnectionAccepted, async (accepted) => {
            const connection = await new Sockets(this).adopt(accepted);
            await connection.writeLine('BINARY');
            const packets = connection.push(frames({ width: 2 }));
            await packets.write((await packets.read())!);
          });
        }
      }
      const mirror = [launch.static(MemorySocketService), launch.static(Door), launch.dynamic(Mirror, ConnectionAccepted)];
      await inModule(mirror, () => {}, (sim) => sim.until((async () => {
        const connection = new Sockets(sim).open({ port: 7000 });
        ${layers.replace(/^\}/m, 'return assert.deepEqual([...answer!], [1, 2, 3]); }')}
        assert.fail('the peer did not ask for frames');
      })()));

      ${ownLayer}
      await sim.until((async () => {
        connection.push(lines());
        const channel = connection.push(heartbeat);
        await channel.write('PING');
        assert.equal(await channel.read(), 'PONG');
      })());

      export async function needsCertificates() { ${tls} }`,
  }),

  'docs/health-devices.md': (gateway, store, simulated, ownDevice, bluetooth) => ({
    'main.ts': `${COMMON}
      import { ClearSegments, decodeBluetooth, DeviceProfile, SegmentsDownloaded } from 'ringbus/phd';
      import { BloodPressureMonitor, type DeviceDefinition, SimulatedDevice, SimulatedProvider, TakeReading } from 'ringbus/phd/testing';
      await inModule([], function () {
        ${gateway}
        assert.equal(modules.length, 3);
      });
      { ${simulated} }

      const ward = [DeviceManager, SimulatedProvider].map((Class) => launch.static(Class));
      const database = { flush: async () => {} };
      const cuff = launch.static(BloodPressureMonitor, { config: { stored: 2 } });
      await inModule([...ward, cuff], function () { ${store} }, async (sim) => {
        await sim.advance('5s');
        assert.equal(delivered(sim, ClearSegments.reply.name).length, 1);
      });

      ${ownDevice}
      await inModule([...ward, launch.static(BodyFatScale, { name: 'scale' })], () => {}, async (sim) => {
        const measurements = sim.probe(Measurement);
        await sim.request(TakeReading, { fat: 21.5 }, { to: 'scale' });
        assert.equal((await measurements.next()).value, 21.5);
      });

      const [peripheral, data] = [{ address: '00:11:22:33:44:55' }, Uint8Array.of(0, 120, 0, 80, 0, 93, 0)];
      const heard: unknown[] = [];
      await inModule([], function () {
        this.on(Measurement, ({ components }) => heard.push(components?.map(({ value }) => value)));
        ${bluetooth}
      });
      assert.deepEqual(heard, [[120, 80, 93]]);`,
  }),

  'docs/cluster.md': (node, discovery, durable, tokens, simulation, plainClient) => ({
    'main.ts': `${COMMON}
      import { decode as unpack, encode } from '@msgpack/msgpack';
      import { type NatsConnection } from '@nats-io/transport-node';
      import { ClusterTokenService, MemoryBroker, MemoryGateway } from 'ringbus/cluster';
      import { Tokens } from 'ringbus/services';
      ${asConstant(node)}
      {
        ${simulation}
      }

      const broker = new MemoryBroker();
      const gateway = (node: string) =>
        launch.static(MemoryGateway, { config: { broker, node, export: ['*'], import: ['*'], durable: ['ward.Alarm'] } });
      const stored: unknown[] = [];
      const database = { insertUnlessPresent: async (id: string | undefined, alarm: object) => stored.push([typeof id, alarm]) };
      class Pager extends Module {
        override onInit(): void { ${durable} }
      }
      const [job, printed] = ['label', [] as string[]];
      const printer = { print: async (job: string, options: { fence: number; signal: AbortSignal }) => printed.push(job) };

      await using alarms = simulate(manifestWith(gateway('alarms'), launch.static(Pager, { name: 'pager' })));
      await alarms.start();
      await inModule([gateway('devices'), launch.static(ClusterTokenService)], async function () {
        ${discovery}
        assert.equal(node, 'alarms');
        this.broadcast(Alarm, { bed: 4 });
        ${tokens}
      }, (sim) => sim.advance('1s'), { beside: alarms });
      assert.deepEqual([stored, printed], [[['string', { bed: 4 }]], [job]]);

      const decode = (data: Uint8Array) => unpack(data) as { payloads: unknown[] };
      export async function needsServer(client: NatsConnection) { ${plainClient} }`,
  }),

  'docs/observability.md': (inspector, otel, ownTap) => ({
    'otel.ts': otel,
    'main.ts': `${COMMON}
      ${ownTap}
      await inModule([launch.static(AlarmLog)], function () {
        this.on(Alarm, () => {});
        this.broadcast(Alarm, { bed: 4 });
      }, (sim) => assert.deepEqual(delivered(sim, Alarm.name), [{ bed: 4 }]));

      await import('./otel.js');
      export async function needsItsPort(system: Simulation) { ${inspector} }`,
  }),
};
