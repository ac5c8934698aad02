export const ASSOCIATION_VERSION = 0x80000000;
export const PROTOCOL_20601 = 0x5079;
export const VERSION_1 = 0x80000000;
export const MDER = 0x8000;
export const SystemType = { manager: 0x80000000, agent: 0x00800000 } as const;

/** The largest APDU that an agent may send, in bytes. */
export const MAX_APDU_SIZE = 64_512;

/** The handle of the object that stands for the device itself. */
export const MDS_HANDLE = 0;
export const AGENT_INITIATED = 0xf000;
export const UNKNOWN_PERSON = 0xffff;

/** Relative times count ticks of 125 µs. */
export const TICKS_PER_MILLISECOND = 8;

export const AssociationResult = {
  accepted: 0,
  rejectedPermanent: 1,
  rejectedTransient: 2,
  acceptedUnknownConfiguration: 3,
  noCommonProtocol: 4,
  noCommonParameter: 5,
  rejectedUnknown: 6,
  unauthorized: 7,
  unsupportedAssociationVersion: 8,
} as const;

export const ReleaseReason = { normal: 0, noMoreConfigurations: 1, configurationChanged: 2 } as const;
export const AbortReason = {
  undefined: 0,
  bufferOverflow: 1,
  responseTimeout: 2,
  configurationTimeout: 3,
} as const;
export const ConfigResult = { accepted: 0, unsupported: 1, standardUnknown: 2 } as const;
export const TransferResult = { ok: 0, noSuchSegment: 1, busyClearing: 2, empty: 3, other: 512 } as const;

export const RemoteError = {
  noSuchObject: 1,
  accessDenied: 2,
  noSuchAction: 9,
  invalidObjectInstance: 17,
  protocolViolation: 23,
  notAllowedByObject: 24,
  actionTimedOut: 25,
  actionAborted: 26,
} as const;

export const RejectProblem = {
  unrecognizedApdu: 0,
  badlyStructured: 2,
  unrecognizedOperation: 101,
  resourceLimit: 103,
  unexpectedError: 303,
} as const;

export const ObjectClass = {
  enumeration: 5,
  numeric: 6,
  sampleArray: 9,
  episodicScanner: 18,
  periodicScanner: 19,
  mds: 37,
  store: 61,
  segment: 62,
} as const;

export const EventType = {
  configuration: 0x0d1c,
  fixed: 0x0d1d,
  variable: 0x0d1e,
  multiPersonFixed: 0x0d1f,
  multiPersonVariable: 0x0d20,
  segmentData: 0x0d21,
  episodicVariable: 0x0d22,
  episodicFixed: 0x0d23,
  episodicGrouped: 0x0d24,
  episodicMultiPersonVariable: 0x0d25,
  episodicMultiPersonFixed: 0x0d26,
  episodicMultiPersonGrouped: 0x0d27,
  periodicVariable: 0x0d28,
  periodicFixed: 0x0d29,
  periodicGrouped: 0x0d2a,
  periodicMultiPersonVariable: 0x0d2b,
  periodicMultiPersonFixed: 0x0d2c,
  periodicMultiPersonGrouped: 0x0d2d,
} as const;

export const ActionType = {
  clearSegments: 0x0c0c,
  getSegmentInfo: 0x0c0d,
  setTime: 0x0c17,
  dataRequest: 0x0c1b,
  transferSegment: 0x0c1c,
  setBaseOffsetTime: 0x0c1d,
} as const;

export const SegmentStatus = {
  first: 0x8000,
  last: 0x4000,
  agentAborts: 0x0800,
  managerConfirms: 0x0080,
  managerAborts: 0x0008,
} as const;

export const TimeCapability = {
  hasClock: 0x8000,
  canBeSet: 0x4000,
  baseOffset: 0x0100,
  synchronized: 0x0080,
  baseOffsetSynchronized: 0x0004,
  wantsSetting: 0x0010,
} as const;

export const StoreCapability = { episodic: 0x0800, clearByList: 0x0100, multiPerson: 0x0008 } as const;

/** A code's key in its table as words, such as "response timeout", or its number if it has none. */
export function nameOf(table: Readonly<Record<string, number>>, code: number): string {
  const key = Object.keys(table).find((name) => table[name] === code);
  return key?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`) ?? `code ${code}`;
}
