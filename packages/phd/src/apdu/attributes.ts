import {
  any,
  choice,
  type Codec,
  convert,
  type Decoded,
  list,
  octets,
  sized,
  struct,
  text,
  u8,
  u16,
  u32,
} from '../mder/codec.js';
import { type Decimal, float, sfloat } from '../mder/decimal.js';
import { bytesOf, type Reader } from '../mder/reader.js';
import { absoluteTime, baseOffsetTime, highResolutionTime } from '../mder/time.js';

const valueMap = list(struct({ attribute: u16, length: u16 }));
export type ValueMap = Decoded<typeof valueMap>;

const observedValue = struct({ term: u16, status: u16, unitCode: u16, number: float });

/** Sources disagree on whether these bits are 16 or 32 wide, so the length decides. */
const bitsOfEitherWidth: Codec<{ bits: number; width: number }> = {
  read: (from) => (from.left >= 4 ? { bits: from.u32(), width: 32 } : { bits: from.u16(), width: 16 }),
  write: (to, { bits, width }) => to.uint(bits, width / 8),
};

const observedEnumeration = struct({
  term: u16,
  status: u16,
  value: choice('kind of enumeration', {
    code: [1, struct({ term: u16 })],
    text: [2, struct({ text })],
    bits: [16, bitsOfEitherWidth],
  }),
});

/** The line that turns a sample array's integers into values. */
export interface Scale {
  low: Decimal;
  high: Decimal;
  scaledLow: number;
  scaledHigh: number;
}

const scale = (scaled: Codec<number>): Codec<Scale> =>
  struct({ low: float, high: float, scaledLow: scaled, scaledHigh: scaled });

/** Signed hundredths of a second, in 48 bits. */
const timeAdjustment = convert(
  struct({ upper: u16, lower: u32 }),
  ({ upper, lower }) => ((upper << 16) >> 16) * 2 ** 32 + lower,
  (time) => ({ upper: Math.floor(time / 2 ** 32) & 0xffff, lower: time >>> 0 }),
);

/** Each measurement repeats its supplemental types, so a long list would multiply a report's size. */
const MAX_SUPPLEMENTAL_TYPES = 16;

/** Attributes that belong to one observation and are forgotten after it. */
const OBSERVED = {
  basicValue: [0x0a4c, sfloat],
  simpleValue: [0x0a56, float],
  basicCompound: [0x0a75, list(sfloat)],
  simpleCompound: [0x0a74, list(float)],
  observedValue: [0x0950, observedValue],
  observedCompound: [0x094b, list(observedValue)],
  enumTerm: [0x0a49, u16],
  bits32: [0x0a65, u32],
  bits16: [0x0a66, u16],
  enumText: [0x0a4a, text],
  observedEnumeration: [0x099e, observedEnumeration],
  samples: [0x0a48, any],
  status: [0x0947, u16],
  timeStamp: [0x0990, absoluteTime],
  relativeTimeStamp: [0x0991, u32],
  highResolutionTimeStamp: [0x09e9, highResolutionTime],
  baseOffsetTimeStamp: [0x0a82, baseOffsetTime],
  // The device's clock. Some oximeters map it where the time stamp belongs.
  clock: [0x0987, absoluteTime],
} as const;

/** Attributes that describe an object and hold until the device changes them. */
const LASTING = {
  // The device (MDS)
  systemId: [0x0984, octets],
  systemType: [0x0986, u32],
  specializations: [0x0a5a, list(struct({ profile: u16, version: u16 }))],
  model: [0x0928, struct({ manufacturer: text, modelNumber: text })],
  productionSpec: [0x092d, list(struct({ specType: u16, component: u16, value: text }))],
  configId: [0x0a44, u16],
  timeInfo: [
    0x0a45,
    struct({
      capabilities: u16,
      syncProtocol: u16,
      syncAccuracy: u32,
      absoluteResolution: u16,
      relativeResolution: u16,
      highResolution: u32,
    }),
  ],
  relativeClock: [0x098f, u32],
  highResolutionClock: [0x09e8, highResolutionTime],
  baseOffsetClock: [0x0a81, baseOffsetTime],
  timeAdjustment: [0x0a62, timeAdjustment],
  powerStatus: [0x0955, u16],
  batteryLevel: [0x099c, u16],
  batteryTimeLeft: [0x0988, struct({ number: float, unitCode: u16 })],
  certifications: [0x0a4b, list(struct({ body: u8, structure: u8, data: octets }))],
  confirmTimeout: [0x0914, u32],
  // Metrics
  handle: [0x0921, u16],
  type: [0x092f, u32],
  supplementalTypes: [0x0a61, list(u32, MAX_SUPPLEMENTAL_TYPES)],
  metricSpec: [0x0a46, u16],
  metricStructure: [0x0a73, struct({ structure: u8, parts: u8 })],
  metricId: [0x092b, u16],
  metricIds: [0x0a76, list(u16)],
  metricIdPartition: [0x0a5f, u16],
  unitCode: [0x0996, u16],
  valueMap: [0x0a55, valueMap],
  sourceHandle: [0x0a47, u16],
  label: [0x0927, text],
  unitLabel: [0x0999, text],
  activePeriod: [0x0a59, float],
  accuracy: [0x094a, float],
  enumPartition: [0x0a60, u16],
  samplePeriod: [0x098d, u32],
  sampleSpec: [0x096d, struct({ count: u16, sampleBits: u8, significantBits: u8, flags: u16 })],
  scale8: [0x0971, scale(u8)],
  scale16: [0x096f, scale(u16)],
  scale32: [0x0970, scale(u32)],
  // PM-stores and their segments
  storeCapabilities: [0x0a4d, u16],
  sampleAlgorithm: [0x0943, u16],
  storeCapacity: [0x0941, u32],
  storeUsage: [0x0944, u32],
  operationalState: [0x0953, u16],
  storeLabel: [0x0a57, text],
  segmentCount: [0x0951, u16],
  clearTimeout: [0x0a63, u32],
  instance: [0x0922, u16],
  entryMap: [
    0x0a4e,
    struct({ header: u16, elements: list(struct({ objectClass: u16, type: u32, handle: u16, valueMap })) }),
  ],
  personId: [0x0a4f, u16],
  segmentLabel: [0x0a58, text],
  segmentStart: [0x0992, absoluteTime],
  segmentEnd: [0x098a, absoluteTime],
  segmentUsage: [0x097b, u32],
  transferTimeout: [0x0a64, u32],
  // Scanners
  scanHandles: [0x0a77, list(u16)],
  scanMap: [0x0a53, list(struct({ handle: u16, valueMap }))],
  confirmMode: [0x0913, u16],
  transmitWindow: [0x0995, u16],
  minReportInterval: [0x0a54, u32],
  reportInterval: [0x0975, u32],
} as const;

const TABLE = { ...OBSERVED, ...LASTING };
export type AttributeName = keyof typeof TABLE;

/** Decoded attributes by name. Those that the table lacks are kept as hex, by id. */
export type Attributes = { -readonly [K in AttributeName]?: Decoded<(typeof TABLE)[K][1]> } & {
  unknown?: Record<number, string>;
};

export interface AttributeDefinition {
  readonly name: AttributeName;
  readonly codec: Codec<unknown>;
  readonly lasting: boolean;
}

const BY_ID = new Map<number, AttributeDefinition>(
  Object.entries(TABLE).map(([name, [id, codec]]) => [
    id,
    { name: name as AttributeName, codec, lasting: name in LASTING },
  ]),
);

export function attributeById(id: number): AttributeDefinition | undefined {
  return BY_ID.get(id);
}

export function attributeId(name: AttributeName): number {
  return TABLE[name][0];
}

export function isLasting(name: string): boolean {
  return name in LASTING;
}

/** Reads one attribute's value, which takes `length` bytes whatever its layout needs. */
export function readAttribute(
  reader: Reader,
  length: number,
  as: AttributeDefinition,
  into: Attributes,
): void {
  const outer = reader.enter(length);
  (into as Record<string, unknown>)[as.name] = as.codec.read(reader);
  reader.leave(outer);
}

/** One id and value, as an `Attributes` with a single entry. */
export const attribute: Codec<Attributes> = {
  read(reader) {
    const id = reader.u16();
    const definition = BY_ID.get(id);
    if (!definition) return { unknown: { [id]: bytesOf(any.read(reader)).toString('hex') } };
    const single: Attributes = {};
    readAttribute(reader, reader.length(), definition, single);
    return single;
  },
  write(writer, { unknown = {}, ...known }) {
    for (const [name, value] of Object.entries(known)) {
      const [id, codec] = TABLE[name as AttributeName];
      writer.uint(id, 2);
      sized<unknown>(codec).write(writer, value);
    }
    for (const [id, hex] of Object.entries(unknown)) {
      writer.uint(Number(id), 2);
      octets.write(writer, hex);
    }
  },
};

export const attributes: Codec<Attributes> = convert(
  list(attribute),
  (singles) => {
    const merged: Attributes = {};
    for (const single of singles) {
      if (single.unknown) Object.assign((merged.unknown ??= {}), single.unknown);
      else Object.assign(merged, single);
    }
    return merged;
  },
  ({ unknown = {}, ...known }): Attributes[] => [
    ...Object.entries(known).flatMap(([name, value]) => (value === undefined ? [] : [{ [name]: value }])),
    ...Object.entries(unknown).map(([id, hex]) => ({ unknown: { [id]: hex } })),
  ],
);
