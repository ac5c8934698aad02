import { formatDecimal } from '../mder/decimal.js';

/** A FHIR R4 resource as plain data. Serialize it with `stringifyFhir`. */
export interface FhirResource {
  resourceType: 'Observation' | 'Device' | 'Patient' | 'Bundle';
  [element: string]: unknown;
}

/** A business identifier, such as a medical record number in a hospital's namespace. */
export interface FhirIdentifier {
  system: string;
  value: string;
}

export interface Coding {
  system: string;
  code: string;
}

const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';
const GUIDE = 'http://hl7.org/fhir/uv/phd';

export const System = {
  mdc: 'urn:iso:std:iso:11073:10101',
  loinc: 'http://loinc.org',
  ucum: 'http://unitsofmeasure.org',
  eui64: 'urn:oid:1.2.840.10004.1.1.1.0.0.1.0.0.1.2680',
  eui48: 'http://hl7.org/fhir/sid/eui-48/bluetooth',
  absentReason: `${TERMINOLOGY}/data-absent-reason`,
  category: `${TERMINOLOGY}/observation-category`,
  bits: `${TERMINOLOGY}/ASN1ToHL7`,
  deviceIdentifiers: `${TERMINOLOGY}/ContinuaDeviceIdentifiers`,
  actReason: `${TERMINOLOGY}/v3-ActReason`,
  phdCategory: `${GUIDE}/CodeSystem/PhdObservationCategories`,
  measurementStatus: 'http://hl7.org/fhir/uv/pocd/CodeSystem/measurement-status',
} as const;

export function definitionUrl(name: string): string {
  return `${GUIDE}/StructureDefinition/${name}`;
}

export function concept(system: string, code: string | number): { coding: Coding[] } {
  return { coding: [{ system, code: String(code) }] };
}

/** FHIR has no nulls, empty strings or empty arrays: such an element is left out. */
export function elements<T extends object>(fields: T): T {
  const present = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : (value ?? '') !== '';
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => present(value))) as T;
}

/** Beside the resources, so that their values stay plain numbers for whoever reads them. */
const precisions = new WeakMap<object, number>();

export function withPrecision<T extends { value: number }>(quantity: T, precision: number): T {
  precisions.set(quantity, precision);
  return quantity;
}

/**
 * Serializes a resource from `FhirMapper`, keeping each value's precision. In FHIR 2.00 says more than 2,
 * and `JSON.stringify` loses that. So does a copy of the resource: serialize before you send it in a message.
 */
export function stringifyFhir(resource: FhirResource): string {
  return stringify(resource);
}

function stringify(node: unknown): string {
  if (Array.isArray(node)) return `[${node.map(stringify).join(',')}]`;
  if (typeof node !== 'object' || node === null || node instanceof Date) return JSON.stringify(node);
  const precision = precisions.get(node);
  const members = Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const exact = key === 'value' && precision !== undefined && typeof value === 'number';
    return `${JSON.stringify(key)}:${exact ? formatDecimal(value, precision) : stringify(value)}`;
  });
  return `{${members.join(',')}}`;
}
