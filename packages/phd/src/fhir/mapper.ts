import { createHash } from 'node:crypto';
import type { DeviceDescription } from '../model/device-description.js';
import { DEFAULT_GATEWAY_ID } from '../model/gateway-id.js';
import type { Measurement } from '../model/measurement.js';
import { TimeZone } from '../model/time-zone.js';
import { MeasurementType } from '../nomenclature/measurement-types.js';
import { deviceIdentifier, deviceResource, gatewayResource } from './device.js';
import { coincidenceResource, type Links, observationResource } from './observation.js';
import { definitionUrl, type FhirIdentifier, type FhirResource } from './resource.js';
import { Timeline } from './timing.js';

export interface FhirConfig {
  /** The gateway's zone, which device times are taken to be in: `Europe/Oslo`, `UTC` or `+01:00`. */
  timeZone: string;
  /** The gateway's EUI-64 in hex. */
  gatewayId?: string;
  /**
   * Whose readings are whose, by `systemId`, or by `systemId/personId` for a reading that names a person.
   * Any other reading gets a subject that says it is unknown.
   */
  patients?: Readonly<Record<string, FhirIdentifier>>;
  /** Shifts time stamps by the difference between the gateway's clock and the device's. Off by default. */
  correctClock?: boolean;
}

/** Turns measurements into FHIR R4 resources, after the HL7 Personal Health Device guide. */
export class FhirMapper {
  readonly #timeline: Timeline;
  readonly #gatewayId: string;
  readonly #patients: Map<string, FhirIdentifier>;

  /** @throws RangeError without a known time zone. */
  constructor({ timeZone, gatewayId = DEFAULT_GATEWAY_ID, patients = {}, correctClock = false }: FhirConfig) {
    if (!timeZone)
      throw new RangeError("FHIR times need a zone and device times have none. State the gateway's timeZone");
    this.#timeline = new Timeline(new TimeZone(timeZone), correctClock);
    this.#gatewayId = deviceIdentifier(gatewayId).value;
    this.#patients = new Map(Object.entries(patients).map(([key, patient]) => [plainId(key), patient]));
  }

  /**
   * An Observation that stands alone: it refers to its patient and devices by their identifiers.
   *
   * @param device Gives the clock that relative and corrected times are worked out from.
   * @throws RangeError when the measurement has no usable `systemId`, or no time at all.
   */
  observation(measurement: Measurement, device?: DeviceDescription): FhirResource {
    const patient = this.#patientOf(measurement);
    const links: Links = {
      subject: patient ? { type: 'Patient', identifier: patient } : nobody(measurement),
      device: { type: 'Device', identifier: deviceIdentifier(measurement.systemId) },
      gateway: { type: 'Device', identifier: deviceIdentifier(this.#gatewayId) },
    };
    const timing = this.#timeline.place(measurement, device?.clock);
    return observationResource(measurement, timing, links, identifierOf(measurement, patient));
  }

  device(description: DeviceDescription): FhirResource {
    return deviceResource(description);
  }

  /**
   * A transaction that holds the Observations and all that they refer to. Patients, devices and readings
   * with a device time are created conditionally, so posting them again adds nothing.
   */
  bundle(measurements: readonly Measurement[], devices: readonly DeviceDescription[] = []): FhirResource {
    const transaction = new Transaction();
    const gateway = transaction.add(gatewayResource(this.#gatewayId));
    for (const [index, measurement] of measurements.entries()) {
      const { systemId } = measurement;
      const described = devices.findLast((device) => device.systemId === systemId);
      const patient = this.#patientOf(measurement);
      const links: Links = {
        subject: patient
          ? transaction.add({ resourceType: 'Patient', identifier: [patient] })
          : nobody(measurement),
        // An update, because the Device may have been created from a reading that came before its description.
        device: transaction.add(deviceResource(described ?? { systemId }), {
          update: described !== undefined,
        }),
        gateway,
      };
      const timing = this.#timeline.place(measurement, described?.clock);
      if (timing.coincidence)
        links.coincidence = transaction.add(coincidenceResource(timing.coincidence, links));
      transaction.add(observationResource(measurement, timing, links, identifierOf(measurement, patient)), {
        index,
      });
    }
    return { resourceType: 'Bundle', type: 'transaction', entry: [...transaction.entries.values()] };
  }

  #patientOf({ systemId, personId, type }: Measurement): FhirIdentifier | undefined {
    if (type === MeasurementType.controlSolutionGlucose) return undefined;
    // A numbered person never falls back to the device's patient: it may be someone else in the household.
    return this.#patients.get(plainId(personId === undefined ? systemId : `${systemId}/${personId}`));
  }
}

/** The entries of a bundle, each resource once. */
class Transaction {
  readonly entries = new Map<string, object>();

  /**
   * @param index Keeps equal resources apart when they have no identifier to say that they are the same.
   * @returns a reference to the resource.
   */
  add(resource: FhirResource, { update = false, index = -1 } = {}): object {
    const { resourceType } = resource;
    const [identifier] = (resource.identifier ?? []) as FhirIdentifier[];
    const query =
      identifier && `identifier=${searchToken(identifier.system)}|${searchToken(identifier.value)}`;
    const fullUrl = uuidUrn(JSON.stringify(query ? [resourceType, query] : [resource, index]));
    const request = update
      ? { method: 'PUT', url: `${resourceType}?${query}` }
      : { method: 'POST', url: resourceType, ...(query && { ifNoneExist: query }) };
    this.entries.set(fullUrl, { fullUrl, resource, request });
    return { reference: fullUrl };
  }
}

function plainId(id: string): string {
  return id.replace(/[:-]/g, '').toLowerCase();
}

function nobody({ type, personId }: Measurement): object {
  if (type === MeasurementType.controlSolutionGlucose) return { display: 'Control solution' };
  return {
    display:
      personId === undefined ? 'Unknown patient' : `Unknown patient (person ${personId} on the device)`,
  };
}

/** The guide's identifier, and a digest of the value so that two readings in one second stay two. */
function identifierOf(
  measurement: Measurement,
  patient: FhirIdentifier | undefined,
): FhirIdentifier | undefined {
  const { systemId, type, time, supplementalTypes = [], bluetooth } = measurement;
  if (time === undefined || bluetooth?.clockNotSet) return undefined;
  const { value, absent, unitCode, components, code, bits, text, samples, status, personId } = measurement;
  const content = JSON.stringify([
    value,
    absent,
    unitCode,
    components,
    code,
    bits,
    text,
    samples,
    status,
    personId,
  ]);
  const parts = [
    plainId(systemId).toUpperCase(),
    ...(patient ? [patient.value, patient.system] : []),
    type,
    time.replace(/[-T:]/g, ''),
    ...supplementalTypes,
    digest(content).slice(0, 12),
  ];
  return { system: definitionUrl('PhdBaseObservation'), value: parts.join('-') };
}

/** Escapes the separators of FHIR search, then those of a URL. */
function searchToken(text: string): string {
  return encodeURIComponent(text.replace(/[\\|,$]/g, '\\$&'));
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** From a name and not from chance, so that a simulation gives the same bundle every time. */
function uuidUrn(name: string): string {
  return digest(name).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-8$4-$5');
}
