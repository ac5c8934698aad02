import type { AbsentReason } from '../mder/decimal.js';
import type { Measurement, MeasurementStatus, Quantity } from '../model/measurement.js';
import { mdc, MeasurementType as Type, Partition } from '../nomenclature/measurement-types.js';
import {
  concept,
  definitionUrl,
  elements,
  type FhirIdentifier,
  type FhirResource,
  System,
  withPrecision,
} from './resource.js';
import type { Timing } from './timing.js';

/** The vital signs, which FHIR wants coded in LOINC too. */
const LOINC = new Map<number, string>([
  [Type.spo2, '2708-6'],
  [Type.oximeterPulse, '8867-4'],
  [Type.cuffPulse, '8867-4'],
  [Type.heartRate, '8867-4'],
  [Type.bloodPressure, '85354-9'],
  [Type.systolic, '8480-6'],
  [Type.diastolic, '8462-4'],
  [Type.bodyTemperature, '8310-5'],
  [Type.eardrumTemperature, '8310-5'],
  [Type.rectalTemperature, '8310-5'],
  [Type.oralTemperature, '8310-5'],
  [Type.earTemperature, '8310-5'],
  [Type.armpitTemperature, '8310-5'],
  [Type.gutTemperature, '8310-5'],
  [Type.weight, '29463-7'],
  [Type.height, '8302-2'],
  [Type.bodyMassIndex, '39156-5'],
]);

const PROFILES: Record<Measurement['kind'], string> = {
  numeric: 'PhdNumericObservation',
  compound: 'PhdCompoundNumericObservation',
  code: 'PhdCodedEnumerationObservation',
  bits: 'PhdBitsEnumerationObservation',
  text: 'PhdStringObservation',
  samples: 'PhdRtsaObservation',
};

const ABSENT_REASONS: Record<AbsentReason, string> = {
  'not-a-number': 'not-a-number',
  'positive-infinity': 'positive-infinity',
  'negative-infinity': 'negative-infinity',
  'not-at-this-resolution': 'error',
  reserved: 'error',
};

const INTERPRETATIONS: Partial<Record<MeasurementStatus, string>> = {
  questionable: 'questionable',
  calibrating: 'calibration-ongoing',
  'early-estimate': 'early-indication',
};

const SUPPLEMENTAL_TYPE = 68193;
const GATEWAY_EXTENSION = 'http://hl7.org/fhir/StructureDefinition/observation-gatewayDevice';

/** FHIR references to what an Observation points at. */
export interface Links {
  subject: object;
  device: object;
  gateway: object;
  coincidence?: object;
}

export function observationResource(
  measurement: Measurement,
  timing: Timing,
  links: Links,
  identifier: FhirIdentifier | undefined,
): FhirResource {
  const { type, kind, status = [], supplementalTypes = [] } = measurement;
  const isTest =
    type === Type.controlSolutionGlucose || status.includes('test-data') || status.includes('demo-data');
  const absence = absenceOf(measurement);
  return elements({
    resourceType: 'Observation',
    meta: elements({
      profile: [definitionUrl(PROFILES[kind])],
      security: isTest ? concept(System.actReason, 'HTEST').coding : undefined,
    }),
    extension: [
      { url: GATEWAY_EXTENSION, valueReference: links.gateway },
      ...(links.coincidence
        ? [{ url: definitionUrl('CoincidentTimeStampReference'), valueReference: links.coincidence }]
        : []),
    ],
    identifier: identifier && [identifier],
    status: status.includes('invalid')
      ? 'entered-in-error'
      : status.includes('early-estimate')
        ? 'preliminary'
        : 'final',
    category: [
      concept(System.phdCategory, 'phd'),
      ...(LOINC.has(type) ? [concept(System.category, 'vital-signs')] : []),
    ],
    code: codeOf(type),
    subject: links.subject,
    effectiveDateTime: timing.effective,
    ...(absence ?? valueOf(measurement)),
    interpretation: interpretationOf(measurement),
    note: timing.unplaced ? [{ text: 'The time is that of receipt. The reading may be older.' }] : undefined,
    device: links.device,
    component: [
      ...(absence ? [] : componentsOf(measurement)),
      ...supplementalTypes.map((code) => ({
        code: concept(System.mdc, SUPPLEMENTAL_TYPE),
        valueCodeableConcept: concept(System.mdc, code),
      })),
    ],
  });
}

export function coincidenceResource(
  coincidence: NonNullable<Timing['coincidence']>,
  links: Links,
): FhirResource {
  const { type, gatewayTime, deviceTime } = coincidence;
  return {
    resourceType: 'Observation',
    meta: { profile: [definitionUrl('PhdCoincidentTimeStampObservation')] },
    status: 'final',
    code: concept(System.mdc, type),
    subject: links.device,
    effectiveDateTime: gatewayTime,
    ...(typeof deviceTime === 'string'
      ? { valueDateTime: deviceTime }
      : { valueQuantity: { value: deviceTime.microseconds, unit: 'us', system: System.ucum, code: 'us' } }),
    device: links.gateway,
  };
}

function codeOf(type: number): object {
  const loinc = LOINC.get(type);
  return {
    coding: [...concept(System.mdc, type).coding, ...(loinc ? concept(System.loinc, loinc).coding : [])],
  };
}

function absent(reason: string): object {
  return { dataAbsentReason: concept(System.absentReason, reason) };
}

function absenceOf({ status = [], absent: reason }: Quantity): object | undefined {
  if (status.includes('invalid')) return absent('error');
  if (status.includes('not-available')) return absent('not-performed');
  return reason && absent(ABSENT_REASONS[reason]);
}

function interpretationOf({ status = [] }: Quantity): object[] {
  return status
    .flatMap((flag) => INTERPRETATIONS[flag] ?? [])
    .map((code) => concept(System.measurementStatus, code));
}

function quantity(value: number, precision: number | undefined, { unit, unitCode }: Quantity): object {
  const coded =
    unit !== undefined
      ? { unit, system: System.ucum, code: unit }
      : unitCode !== undefined && { system: System.mdc, code: String(mdc(Partition.units, unitCode)) };
  return withPrecision({ value, ...coded }, precision ?? 0);
}

function valueOf(measurement: Measurement): object {
  const { kind, value, precision, code, text, samples, samplePeriod } = measurement;
  switch (kind) {
    case 'numeric':
      return value === undefined
        ? absent('unknown')
        : { valueQuantity: quantity(value, precision, measurement) };
    case 'code':
      return code === undefined ? absent('unknown') : { valueCodeableConcept: concept(System.mdc, code) };
    case 'text':
      return text?.trim() ? { valueString: text } : absent('unknown');
    case 'samples': {
      if (!samples?.length) return absent('unknown');
      const origin = quantity(0, 0, measurement);
      return {
        valueSampledData: {
          origin,
          period: samplePeriod ?? 0,
          factor: 1,
          dimensions: 1,
          data: samples.join(' '),
        },
      };
    }
    case 'compound':
    case 'bits':
      return {};
  }
}

function componentsOf(measurement: Measurement): object[] {
  const { type, components = [], bits = 0, width = 0 } = measurement;
  const parts = components.map((part) => {
    const unitHolder = part.unitCode === undefined ? measurement : part;
    const value =
      part.value === undefined
        ? absent('unknown')
        : { valueQuantity: quantity(part.value, part.precision, unitHolder) };
    return elements({
      code: codeOf(part.type),
      ...(absenceOf(part) ?? value),
      interpretation: interpretationOf(part),
    });
  });
  const setBits = Array.from({ length: width }, (_, bit) => bit).filter(
    (bit) => (bits >>> (width - 1 - bit)) & 1,
  );
  return [
    ...parts,
    ...setBits.map((bit) => ({ code: concept(System.bits, `${type}.${bit}`), valueBoolean: true })),
  ];
}
