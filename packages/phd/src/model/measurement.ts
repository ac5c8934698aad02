import type { Decimal } from '../mder/decimal.js';
import { ucumOf } from '../nomenclature/units.js';

const STATUS_BITS = {
  invalid: 0x8000,
  questionable: 0x4000,
  'not-available': 0x2000,
  calibrating: 0x1000,
  'test-data': 0x0800,
  'demo-data': 0x0400,
  validated: 0x0080,
  'early-estimate': 0x0040,
  ongoing: 0x0020,
} as const;

/** What a device says about the worth of a value. */
export type MeasurementStatus = keyof typeof STATUS_BITS;

/** A number with its meaning: a whole numeric measurement, or one part of a compound. */
export interface Quantity extends Decimal {
  /** The 32-bit MDC code. See `MeasurementType`. */
  type: number;
  /** The UCUM code, where one is known for `unitCode`. */
  unit?: string;
  /** The 16-bit MDC unit term, where the device gave one. */
  unitCode?: number;
  /** Present when the device flagged the value. Check it before acting on one. */
  status?: readonly MeasurementStatus[];
}

/** One observation from a device. `kind` says which of the value fields it has. */
export interface Measurement extends Quantity {
  /** The device's EUI-64 in lower-case hex. */
  systemId: string;
  kind: 'numeric' | 'compound' | 'code' | 'bits' | 'text' | 'samples';
  /** `compound`: the parts. A part has a unit of its own only if the device gave it one. */
  components?: readonly Quantity[];
  /** `code`: a 32-bit MDC code. */
  code?: number;
  /** `bits`: the bit string as a number. The standard's bit 0 is the most significant. */
  bits?: number;
  /** `bits`: 16 or 32. */
  width?: number;
  /** `text`: the string, without padding. */
  text?: string;
  /** `samples`: a waveform, scaled to `unit`. */
  samples?: readonly number[];
  /** `samples`: milliseconds from one to the next. */
  samplePeriod?: number;
  /** MDC codes that qualify `type`, such as a spot check. */
  supplementalTypes?: readonly number[];
  /** What the device's clock showed, with no zone: `2007-12-06T12:10:00.00`. */
  time?: string;
  /** Minutes east of UTC of `time`, from the few devices that state it. */
  utcOffset?: number;
  /** A stamp in ticks of the device's relative clock. See `DeviceClock`. */
  relativeTime?: number;
  /** A stamp in microseconds of the device's high-resolution clock. */
  highResolutionTime?: number;
  /** When the gateway received it, in epoch milliseconds. */
  receivedAt?: number;
  /** The device's own number for the person, on a device that several people share. */
  personId?: number;
  /** The object of the device's configuration that it came from. */
  handle?: number;
  /** Where it was stored, if it was downloaded from a PM-store. */
  stored?: { store: number; segment: number; entry: number };
  /** What a Bluetooth LE characteristic carried beside the value. */
  bluetooth?: BluetoothDetails;
}

/** Fields of the Bluetooth LE characteristics that have no place in IEEE 11073. Bit fields are as sent. */
export interface BluetoothDetails {
  status?: number;
  sensorStatus?: number;
  pulseAmplitude?: Decimal;
  clockNotSet?: boolean;
  temperatureSite?: number;
  sequence?: number;
  /** Minutes that a glucose meter adds to its base time. `time` includes them. */
  timeOffset?: number;
  sampleType?: number;
  sampleLocation?: number;
  contextFollows?: boolean;
  /** Whether a heart rate sensor touches the skin, if it can tell. */
  contact?: boolean;
  /** Kilojoules. */
  energyExpended?: number;
  /** Milliseconds. */
  rrIntervals?: readonly number[];
}

export function setStatus(quantity: Quantity, bits: number | undefined): void {
  if (!bits) return;
  const status = (Object.keys(STATUS_BITS) as MeasurementStatus[]).filter((name) => bits & STATUS_BITS[name]);
  if (status.length > 0) quantity.status = status;
}

export function setUnit(quantity: Quantity, unitCode: number | undefined): void {
  if (unitCode === undefined) return;
  const unit = ucumOf(unitCode);
  if (unit !== undefined) quantity.unit = unit;
  quantity.unitCode = unitCode;
}

export function setNumber(quantity: Quantity, { value, precision, absent }: Decimal): void {
  if (value === undefined) {
    quantity.absent = absent;
  } else {
    quantity.value = value;
    quantity.precision = precision;
  }
}
