import { MeasurementType as Type } from '../nomenclature/measurement-types.js';
import { DeviceProfile } from '../nomenclature/profiles.js';
import type { DeviceDefinition, SimulatedValue } from './device-definition.js';
import { SimulatedDevice } from './simulated-device.js';

/** Most often near the middle, as vital signs are. */
function between(random: () => number, low: number, high: number, decimals = 0): number {
  return Number((low + ((random() + random()) / 2) * (high - low)).toFixed(decimals));
}

type Oximetry = { spo2: SimulatedValue; pulse?: SimulatedValue };

/** A spot-check oximeter. It reads `{ spo2, pulse? }`, in percent and beats a minute. */
export class PulseOximeter extends SimulatedDevice<Oximetry> {
  protected readonly definition: DeviceDefinition<Oximetry> = {
    profile: DeviceProfile.pulseOximeter,
    modelNumber: 'pulse oximeter',
    standardConfigId: 0x0191,
    metrics: [
      { type: Type.spo2, unit: '%', value: ({ spo2 }) => spo2 },
      { type: Type.oximeterPulse, unit: '/min', value: ({ pulse }) => pulse },
    ],
    plausible: (random) => ({ spo2: between(random, 95, 100), pulse: between(random, 55, 95) }),
  };
}

type Pressure = {
  systolic: SimulatedValue;
  diastolic: SimulatedValue;
  mean?: SimulatedValue;
  pulse?: SimulatedValue;
};

/** The usual estimate: the heart spends two thirds of a beat at rest. */
function meanOf({ systolic, diastolic, mean }: Pressure): SimulatedValue {
  return mean ?? Math.round((Number(systolic) + 2 * Number(diastolic)) / 3);
}

/** A cuff. It reads `{ systolic, diastolic, mean?, pulse? }`, in mmHg and beats a minute. */
export class BloodPressureMonitor extends SimulatedDevice<Pressure> {
  protected readonly definition: DeviceDefinition<Pressure> = {
    profile: DeviceProfile.bloodPressure,
    modelNumber: 'blood pressure monitor',
    standardConfigId: 0x02bc,
    metrics: [
      {
        type: Type.bloodPressure,
        unit: 'mm[Hg]',
        components: [Type.systolic, Type.diastolic, Type.meanPressure],
        value: (reading) => [reading.systolic, reading.diastolic, meanOf(reading)],
      },
      { type: Type.cuffPulse, unit: '/min', value: ({ pulse }) => pulse },
    ],
    plausible(random) {
      const diastolic = between(random, 65, 90);
      return { systolic: diastolic + between(random, 35, 55), diastolic, pulse: between(random, 55, 95) };
    },
  };
}

/** It reads `{ temperature }`, in °C. */
export class Thermometer extends SimulatedDevice<{ temperature: SimulatedValue }> {
  protected readonly definition: DeviceDefinition<{ temperature: SimulatedValue }> = {
    profile: DeviceProfile.thermometer,
    modelNumber: 'thermometer',
    standardConfigId: 0x0320,
    metrics: [
      { type: Type.bodyTemperature, unit: 'Cel', precision: 1, value: ({ temperature }) => temperature },
    ],
    plausible: (random) => ({ temperature: between(random, 36.1, 37.5, 1) }),
  };
}

/** It reads `{ weight }`, in kg. */
export class WeighingScale extends SimulatedDevice<{ weight: SimulatedValue }> {
  /** One person's weight changes little from day to day. */
  #usual: number | undefined;

  protected readonly definition: DeviceDefinition<{ weight: SimulatedValue }> = {
    profile: DeviceProfile.weighingScale,
    modelNumber: 'weighing scale',
    standardConfigId: 0x05dc,
    metrics: [{ type: Type.weight, unit: 'kg', precision: 1, value: ({ weight }) => weight }],
    plausible: (random) => {
      this.#usual ??= between(random, 50, 105);
      return { weight: between(random, this.#usual - 1, this.#usual + 1, 1) };
    },
  };
}

/** It reads `{ glucose }`, in mg/dL. `Infinity` and `-Infinity` are its "HI" and "LO". */
export class GlucoseMeter extends SimulatedDevice<{ glucose: SimulatedValue }> {
  protected readonly definition: DeviceDefinition<{ glucose: SimulatedValue }> = {
    profile: DeviceProfile.glucose,
    modelNumber: 'glucose meter',
    standardConfigId: 0x06a4,
    metrics: [{ type: Type.capillaryBloodGlucose, unit: 'mg/dL', value: ({ glucose }) => glucose }],
    plausible: (random) => ({ glucose: between(random, 70, 160) }),
  };
}
