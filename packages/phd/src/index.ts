export { decodeBluetooth } from './ble/decode-bluetooth.js';
export { type ApduExplanation, explainApdus } from './explain/explain-apdus.js';
export { formatMeasurement } from './explain/format-measurement.js';
export { parseHex } from './explain/hex.js';
export { FhirBundle, FhirExporter } from './fhir/exporter.js';
export { type FhirConfig, FhirMapper } from './fhir/mapper.js';
export { type FhirIdentifier, type FhirResource, stringifyFhir } from './fhir/resource.js';
export { DeviceManager, type DeviceManagerConfig } from './manager/device-manager.js';
export {
  ClearSegments,
  DeviceAssociated,
  DeviceDescribed,
  DeviceError,
  DeviceReleased,
  Measurement,
  ReleaseDevice,
  SegmentsDownloaded,
} from './manager/messages.js';
export type { AbsentReason } from './mder/decimal.js';
export { DecodeError } from './mder/decode-error.js';
export type { DeviceDescription } from './model/device-description.js';
export type { MeasurementStatus, Quantity } from './model/measurement.js';
export { MeasurementType } from './nomenclature/measurement-types.js';
export { DeviceProfile } from './nomenclature/profiles.js';
export { PersonalHealthDeviceHandler } from './pal/handler.js';
export { PersonalHealthDeviceProvider } from './pal/provider.js';
export type { VirtualPHD } from './pal/virtual-phd.js';
export { GetTcpAddress, TcpProvider, type TcpProviderConfig } from './tcp/tcp-provider.js';
