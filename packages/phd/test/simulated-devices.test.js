import { expect } from 'chai';
import { defineManifest, launch, Module } from 'ringbus';
import { MemorySocketService } from 'ringbus/net';
import {
  ClearSegments,
  DeviceAssociated,
  DeviceDescribed,
  DeviceError,
  DeviceManager,
  DeviceProfile,
  DeviceReleased,
  FhirBundle,
  FhirExporter,
  Measurement,
  MeasurementType as Type,
  ReleaseDevice,
  SegmentsDownloaded,
  TcpProvider,
} from 'ringbus/phd';
import {
  BloodPressureMonitor,
  DeviceFinished,
  GlucoseMeter,
  InjectFault,
  PulseOximeter,
  SimulatedDevice,
  SimulatedProvider,
  TakeReading,
  Thermometer,
  WeighingScale,
} from 'ringbus/phd/testing';
import { simulate } from 'ringbus/testing';
import { collect, rejection, systems } from './support/systems.js';

const systemId = '0011223344556677';
const date = Date.UTC(2026, 2, 1, 12);
const values = ({ seen }) =>
  seen.map(({ value, absent, components }) => value ?? absent ?? components.map((part) => part.value));

describe('a test of a gateway', () => {
  it('takes ten lines from a cuff to an assertion', async () => {
    const modules = [DeviceManager, SimulatedProvider].map((Class) => launch.static(Class));
    modules.push(launch.static(BloodPressureMonitor, { name: 'cuff' }));
    const sim = simulate(defineManifest({ groups: { ward: { modules } } }));
    const measurements = sim.probe(Measurement);
    await sim.start();
    await sim.request(TakeReading, { systolic: 120, diastolic: 80 }, { to: 'cuff' });
    const { components, unit } = await measurements.next();
    expect([components[0].value, components[1].value, unit]).to.deep.equal([120, 80, 'mm[Hg]']);
    await sim.stop();
  });
});

const TRANSPORTS = {
  'the simulated provider': { modules: [launch.static(SimulatedProvider)] },
  'fragmented TCP': {
    modules: [launch.static(MemorySocketService, { config: { maxFragment: 7 } }), launch.static(TcpProvider)],
    tcp: {},
  },
};

for (const [transport, { modules, tcp }] of Object.entries(TRANSPORTS)) {
  describe(`simulated devices over ${transport}`, () => {
    const create = systems(simulate);
    async function ward(Device, config, { seed = 1, more = [] } = {}) {
      const groups = {
        gateway: {
          modules: [launch.static(DeviceManager, { name: 'manager', config: { timeZone: 'UTC' } }), ...more],
        },
        transport: { modules },
        bed: {
          modules: [
            launch.static(Device, { name: 'device', config: { systemId, timeZone: 'UTC', tcp, ...config } }),
          ],
        },
      };
      const sim = create(defineManifest({ groups }), { seed, date });
      const types = {
        Measurement,
        DeviceAssociated,
        DeviceDescribed,
        DeviceReleased,
        DeviceError,
        DeviceFinished,
        SegmentsDownloaded,
        FhirBundle,
      };
      const got = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, collect(sim, type)]));
      await sim.start();
      await sim.advance(0);
      async function take(reading) {
        await sim.request(TakeReading, reading, { to: 'device', timeout: '1m' });
        // A reply may pass the measurements that wait in the host's mailbox.
        await sim.advance(0);
      }
      return { sim, got, take };
    }

    for (const [Device, reading, expected, configId] of [
      [
        PulseOximeter,
        { spo2: 97, pulse: 61.5 },
        [
          [Type.spo2, 97, '%'],
          [Type.oximeterPulse, 61.5, '/min'],
        ],
        0x0191,
      ],
      [
        BloodPressureMonitor,
        { systolic: 120, diastolic: 80, pulse: 70 },
        [
          [Type.bloodPressure, undefined, 'mm[Hg]'],
          [Type.cuffPulse, 70, '/min'],
        ],
        0x02bc,
      ],
      [Thermometer, { temperature: 36.6 }, [[Type.bodyTemperature, 36.6, 'Cel']], 0x0320],
      [WeighingScale, { weight: 72.45 }, [[Type.weight, 72.45, 'kg']], 0x05dc],
      [GlucoseMeter, { glucose: 104 }, [[Type.capillaryBloodGlucose, 104, 'mg/dL']], 0x06a4],
    ]) {
      it(`a ${Device.name} associates, reports its script and releases`, async () => {
        const { sim, got } = await ward(Device, { readings: [reading] });
        expect(got.Measurement.seen.map(({ type, value, unit }) => [type, value, unit])).to.deep.equal(
          expected,
        );
        expect(got.Measurement.seen[0]).to.include({
          systemId,
          time: '2026-03-01T12:00:00.00',
          receivedAt: date,
        });
        expect(got.DeviceAssociated.seen[0].configId).to.equal(configId);
        expect(got.DeviceDescribed.seen[0].manufacturer).to.equal('ringbus');
        expect(got.DeviceReleased.seen).to.deep.equal([{ systemId, reason: 'released' }]);
        expect(got.DeviceFinished.seen).to.deep.equal([{ systemId, confirmed: 1, stored: 0 }]);
        await sim.advance('2m');
        expect([got.DeviceError.seen, sim.deadLetters, sim.crashes]).to.deep.equal([[], [], []]);
      });
    }

    it('make up plausible readings that follow the seed, at their interval', async () => {
      const run = async (config, seed) => {
        const { sim, got } = await ward(Thermometer, { readings: 6, interval: '1h', ...config }, { seed });
        await sim.advance('5h');
        expect(got.Measurement.seen.at(-1).time).to.equal('2026-03-01T17:00:00.00');
        for (const value of values(got.Measurement)) expect(value).to.be.within(36, 37.5);
        return values(got.Measurement);
      };
      expect(await run({}, 1))
        .to.deep.equal(await run({}, 1))
        .and.not.deep.equal(await run({}, 2));
      expect(await run({ seed: 5 }, 1)).to.deep.equal(await run({ seed: 5 }, 2));
    });

    it('send special values, people and times, and refuse a reading that they cannot take', async () => {
      const { got, take } = await ward(GlucoseMeter);
      await take({ glucose: Infinity, personId: 2, time: '2026-02-01T07:00:00' });
      expect((await rejection(take({ sugar: 5 }))).message).to.equal(
        '{"sugar":5} is not a reading of the simulated glucose meter',
      );
      expect((await rejection(take({ glucose: 5000 }))).message).to.include('does not fit');
      expect(got.Measurement.seen).to.have.length(1);
      expect(got.Measurement.seen[0]).to.include({
        absent: 'positive-infinity',
        personId: 2,
        time: '2026-02-01T07:00:00.00',
      });
    });

    it('can be of a kind that the user defines', async () => {
      class PeakFlowMeter extends SimulatedDevice {
        definition = {
          profile: DeviceProfile.peakFlow,
          modelNumber: 'PF-1',
          metrics: [
            { type: 0x80f001, unit: 0xf002, precision: 2, value: ({ flow }) => flow },
            { type: 0x80f003, unit: 'mL', components: [0x80f004, 0x80f005], value: ({ volumes }) => volumes },
          ],
          plausible: () => ({ flow: 1 }),
        };
      }
      const { got } = await ward(PeakFlowMeter, { readings: [{ flow: 7.5, volumes: [3100, 4200] }] });
      expect(values(got.Measurement)).to.deep.equal([7.5, [3100, 4200]]);
      expect(got.Measurement.seen[0]).to.include({ type: 0x80f001, unitCode: 0xf002, precision: 2 });
    });

    it('keep stored readings until the application clears them', async () => {
      const stored = Array.from({ length: 40 }, (_, i) => ({ glucose: 80 + i, personId: i < 35 ? 1 : 2 }));
      const { sim, got, take } = await ward(GlucoseMeter, { stored });
      expect(values(got.Measurement)).to.deep.equal(stored.map(({ glucose }) => glucose));
      expect(got.Measurement.seen.at(-1)).to.include({ personId: 2, time: '2026-03-01T11:00:00.00' });

      const [downloaded] = got.SegmentsDownloaded.seen;
      expect((await rejection(sim.request(ClearSegments, { ...downloaded, segments: [9] }))).code).to.equal(
        'NOT_CLEARED',
      );
      await sim.request(ClearSegments, { ...downloaded, segments: [0] });
      sim.broadcast(ReleaseDevice, { systemId });
      await sim.advance(0);
      expect((await rejection(sim.request(ClearSegments, downloaded))).message).to.include(
        'is not associated',
      );
      await take({ glucose: 200 });
      expect(values(got.Measurement).slice(40)).to.have.members([200, 115, 116, 117, 118, 119]);
    });

    it('lose no reading to a disconnection in mid-report', async () => {
      const { got, take } = await ward(Thermometer, { faults: ['disconnect-mid-report'] });
      await take({ temperature: 37.1 });
      expect(values(got.Measurement)).to.deep.equal([37.1]);
      expect(got.DeviceReleased.seen[0].error.message).to.include('ended inside an APDU');
    });

    it('lose no reading to a malformed APDU', async () => {
      const { got, take } = await ward(Thermometer, { faults: ['malformed-apdu'] });
      await take({ temperature: 37.1 });
      expect([
        values(got.Measurement),
        got.DeviceError.seen[0].offset,
        got.DeviceReleased.seen,
      ]).to.deep.equal([[37.1], 28, []]);
    });

    it('lose no reading to a crash of the manager', async () => {
      const { sim, got } = await ward(Thermometer, {
        readings: [37.1, 37.2, 37.3].map((temperature) => ({ temperature })),
      });
      await sim.crash('manager');
      await sim.advance('10s');
      expect([values(got.Measurement), got.DeviceAssociated.seen.length]).to.deep.equal([
        [37.1, 37.2, 37.3],
        2,
      ]);
    });

    if (tcp) {
      it('lose no reading to a crash of the socket service', async () => {
        const { sim, got, take } = await ward(Thermometer);
        await sim.crash('MemorySocketService');
        await sim.advance('5s');
        await take({ temperature: 37.1 });
        expect([values(got.Measurement), sim.crashes]).to.deep.equal([[37.1], []]);
      });
    }

    it('are not confirmed while a listener is behind', async () => {
      let listener;
      class Stalled extends Module {
        onInit() {
          listener = this;
          this.on(Measurement, () => {});
          this.suspend();
        }
      }
      const more = [launch.static(Stalled, { mailbox: { messages: 4 } })];
      const { sim, got, take } = await ward(Thermometer, {}, { more });
      const confirmed = collect(sim, TakeReading.reply).seen;
      for (let i = 0; i < 20; i++) sim.send(TakeReading, undefined, 'device');
      await sim.advance(0);
      expect(got.Measurement.seen.length).to.be.within(4, 5);
      expect(confirmed).to.have.length(got.Measurement.seen.length - 1);
      listener.resume();
      await take();
      expect([got.Measurement.seen.length, confirmed.length]).to.deep.equal([21, 20]);
    });

    it('describe an unknown configuration', async () => {
      const { got } = await ward(WeighingScale, {
        faults: ['unknown-configuration'],
        readings: [{ weight: 70 }],
      });
      expect(got.DeviceAssociated.seen[0].configId).to.be.within(0x4000, 0x7fff);
      expect(got.Measurement.seen[0]).to.include({ value: 70, precision: 1 });
    });

    it('have a wrong clock set', async () => {
      const { sim, got } = await ward(Thermometer, { faults: ['wrong-clock'], readings: 2 });
      await sim.advance('1s');
      expect(got.Measurement.seen.map(({ time }) => time)).to.deep.equal([
        '2000-01-01T00:00:00.00',
        '2026-03-01T12:00:01.00',
      ]);
    });

    it('are heard at once when they withhold their attributes', async () => {
      const { sim, got, take } = await ward(Thermometer, { faults: ['no-attributes'] });
      await take();
      expect(sim.clock.now()).to.equal(0);
      await sim.advance('1m');
      expect([got.Measurement.seen.length, got.DeviceDescribed.seen, got.DeviceReleased.seen]).to.deep.equal([
        1,
        [],
        [],
      ]);
    });

    it('time out when they fall silent', async () => {
      const { sim, got } = await ward(Thermometer);
      sim.send(InjectFault, { fault: 'silence' }, 'device');
      await sim.advance(0);
      sim.broadcast(ReleaseDevice, { systemId });
      await sim.advance(2999);
      expect(got.DeviceReleased.seen).to.deep.equal([]);
      await sim.advance(1);
      expect(got.DeviceReleased.seen[0].reason).to.equal('timeout');
    });

    it('feed the FHIR exporter', async () => {
      const more = [launch.static(FhirExporter, { config: { timeZone: 'Asia/Tokyo' } })];
      const { got } = await ward(Thermometer, { readings: [{ temperature: 37 }] }, { more });
      expect(got.FhirBundle.seen[0].json).to.include(
        '"effectiveDateTime":"2026-03-01T12:00:00+09:00","valueQuantity":{"value":37.0,',
      );
    });
  });
}

describe('the manager during shutdown', () => {
  it('confirms no report, so that the device keeps it', async () => {
    const confirmed = [];
    class Nurse extends Module {
      onSystemReady() {
        this.spawn(() => this.#take(36.6));
      }
      onGoingDown() {
        return this.#take(39.5);
      }
      #take(temperature) {
        return this.request(TakeReading, { temperature }, { timeout: '1s' }).then(
          () => confirmed.push(temperature),
          () => {},
        );
      }
    }
    const modules = [SimulatedProvider, DeviceManager, Thermometer, Nurse].map((Class) =>
      launch.static(Class),
    );
    const sim = simulate(defineManifest({ groups: { ward: { modules } } }));
    const measured = collect(sim, Measurement);
    await sim.start();
    await sim.stop();
    expect([values(measured), confirmed]).to.deep.equal([[36.6, 39.5], [36.6]]);
  });

  it('refuses at once to clear a store, and does not blame the device', async () => {
    const refusals = [];
    let clear;
    class Archive extends Module {
      onInit() {
        this.on(SegmentsDownloaded, (segments) => {
          clear = () => this.request(ClearSegments, segments).catch(({ message }) => refusals.push(message));
        });
      }
      async onGoingDown() {
        await clear();
        await this.request(TakeReading, undefined, { timeout: '4s' }).catch(() => {});
      }
    }
    const modules = [SimulatedProvider, DeviceManager].map((Class) => launch.static(Class));
    modules.push(launch.static(GlucoseMeter, { config: { stored: 2 } }), launch.static(Archive));
    const sim = simulate(defineManifest({ groups: { ward: { modules } } }));
    const errors = collect(sim, DeviceError);
    await sim.start();
    sim.broadcast(InjectFault, { fault: 'silence' });
    void clear();
    await sim.advance(0);
    await sim.stop();
    const refusal = 'The segments were not cleared: the manager is going down';
    expect([refusals, errors.seen]).to.deep.equal([[refusal, refusal], []]);
  });
});

describe('a mistake in a manifest', () => {
  const create = systems(simulate);
  const system = (...modules) => create(defineManifest({ groups: { all: { modules } } }));

  for (const [Class, config, text] of [
    [DeviceManager, { timeZone: 'Mars/Olympus' }, 'Unknown time zone'],
    [DeviceManager, { systemId: 'abc' }, '16 hex digits'],
    [FhirExporter, {}, 'timeZone'],
    [TcpProvider, {}, 'SocketService'],
    [Thermometer, { readings: [{ celsius: 37 }] }, 'is not a reading'],
    [Thermometer, { faults: ['fire'] }, 'wrong-clock'],
  ]) {
    it(`fails the start of a ${Class.name} with "${text}"`, async () => {
      expect((await rejection(system(launch.static(Class, { config })).start())).message).to.include(text);
    });
  }

  it('says what to add when a device has no provider or no manager', async () => {
    const device = launch.static(Thermometer, { config: { reconnect: false } });
    for (const [modules, text] of [
      [[device], 'No SimulatedProvider'],
      [[device, launch.static(SimulatedProvider)], 'Is there a DeviceManager?'],
    ]) {
      const sim = system(...modules);
      await sim.start();
      expect((await rejection(sim.request(TakeReading))).message).to.include(text);
    }
  });
});
