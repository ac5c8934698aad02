// A ward in five threads: simulated devices talk IEEE 11073-20601 over real TCP to a gateway, and the
// alarms, the FHIR export and the display each hear its measurements. With `-- long` it goes on for most
// of an hour, to be watched with `--inspect`.
import { defineManifest, launch, type ManifestEntry } from 'ringbus';
import { SocketService } from 'ringbus/net';
import { DeviceManager, FhirExporter, MeasurementType, TcpProvider } from 'ringbus/phd';
import {
  BloodPressureMonitor,
  GlucoseMeter,
  PulseOximeter,
  type SimulatedDeviceConfig,
  Thermometer,
  WeighingScale,
} from 'ringbus/phd/testing';
import { Alarms } from './alarms.js';
import { Display } from './display.js';

const timeZone = 'UTC';

const systemId = (bed: number): string => `020000000000000${bed}`;
const device = (bed: number): SimulatedDeviceConfig<never> => ({
  systemId: systemId(bed),
  seed: bed,
  tcp: {},
  interval: '800ms',
  timeZone,
});
const byBed = <T>(value: (bed: number) => T): Record<string, T> =>
  Object.fromEntries([1, 2, 3, 4, 5].map((bed) => [systemId(bed), value(bed)]));

const fallingOxygen = [
  { spo2: 97, pulse: 72 },
  { spo2: 94, pulse: 81 },
  { spo2: 88, pulse: 104 },
  { spo2: 95, pulse: 86 },
];
const risingFever = [
  { temperature: 36.6 },
  { temperature: 37.8 },
  { temperature: 38.4 },
  { temperature: 39.2 },
];

const limits = [
  { name: 'SpO2', type: MeasurementType.spo2, unit: '%', low: 90 },
  { name: 'systolic pressure', type: MeasurementType.systolic, unit: 'mm[Hg]', low: 90, high: 180 },
  { name: 'temperature', type: MeasurementType.bodyTemperature, unit: 'Cel', high: 38.5 },
];

const patients = byBed((bed) => ({ system: 'https://example.org/ward/beds', value: String(bed) }));

function devices(rounds: number): ManifestEntry[] {
  const repeat = <T>(script: T[]): T[] => Array.from({ length: rounds }, () => script).flat();
  return [
    launch.static(PulseOximeter, { config: { ...device(1), readings: repeat(fallingOxygen) } }),
    launch.static(BloodPressureMonitor, { config: { ...device(2), readings: 3 * rounds } }),
    launch.static(Thermometer, { config: { ...device(3), readings: repeat(risingFever) } }),
    launch.static(WeighingScale, { config: { ...device(4), readings: rounds } }),
    launch.static(GlucoseMeter, { config: { ...device(5), readings: 2 * rounds } }),
  ];
}

export default defineManifest({
  url: import.meta.url,
  groups: ({ args }) => ({
    devices: { modules: devices(args.includes('long') ? 1000 : 1) },
    gateway: {
      modules: [
        launch.static(SocketService),
        launch.static(TcpProvider, { config: { port: 0 } }),
        launch.static(DeviceManager, { config: { timeZone } }),
      ],
    },
    alarms: { modules: [launch.static(Alarms, { config: { limits } })] },
    records: { modules: [launch.static(FhirExporter, { config: { timeZone, patients } })] },
    display: { modules: [launch.static(Display, { config: { beds: byBed((bed) => `bed ${bed}`) } })] },
  }),
});
