import { formatDecimal } from '../mder/decimal.js';
import type { Measurement, Quantity } from '../model/measurement.js';
import { measurementName } from '../nomenclature/measurement-types.js';

/** One line for people, such as `bodyTemperature 36.60 Cel at 2026-03-01T08:15:00.00`. Not for parsing. */
export function formatMeasurement(measurement: Measurement): string {
  const { components, code, bits, width = 0, text, samples, time, relativeTime, personId } = measurement;
  const value =
    components?.map((part) => formatQuantity(part, numberOf(part))).join(', ') ??
    samples?.join(' ') ??
    (code === undefined ? undefined : nameOf(code)) ??
    bits?.toString(2).padStart(width, '0') ??
    (text === undefined ? numberOf(measurement) : JSON.stringify(text));
  return words(
    formatQuantity(measurement, components || samples ? `(${value})` : value),
    time !== undefined && `at ${time}`,
    relativeTime !== undefined && `at tick ${relativeTime}`,
    personId !== undefined && `for person ${personId}`,
  );
}

function formatQuantity({ type, unit, unitCode, status }: Quantity, value: string): string {
  return words(
    nameOf(type),
    value,
    unit ?? (unitCode !== undefined && `unit ${unitCode}`),
    status && `[${status.join(', ')}]`,
  );
}

function numberOf({ value, precision = 0, absent }: Quantity): string {
  return value === undefined ? `<${absent}>` : formatDecimal(value, precision);
}

function nameOf(code: number): string {
  return measurementName(code) ?? `MDC ${code}`;
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
