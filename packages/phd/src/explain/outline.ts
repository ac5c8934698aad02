import { attributeById } from '../apdu/attributes.js';
import { ActionType, EventType, nameOf, ObjectClass, RejectProblem, RemoteError } from '../apdu/codes.js';
import { formatDecimal } from '../mder/decimal.js';
import { hex16 } from '../mder/decode-error.js';
import { bytesOf, type Span } from '../mder/reader.js';
import { measurementName } from '../nomenclature/measurement-types.js';
import { DeviceProfile } from '../nomenclature/profiles.js';
import { ucumOf } from '../nomenclature/units.js';

/** A value that is already in words. */
export class Worded {
  constructor(readonly text: string) {}
}

export function named(table: Readonly<Record<string, number>>, code: number): Worded {
  return new Worded(`${code} (${nameOf(table, code)})`);
}

const glossed = (code: string | number, gloss?: string): string => (gloss ? `${code} (${gloss})` : `${code}`);

const IN_HEX = [
  'associationVersion',
  'protocolId',
  'protocolVersion',
  'encodingRules',
  'nomenclatureVersion',
  'functionalUnits',
  'systemType',
  'configId',
  'dataRequestFlags',
  'eventTime',
  'requestId',
  'metricSpec',
  'segmentStatus',
  'status',
  'capabilities',
  'storeCapabilities',
  'powerStatus',
  'header',
  'mode',
  'bits16',
];

/** How the numbers in a field are best read, by the field's name. */
const NUMBER_FORMATS = new Map<string, (code: number) => string>([
  ...IN_HEX.map((field) => [field, hex16] as const),
  ['eventType', (code) => glossed(hex16(code), nameOf(EventType, code))],
  ['actionType', (code) => glossed(hex16(code), nameOf(ActionType, code))],
  ['attribute', (id) => glossed(hex16(id), attributeById(id)?.name)],
  ['objectClass', (code) => named(ObjectClass, code).text],
  ['profile', (code) => named(DeviceProfile, code).text],
  ['error', (code) => named(RemoteError, code).text],
  ['problem', (code) => named(RejectProblem, code).text],
  ['type', (code) => glossed(code, measurementName(code))],
  ['supplementalTypes', (code) => glossed(code, measurementName(code))],
  ['unitCode', (code) => glossed(code, ucumOf(code))],
]);

/** A value on one line, or nothing if it needs several. */
function inline(field: string, value: unknown): string | undefined {
  if (typeof value === 'number') return NUMBER_FORMATS.get(field)?.(value) ?? String(value);
  // Quoted, so that a device's text cannot pass as a field or steer the terminal.
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return 'none';
  if (value instanceof Worded) return value.text;
  if ('bytes' in value) return bytesOf(value as Span).toString('hex') || 'none';
  if ('absent' in value) return String(value.absent);
  if ('precision' in value && 'value' in value)
    return formatDecimal(Number(value.value), Number(value.precision));
  if (!Array.isArray(value)) return undefined;
  const items = value.map((item) => inline(field, item));
  return items.includes(undefined) ? undefined : items.join(', ');
}

/** Lays decoded fields out as an indented outline. */
export function outline(fields: object): string[] {
  return Object.entries(fields).flatMap(([field, value]: [string, unknown]) => {
    const text = inline(field, value);
    if (text !== undefined) return `${field}: ${text}`;
    const lines = Array.isArray(value)
      ? value.flatMap((item: object) => outline(item).map((line, index) => (index ? '  ' : '- ') + line))
      : outline(value as object);
    return [`${field}:`, ...lines.map((line) => `  ${line}`)];
  });
}
