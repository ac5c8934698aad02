// What events and actions carry in their `info` field.
import { any, choice, type Codec, type Decoded, list, struct, u16, u32 } from '../mder/codec.js';
import { float } from '../mder/decimal.js';
import { absoluteTime } from '../mder/time.js';
import { attributes } from './attributes.js';
import { EventType } from './codes.js';

const configObject = struct({ objectClass: u16, handle: u16, attributes });
export type ConfigObject = Decoded<typeof configObject>;
export const configReport = struct({ configId: u16, objects: list(configObject) });
export const configResponse = struct({ configId: u16, result: u16 });

/** Takes no bytes. It notes where a scan starts, for errors that are found later. */
const offset: Codec<number> = { read: (reader) => reader.offset, write: () => undefined };

const fixed = struct({ offset, handle: u16, data: any });
const variable = struct({ offset, handle: u16, attributes });
const grouped = struct({ data: any });

/** One object's values (fixed), its attributes (variable), or the values of a scanner's objects (grouped). */
export type Scan = Decoded<typeof fixed> | Decoded<typeof variable> | Decoded<typeof grouped>;
export type PersonScans = { personId: number } & ({ scans: Scan[] } | Decoded<typeof grouped>);

export interface ScanReport {
  requestId: number;
  reportNumber: number;
  scans: (Scan | PersonScans)[];
}

const report = (scan: Codec<Scan | PersonScans>): Codec<ScanReport> =>
  struct({ requestId: u16, reportNumber: u16, scans: list(scan) });

const fixedReport = report(fixed);
const variableReport = report(variable);
const groupedReport = report(grouped);
const multiPersonFixedReport = report(struct({ personId: u16, scans: list(fixed) }));
const multiPersonVariableReport = report(struct({ personId: u16, scans: list(variable) }));
const multiPersonGroupedReport = report(struct({ personId: u16, data: any }));

export const SCAN_REPORTS: ReadonlyMap<number, Codec<ScanReport>> = new Map([
  [EventType.fixed, fixedReport],
  [EventType.variable, variableReport],
  [EventType.multiPersonFixed, multiPersonFixedReport],
  [EventType.multiPersonVariable, multiPersonVariableReport],
  [EventType.episodicVariable, variableReport],
  [EventType.episodicFixed, fixedReport],
  [EventType.episodicGrouped, groupedReport],
  [EventType.episodicMultiPersonVariable, multiPersonVariableReport],
  [EventType.episodicMultiPersonFixed, multiPersonFixedReport],
  [EventType.episodicMultiPersonGrouped, multiPersonGroupedReport],
  [EventType.periodicVariable, variableReport],
  [EventType.periodicFixed, fixedReport],
  [EventType.periodicGrouped, groupedReport],
  [EventType.periodicMultiPersonVariable, multiPersonVariableReport],
  [EventType.periodicMultiPersonFixed, multiPersonFixedReport],
  [EventType.periodicMultiPersonGrouped, multiPersonGroupedReport],
]);

export const segmentDescriptor = struct({
  instance: u16,
  firstEntry: u32,
  entryCount: u32,
  segmentStatus: u16,
});
export const segmentData = struct({ descriptor: segmentDescriptor, entries: any });
export type SegmentData = Decoded<typeof segmentData>;

export const segmentSelection = choice('segment selection', {
  all: [1, struct({ unused: u16 })],
  listed: [2, struct({ instances: list(u16) })],
  period: [3, struct({ from: absoluteTime, to: absoluteTime })],
});
export const ALL_SEGMENTS = { kind: 'all', unused: 0 } as const;

export const segmentInfo = list(struct({ instance: u16, attributes }));
export type SegmentInfo = Decoded<typeof segmentInfo>;
export const transferRequest = struct({ instance: u16 });
export const transferResponse = struct({ instance: u16, result: u16 });

export const setTime = struct({ time: absoluteTime, accuracy: float });

export const dataRequest = struct({
  requestId: u16,
  mode: u16,
  duration: u32,
  personId: u16,
  objectClass: u16,
  handles: list(u16),
});
export const dataResponse = struct({ eventTime: u32, result: u16, eventType: u16, info: any });
