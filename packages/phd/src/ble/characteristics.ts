import { type Decimal, decimalOf } from '../mder/decimal.js';
import { formatWallTime, parseWallTime } from '../mder/time.js';
import {
  type BluetoothDetails,
  type Measurement,
  type Quantity,
  setStatus,
  setUnit,
} from '../model/measurement.js';
import { MeasurementType as Type } from '../nomenclature/measurement-types.js';
import { unitCodeOf } from '../nomenclature/units.js';
import type { Payload } from './payload.js';

type Reading = Quantity & Pick<Measurement, 'components' | 'supplementalTypes'>;

/** The readings of one notification, and what they have in common. */
export interface Notification {
  readings: Reading[];
  time?: string;
  personId?: number;
  details?: BluetoothDetails;
}

function reading(type: number, unit: string, fields: Decimal | Partial<Reading>): Reading {
  const result: Reading = { type, ...fields };
  setUnit(result, unitCodeOf(unit));
  return result;
}

const UNKNOWN_USER = 0xff;

function userIf(payload: Payload, bit: number): number | undefined {
  const user = payload.uintIf(bit, 1);
  return user === UNKNOWN_USER ? undefined : user;
}

function bloodPressure(payload: Payload): Notification {
  const components = [Type.systolic, Type.diastolic, Type.meanPressure].map((type) => ({
    type,
    ...payload.sfloat(),
  }));
  const readings = [reading(Type.bloodPressure, payload.flag(0) ? 'kPa' : 'mm[Hg]', { components })];
  const time = payload.timeIf(1);
  if (payload.flag(2)) readings.push(reading(Type.cuffPulse, '/min', payload.sfloat()));
  return { readings, time, personId: userIf(payload, 3), details: { status: payload.uintIf(4, 2) } };
}

/** By site, from 1. */
const TEMPERATURES = [
  Type.armpitTemperature,
  Type.bodyTemperature,
  Type.earTemperature,
  Type.fingerTemperature,
  Type.gutTemperature,
  Type.oralTemperature,
  Type.rectalTemperature,
  Type.toeTemperature,
  Type.eardrumTemperature,
];

function temperature(payload: Payload): Notification {
  const number = payload.float();
  const time = payload.timeIf(1);
  const temperatureSite = payload.uintIf(2, 1);
  const type = TEMPERATURES[(temperatureSite ?? 0) - 1] ?? Type.bodyTemperature;
  return {
    readings: [reading(type, payload.flag(0) ? '[degF]' : 'Cel', number)],
    time,
    details: { temperatureSite },
  };
}

const WEIGHING_FAILED = 0xffff;

function weight(payload: Payload): Notification {
  const imperial = payload.flag(0);
  const steps = payload.uint(2);
  const mass = imperial ? decimalOf(steps, -2) : decimalOf(steps * 5, -3);
  const failed = steps === WEIGHING_FAILED;
  const readings = [
    reading(Type.weight, imperial ? '[lb_av]' : 'kg', failed ? { absent: 'not-a-number' } : mass),
  ];
  const time = payload.timeIf(1);
  const personId = userIf(payload, 2);
  if (payload.flag(3)) {
    readings.push(
      reading(Type.bodyMassIndex, 'kg/m2', decimalOf(payload.uint(2), -1)),
      reading(Type.height, imperial ? '[in_i]' : 'm', decimalOf(payload.uint(2), imperial ? -1 : -3)),
    );
  }
  return { readings, time, personId };
}

/** By sample type, from 1. */
const GLUCOSES = [
  Type.capillaryBloodGlucose,
  Type.capillaryPlasmaGlucose,
  Type.venousBloodGlucose,
  Type.venousPlasmaGlucose,
  Type.arterialBloodGlucose,
  Type.arterialPlasmaGlucose,
  Type.undeterminedBloodGlucose,
  Type.undeterminedPlasmaGlucose,
  Type.interstitialGlucose,
  Type.controlSolutionGlucose,
];
const CONTROL_SOLUTION_LOCATION = 4;

function glucose(payload: Payload): Notification {
  const details: BluetoothDetails = { sequence: payload.uint(2), contextFollows: payload.flag(4) };
  let time = payload.time();
  if (payload.flag(0)) {
    details.timeOffset = (payload.uint(2) << 16) >> 16;
    const shifted = time && formatWallTime(parseWallTime(time) + details.timeOffset * 60_000);
    time = shifted?.match(/^\d{4}-[^.]+/)?.[0];
  }
  // The characteristic has mol/L and kg/L. Moving the point gives the units that clinicians use, exactly.
  const [unit, shift] = payload.flag(2) ? ['mmol/L', 3] : ['mg/dL', 5];
  let result = reading(Type.undeterminedBloodGlucose, unit, {
    absent: 'not-a-number',
    status: ['not-available'],
  });
  if (payload.flag(1)) {
    const number = payload.sfloat(shift);
    const sample = payload.uint(1);
    details.sampleType = sample & 15;
    details.sampleLocation = sample >> 4;
    const isControl = details.sampleLocation === CONTROL_SOLUTION_LOCATION;
    const type = isControl ? Type.controlSolutionGlucose : GLUCOSES[details.sampleType - 1];
    result = reading(type ?? Type.undeterminedBloodGlucose, unit, number);
  }
  details.status = payload.uintIf(3, 2);
  return { readings: [result], time, details };
}

function oximetry(payload: Payload, modality?: number): Reading[] {
  const qualifier = modality === undefined ? {} : { supplementalTypes: [modality] };
  return [
    reading(Type.spo2, '%', { ...payload.sfloat(), ...qualifier }),
    reading(Type.oximeterPulse, '/min', { ...payload.sfloat(), ...qualifier }),
  ];
}

/** The three optional fields that end both oximeter characteristics, with flags from `bit` up. */
function oximeterDetails(payload: Payload, bit: number, readings: Reading[]): BluetoothDetails {
  const status = payload.uintIf(bit, 2);
  // As a number, this field has the same masks as the measurement status of IEEE 11073.
  for (const each of readings) setStatus(each, status);
  const sensorStatus = payload.uintIf(bit + 1, 3);
  return { status, sensorStatus, pulseAmplitude: payload.flag(bit + 2) ? payload.sfloat() : undefined };
}

function oximeterSpotCheck(payload: Payload): Notification {
  const readings = oximetry(payload, Type.spotModality);
  const time = payload.timeIf(0);
  return {
    readings,
    time,
    details: { ...oximeterDetails(payload, 1, readings), clockNotSet: payload.flag(4) },
  };
}

function oximeterContinuous(payload: Payload): Notification {
  const readings = oximetry(payload);
  if (payload.flag(0)) readings.push(...oximetry(payload, Type.fastModality));
  if (payload.flag(1)) readings.push(...oximetry(payload, Type.slowModality));
  return { readings, details: oximeterDetails(payload, 2, readings) };
}

function heartRate(payload: Payload): Notification {
  const readings = [reading(Type.heartRate, '/min', decimalOf(payload.uint(payload.flag(0) ? 2 : 1), 0))];
  const details: BluetoothDetails = {
    contact: payload.flag(2) ? payload.flag(1) : undefined,
    energyExpended: payload.uintIf(3, 2),
  };
  if (payload.flag(4)) {
    const length = Math.max(1, payload.left >> 1);
    details.rrIntervals = Array.from({ length }, () => (payload.uint(2) * 1000) / 1024);
  }
  return { readings, details };
}

export const CHARACTERISTICS: ReadonlyMap<number, (payload: Payload) => Notification> = new Map([
  [0x2a18, glucose],
  [0x2a1c, temperature],
  [0x2a35, bloodPressure],
  [0x2a37, heartRate],
  [0x2a5e, oximeterSpotCheck],
  [0x2a5f, oximeterContinuous],
  [0x2a9d, weight],
]);
