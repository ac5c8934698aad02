import { attributeById, type Attributes, type ValueMap } from '../apdu/attributes.js';
import type { ConfigObject } from '../apdu/payloads.js';
import { encode } from '../mder/codec.js';
import type { AbsentReason, Decimal } from '../mder/decimal.js';
import { mapped, numericObject, STANDARD_CONFIGURATIONS } from '../model/standard-configurations.js';
import { termOf } from '../nomenclature/measurement-types.js';

/** A number for a device to send, or the special value to send in its place. */
export type SimulatedValue = number | AbsentReason;

/** One thing that a simulated device measures. */
export interface MetricDefinition<Reading> {
  /** The 32-bit MDC code. Private codes are fine. */
  type: number;
  /** A UCUM code, or an MDC unit term. */
  unit: string | number;
  /** The fewest digits after the decimal point that it sends. */
  precision?: number;
  /** The MDC codes of the parts, if it is a compound. */
  components?: readonly number[];
  /** Picks the value from a reading: one for each part of a compound, or nothing to leave it out. */
  value(reading: Reading): SimulatedValue | readonly SimulatedValue[] | undefined;
}

/** What makes one kind of simulated device. */
export interface DeviceDefinition<Reading> {
  /** A `DeviceProfile` code. */
  profile: number;
  modelNumber: string;
  metrics: readonly MetricDefinition<Reading>[];
  /** The standard configuration whose objects are `metrics`, in order. Without one, it describes itself. */
  standardConfigId?: number;
  /** Makes up a believable reading from numbers in [0, 1). */
  plausible(random: () => number): Reading;
}

/** A reading's values, by metric, as the attributes that carry them. */
export type Observations = readonly (Attributes | undefined)[];

export function objectsOf<Reading>({ standardConfigId, metrics }: DeviceDefinition<Reading>): ConfigObject[] {
  const standard = standardConfigId === undefined ? undefined : STANDARD_CONFIGURATIONS.get(standardConfigId);
  return (
    standard?.objects ??
    metrics.map(({ type, unit, components }, index) => {
      const value = components
        ? mapped('simpleCompound', 4 + 4 * components.length)
        : mapped('simpleValue', 4);
      const parts = components && { metricIds: components.map(termOf) };
      return numericObject(index + 1, type, unit, [value, mapped('timeStamp', 8)], parts);
    })
  );
}

/** @throws TypeError for a reading that the device cannot have taken. */
export function observe<Reading>(
  { metrics, modelNumber }: DeviceDefinition<Reading>,
  reading: Reading,
): Observations {
  const observations = metrics.map((metric) => {
    const value = metric.value(reading);
    if (value === undefined) return undefined;
    const parts = [value].flat().map((part) => decimalFor(part, metric.precision ?? 0));
    if (parts.length !== (metric.components?.length ?? 1) || !parts.every((part) => part !== undefined))
      return null;
    return carrying(parts);
  });
  if (!observations.some(Boolean) || !observations.every((observation) => observation !== null)) {
    throw new TypeError(`${JSON.stringify(reading)} is not a reading of the simulated ${modelNumber}`);
  }
  return observations;
}

/** What stands for a metric that a stored reading leaves out, since entries have a fixed layout. */
export function notMeasured({ attributes }: ConfigObject): Attributes {
  return carrying(Array.from(attributes.metricIds ?? [0], () => ({ absent: 'not-a-number' })));
}

/** The value in every form that a map can ask for. */
function carrying(parts: Decimal[]): Attributes {
  return { basicValue: parts[0], simpleValue: parts[0], basicCompound: parts, simpleCompound: parts };
}

export function encodeMapped(valueMap: ValueMap, values: Attributes): Uint8Array {
  const definitions = valueMap.map(({ attribute }) => attributeById(attribute)!);
  return Buffer.concat(definitions.map(({ name, codec }) => encode(codec, values[name])));
}

const SPECIALS = new Map<unknown, AbsentReason>([
  [NaN, 'not-a-number'],
  [Infinity, 'positive-infinity'],
  [-Infinity, 'negative-infinity'],
  ...(
    ['not-a-number', 'not-at-this-resolution', 'positive-infinity', 'negative-infinity', 'reserved'] as const
  ).map((reason) => [reason, reason] as const),
]);

/** Adds the digits that a scripted value needs, so that it is never rounded behind its author's back. */
function decimalFor(value: SimulatedValue, fewest: number): Decimal | undefined {
  if (SPECIALS.has(value)) return { absent: SPECIALS.get(value) };
  if (typeof value !== 'number') return undefined;
  let precision = fewest;
  while (Math.abs(Number(value.toFixed(precision)) - value) > 1e-9) precision++;
  return { value, precision };
}
