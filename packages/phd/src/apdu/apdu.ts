// The envelopes: association control, and the remote operations inside a presentation APDU.
import {
  any,
  choice,
  type Decoded,
  encode,
  list,
  octets,
  sized,
  struct,
  u8,
  u16,
  u32,
} from '../mder/codec.js';
import { DecodeError } from '../mder/decode-error.js';
import { Reader, spanOf } from '../mder/reader.js';
import { attribute, attributes } from './attributes.js';
import { AbortReason, MAX_APDU_SIZE, MDER, RejectProblem, VERSION_1 } from './codes.js';

export const associationInfo = struct({
  protocolVersion: u32,
  encodingRules: u16,
  nomenclatureVersion: u32,
  functionalUnits: u32,
  systemType: u32,
  systemId: octets,
  configId: u16,
  dataRequestFlags: u16,
  agentInitiatedCount: u8,
  managerInitiatedCount: u8,
  options: attributes,
});

/** What either side says of itself, before its own fields are filled in. */
export const PLAIN_ASSOCIATION = {
  protocolVersion: VERSION_1,
  encodingRules: MDER,
  nomenclatureVersion: VERSION_1,
  functionalUnits: 0,
  configId: 0,
  dataRequestFlags: 0,
  agentInitiatedCount: 0,
  managerInitiatedCount: 0,
  options: {},
};

const protocol = struct({ protocolId: u16, info: any });
const event = struct({ handle: u16, eventTime: u32, eventType: u16, info: any });
const set = struct({ handle: u16, changes: list(struct({ operator: u16, attribute })) });
const action = struct({ handle: u16, actionType: u16, info: any });
const objectAttributes = struct({ handle: u16, attributes });

const operation = choice('operation', {
  event: [0x0100, event],
  confirmedEvent: [0x0101, event],
  get: [0x0103, struct({ handle: u16, attributeIds: list(u16) })],
  set: [0x0104, set],
  confirmedSet: [0x0105, set],
  action: [0x0106, action],
  confirmedAction: [0x0107, action],
  eventResult: [0x0201, event],
  getResult: [0x0203, objectAttributes],
  setResult: [0x0205, objectAttributes],
  actionResult: [0x0207, action],
  error: [0x0300, struct({ error: u16, parameter: any })],
  reject: [0x0400, struct({ problem: u16 })],
});

const reason = struct({ reason: u16 });

const apdu = choice('APDU type', {
  aarq: [0xe200, struct({ associationVersion: u32, protocols: list(protocol) })],
  aare: [0xe300, struct({ result: u16, protocol })],
  rlrq: [0xe400, reason],
  rlre: [0xe500, reason],
  abrt: [0xe600, reason],
  prst: [0xe700, sized(struct({ invokeId: u16, operation }))],
});

export type Apdu = Decoded<typeof apdu>;
export type Operation = Decoded<typeof operation>;
export type ApduOf<K> = Extract<Apdu, { kind: K }>;
export type OperationOf<K> = Extract<Operation, { kind: K }>;

export const HEADER_SIZE = 4;

/** Where the fields of a presentation APDU are. */
export const Offset = { invokeId: 6, operation: 8, handle: 12, eventType: 18 } as const;

/** The size of a whole APDU, from its header. */
export function announcedSize(header: Uint8Array): number {
  return HEADER_SIZE + ((header[2]! << 8) | header[3]!);
}

export function hasKnownTag(header: Uint8Array): boolean {
  return header[0]! >= 0xe2 && header[0]! <= 0xe7 && header[1] === 0;
}

export function isOversized(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE && hasKnownTag(bytes) && announcedSize(bytes) > MAX_APDU_SIZE;
}

/** @throws DecodeError */
export function decodeApdu(bytes: Uint8Array): Apdu {
  if (isOversized(bytes)) {
    throw new DecodeError(
      `an APDU of ${announcedSize(bytes)} bytes is over the limit of ${MAX_APDU_SIZE}`,
      2,
    );
  }
  return apdu.read(new Reader(spanOf(bytes)));
}

export function encodeApdu(value: Apdu): Uint8Array {
  return encode(apdu, value);
}

export function encodeOperation(invokeId: number, operation: Operation): Uint8Array {
  return encodeApdu({ kind: 'prst', invokeId, operation });
}

/**
 * The standard's answer to an APDU that failed to decode. It is a reject when the envelope is sound enough
 * to give an invoke id, and an abort otherwise.
 */
export function refusalOf(bytes: Uint8Array, { offset }: DecodeError): ApduOf<'prst' | 'abrt'> {
  if (bytes[0] !== 0xe7 || offset < Offset.operation) {
    return { kind: 'abrt', reason: isOversized(bytes) ? AbortReason.bufferOverflow : AbortReason.undefined };
  }
  const invokeId = (bytes[Offset.invokeId]! << 8) | bytes[Offset.invokeId + 1]!;
  const { unrecognizedOperation, badlyStructured } = RejectProblem;
  const problem = offset === Offset.operation ? unrecognizedOperation : badlyStructured;
  return { kind: 'prst', invokeId, operation: { kind: 'reject', problem } };
}
