import type { DeviceDescription } from '../model/device-description.js';
import { mdc, Partition } from '../nomenclature/measurement-types.js';
import {
  concept,
  definitionUrl,
  elements,
  type FhirIdentifier,
  type FhirResource,
  System,
} from './resource.js';

const DeviceType = { device: 65573, gateway: 531981 } as const;
const TIME_SYNC_METHOD = 68220;

const VERSION_TYPES = {
  hardwareVersion: 531974,
  softwareVersion: 531975,
  firmwareVersion: 531976,
  protocolVersion: 531977,
  continuaVersion: 532352,
} as const;

/** Six bytes are a Bluetooth address, which is often all that is known of an LE device. */
export function deviceIdentifier(systemId: string): FhirIdentifier & { type: object } {
  const digits = systemId.replace(/[:-]/g, '').toUpperCase();
  if (!/^(?:[\dA-F]{2})+$/.test(digits)) {
    throw new RangeError(
      `FHIR needs a systemId that is an EUI-64 or a Bluetooth address in hex, not "${systemId}"`,
    );
  }
  const [code, system] = digits.length === 12 ? ['BTMAC', System.eui48] : ['SYSID', System.eui64];
  return { type: concept(System.deviceIdentifiers, code), system, value: digits.match(/../g)!.join('-') };
}

export function deviceResource(description: DeviceDescription): FhirResource {
  const { systemId, manufacturer, modelNumber, specializations = [], timeSyncProtocol } = description;
  const infrastructure = (term: number): object => concept(System.mdc, mdc(Partition.infrastructure, term));
  const version = Object.entries(VERSION_TYPES).flatMap(([field, type]) => {
    const value = description[field as keyof typeof VERSION_TYPES];
    return value ? [{ type: concept(System.mdc, type), value }] : [];
  });
  // The profile is claimed only when the device has said all that it requires. Nothing is made up.
  const conforms = manufacturer && modelNumber && specializations.length > 0 && version.length > 0;
  return elements({
    resourceType: 'Device',
    meta: conforms ? { profile: [definitionUrl('PhdDevice')] } : undefined,
    identifier: [deviceIdentifier(systemId)],
    manufacturer,
    serialNumber: description.serialNumber,
    modelNumber,
    partNumber: description.partNumber,
    type: concept(System.mdc, DeviceType.device),
    specialization: specializations.map((each) => ({
      systemType: infrastructure(each.profile),
      version: String(each.version),
    })),
    version,
    property: timeSyncProtocol
      ? [{ type: concept(System.mdc, TIME_SYNC_METHOD), valueCode: [infrastructure(timeSyncProtocol)] }]
      : undefined,
  });
}

export function gatewayResource(systemId: string): FhirResource {
  return {
    resourceType: 'Device',
    identifier: [deviceIdentifier(systemId)],
    type: concept(System.mdc, DeviceType.gateway),
  };
}
