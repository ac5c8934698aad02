import { type ApduOf, associationInfo, encodeApdu, PLAIN_ASSOCIATION } from '../apdu/apdu.js';
import {
  ASSOCIATION_VERSION,
  AssociationResult,
  MDER,
  PROTOCOL_20601,
  SystemType,
  VERSION_1,
} from '../apdu/codes.js';
import { decode, EMPTY, pack } from '../mder/codec.js';

/** An EUI-64 has eight bytes. Some room is left for devices that disagree. */
const MAX_SYSTEM_ID_DIGITS = 64;

type Verdict = { systemId: string; configId: number } | { rejection: number; offset: number };

/**
 * Decides whether the manager can speak with a device. Versions and encodings are sets of bits.
 * @throws DecodeError
 */
export function negotiate({ associationVersion, protocols }: ApduOf<'aarq'>): Verdict {
  const { unsupportedAssociationVersion, noCommonProtocol, noCommonParameter } = AssociationResult;
  if (!(associationVersion & ASSOCIATION_VERSION))
    return { rejection: unsupportedAssociationVersion, offset: 4 };
  const offer = protocols.find(({ protocolId }) => protocolId === PROTOCOL_20601);
  if (!offer) return { rejection: noCommonProtocol, offset: 8 };
  const { protocolVersion, encodingRules, systemId, configId } = decode(associationInfo, offer.info);
  const identified = systemId !== '' && systemId.length <= MAX_SYSTEM_ID_DIGITS;
  if (protocolVersion & VERSION_1 && encodingRules & MDER && identified) return { systemId, configId };
  return { rejection: noCommonParameter, offset: offer.info.start };
}

export function associationResponse(result: number, managerId: string): Uint8Array {
  const { accepted, acceptedUnknownConfiguration, noCommonParameter } = AssociationResult;
  const info = { ...PLAIN_ASSOCIATION, systemType: SystemType.manager, systemId: managerId };
  if (result === noCommonParameter) info.protocolVersion = 0;
  const protocol = [accepted, acceptedUnknownConfiguration, noCommonParameter].some((code) => code === result)
    ? { protocolId: PROTOCOL_20601, info: pack(associationInfo, info) }
    : { protocolId: 0, info: EMPTY };
  return encodeApdu({ kind: 'aare', result, protocol });
}
