import { createSystem, defineManifest, launch, parseDuration } from 'ringbus';
import { SocketService } from 'ringbus/net';
import {
  BloodPressureMonitor,
  type DeviceFault,
  DeviceFinished,
  GlucoseMeter,
  PulseOximeter,
  Thermometer,
  WeighingScale,
} from 'ringbus/phd/testing';
import { say } from './print.js';

export interface SimulateOptions {
  port: number;
  host: string;
  count: number;
  interval: string;
  stored: number;
  seed?: number;
  fault?: DeviceFault[];
}

/** Each kind's name, then what else people call it. */
const KINDS = [
  [PulseOximeter, 'pulse-oximeter', 'oximeter', 'spo2'],
  [BloodPressureMonitor, 'blood-pressure', 'blood-pressure-monitor', 'bp', 'cuff'],
  [Thermometer, 'thermometer', 'temperature'],
  [WeighingScale, 'weighing-scale', 'weight-scale', 'scale', 'weight'],
  [GlucoseMeter, 'glucose-meter', 'glucose', 'glucometer'],
] as const;

export async function simulate(kind: string, options: SimulateOptions): Promise<void> {
  const { port, host, count, stored, seed, fault: faults } = options;
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const [Device] = KINDS.find(([, ...names]) => names.map(letters).includes(letters(kind))) ?? [];
  if (!Device)
    throw new Error(`There is no simulated "${kind}". There are ${KINDS.map(([, name]) => name).join(', ')}`);

  const interval = parseDuration(options.interval);
  const config = {
    tcp: { host, port },
    readings: count,
    interval,
    stored,
    seed,
    faults,
    reconnect: false as const,
  };
  const modules = [launch.static(SocketService), launch.static(Device as typeof Thermometer, { config })];
  const system = createSystem(defineManifest({ url: import.meta.url, groups: { phd: { modules } } }), {
    threads: 'none',
  });

  let failure: string | undefined;
  system.on(DeviceFinished, ({ systemId, confirmed, error }) => {
    say(`Device ${systemId}: the manager confirmed ${confirmed} of ${count} readings`);
    failure = error;
    void system.stop();
  });
  await system
    .start()
    .catch((error: Error & { code?: string }) => error.code === 'STOPPED' || Promise.reject(error));
  await system.stopped;
  if (failure !== undefined) throw new Error(failure);
}
