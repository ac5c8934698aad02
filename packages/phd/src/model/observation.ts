import type { Attributes } from '../apdu/attributes.js';
import { NO_RELATIVE_TIME } from '../mder/time.js';
import { mdc, partitionOf } from '../nomenclature/measurement-types.js';
import { type Measurement, type Quantity, setNumber, setStatus, setUnit } from './measurement.js';
import { setSamples } from './sample-array.js';

/**
 * Interprets one observation of an object, after all of its attributes have been read, because a unit may
 * follow its value. It goes by attribute and not by class: a real pen sends bits from a numeric object.
 *
 * @returns nothing when the observation has no value, as when it only changes a unit.
 */
export function interpret(systemId: string, object: Attributes, seen: Attributes): Measurement | undefined {
  const { type = 0, metricId } = object;
  const partition = object.metricIdPartition ?? partitionOf(type);
  const own = seen.observedValue ?? seen.observedEnumeration;
  const term = own?.term ?? metricId;
  const measurement: Measurement = {
    systemId,
    kind: 'numeric',
    type: term === undefined ? type : mdc(partition, term),
  };
  if (!setNumbers(measurement, object, seen, partition) && !setEnumeration(measurement, object, seen)) {
    if (!seen.samples) return undefined;
    setSamples(measurement, object, seen.samples);
  }
  setUnit(measurement, seen.observedValue?.unitCode ?? object.unitCode);
  setStatus(measurement, (own?.status ?? 0) | (seen.status ?? object.status ?? 0));
  if (object.supplementalTypes?.length) measurement.supplementalTypes = object.supplementalTypes;
  setTimes(measurement, seen);
  return measurement;
}

function setNumbers(into: Measurement, object: Attributes, seen: Attributes, partition: number): boolean {
  const single = seen.basicValue ?? seen.simpleValue ?? seen.observedValue?.number;
  if (single) {
    setNumber(into, single);
    return true;
  }
  const components =
    (seen.basicCompound ?? seen.simpleCompound)?.map((number, index) => {
      const term = object.metricIds?.[index];
      const part: Quantity = { type: term === undefined ? into.type : mdc(partition, term) };
      setNumber(part, number);
      return part;
    }) ??
    seen.observedCompound?.map(({ term, number, unitCode, status }) => {
      const part: Quantity = { type: mdc(partition, term) };
      setNumber(part, number);
      setUnit(part, unitCode);
      setStatus(part, status);
      return part;
    });
  if (!components) return false;
  into.kind = 'compound';
  into.components = components;
  return true;
}

type Enumeration = NonNullable<Attributes['observedEnumeration']>['value'];

function enumerationOf(seen: Attributes): Enumeration | undefined {
  if (seen.enumTerm !== undefined) return { kind: 'code', term: seen.enumTerm };
  if (seen.bits16 !== undefined) return { kind: 'bits', bits: seen.bits16, width: 16 };
  if (seen.bits32 !== undefined) return { kind: 'bits', bits: seen.bits32, width: 32 };
  if (seen.enumText !== undefined) return { kind: 'text', text: seen.enumText };
  return seen.observedEnumeration?.value;
}

function setEnumeration(into: Measurement, object: Attributes, seen: Attributes): boolean {
  const value = enumerationOf(seen);
  if (value?.kind === 'code') {
    into.kind = 'code';
    into.code = mdc(object.enumPartition ?? partitionOf(object.type ?? 0), value.term);
  } else {
    Object.assign(into, value);
  }
  return value !== undefined;
}

function setTimes(into: Measurement, seen: Attributes): void {
  const time = seen.timeStamp ?? seen.clock;
  if (time !== undefined) into.time = time;
  else if (seen.baseOffsetTimeStamp) Object.assign(into, seen.baseOffsetTimeStamp);
  const { relativeTimeStamp = NO_RELATIVE_TIME, highResolutionTimeStamp } = seen;
  if (relativeTimeStamp !== NO_RELATIVE_TIME) into.relativeTime = relativeTimeStamp;
  if (highResolutionTimeStamp !== undefined) into.highResolutionTime = highResolutionTimeStamp;
}
