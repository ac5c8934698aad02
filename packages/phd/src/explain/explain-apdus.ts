import {
  announcedSize,
  type Apdu,
  associationInfo,
  decodeApdu,
  hasKnownTag,
  HEADER_SIZE,
  type Operation,
  type OperationOf,
} from '../apdu/apdu.js';
import type { Attributes } from '../apdu/attributes.js';
import {
  AbortReason,
  ActionType,
  AssociationResult,
  ConfigResult,
  EventType,
  MDS_HANDLE,
  nameOf,
  PROTOCOL_20601,
  ReleaseReason,
  TransferResult,
} from '../apdu/codes.js';
import * as payloads from '../apdu/payloads.js';
import { type Codec, decode } from '../mder/codec.js';
import { DecodeError, hex16 } from '../mder/decode-error.js';
import type { Span } from '../mder/reader.js';
import { DeviceModel, type Findings } from '../model/device-model.js';
import type { Measurement } from '../model/measurement.js';
import { STANDARD_CONFIGURATIONS } from '../model/standard-configurations.js';
import { DeviceProfile } from '../nomenclature/profiles.js';
import { formatMeasurement } from './format-measurement.js';
import { named, outline } from './outline.js';

/** One APDU, explained. */
export interface ApduExplanation {
  /** Where it starts in the input. */
  offset: number;
  size: number;
  /** What it is, such as `association request (AARQ)`. */
  title: string;
  /** Its fields and readings as an indented outline, for people. */
  lines: string[];
  /** Its readings, if the configuration is known. */
  measurements: Measurement[];
  /** Why it could not be read. */
  error?: DecodeError;
}

/**
 * Explains APDUs that lie back to back, from either side of an exchange. Reports are read by the last
 * association request or configuration before them, and until there is one, by `configId`.
 *
 * @throws RangeError if `configId` is not that of a standard configuration.
 */
export function explainApdus(bytes: Uint8Array, { configId }: { configId?: number } = {}): ApduExplanation[] {
  const explainer = new Explainer(configId);
  const explanations: ApduExplanation[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const rest = bytes.subarray(offset);
    // After an unknown tag there is no telling where the next APDU starts.
    const apdu =
      rest.length >= HEADER_SIZE && hasKnownTag(rest) ? rest.subarray(0, announcedSize(rest)) : rest;
    explanations.push(explainer.explain(apdu, offset));
    offset += apdu.length;
  }
  return explanations;
}

const TITLES: Record<Exclude<Apdu['kind'], 'prst'> | Operation['kind'], string> = {
  aarq: 'association request (AARQ)',
  aare: 'association response (AARE)',
  rlrq: 'release request (RLRQ)',
  rlre: 'release response (RLRE)',
  abrt: 'abort (ABRT)',
  event: 'event report (PRST)',
  confirmedEvent: 'confirmed event report (PRST)',
  get: 'get (PRST)',
  set: 'set (PRST)',
  confirmedSet: 'confirmed set (PRST)',
  action: 'action (PRST)',
  confirmedAction: 'confirmed action (PRST)',
  eventResult: 'response to an event report (PRST)',
  getResult: 'response to a get (PRST)',
  setResult: 'response to a set (PRST)',
  actionResult: 'response to an action (PRST)',
  error: 'error (PRST, roer)',
  reject: 'reject (PRST, rorj)',
};

const ACTION_ARGUMENTS = new Map<number, Codec<unknown>>([
  [ActionType.setTime, payloads.setTime],
  [ActionType.dataRequest, payloads.dataRequest],
  [ActionType.getSegmentInfo, payloads.segmentSelection],
  [ActionType.clearSegments, payloads.segmentSelection],
  [ActionType.transferSegment, payloads.transferRequest],
]);

class Explainer {
  #systemId = '';
  #model: DeviceModel | undefined;
  readonly #described = new Map<string, payloads.ConfigObject[]>();
  readonly #segments = new Map<string, Attributes>();
  #findings: Findings = { measurements: [] };
  #notes: string[] = [];

  constructor(configId: number | undefined) {
    if (configId === undefined) return;
    this.#configure(configId);
    if (this.#model) return;
    const known = [...STANDARD_CONFIGURATIONS.keys()].map(hex16).join(', ');
    throw new RangeError(`${hex16(configId)} is not a standard configuration. Those are ${known}`);
  }

  explain(bytes: Uint8Array, offset: number): ApduExplanation {
    const explanation: ApduExplanation = {
      offset,
      size: bytes.length,
      title: 'malformed APDU',
      lines: [],
      measurements: [],
    };
    this.#findings = { measurements: [] };
    this.#notes = [];
    try {
      const apdu = decodeApdu(bytes);
      explanation.title = TITLES[apdu.kind === 'prst' ? apdu.operation.kind : apdu.kind];
      const fields = Object.entries(this.#fieldsOf(apdu)).filter(([name]) => name !== 'kind');
      const { measurements, skipped } = this.#findings;
      explanation.measurements = measurements;
      explanation.lines = [
        ...outline(Object.fromEntries(fields)),
        ...measurements.map((measurement) => `reading: ${formatMeasurement(measurement)}`),
        ...(skipped ? [`skipped: ${skipped.message}`] : []),
        ...this.#notes,
      ];
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      explanation.error = error;
    }
    return explanation;
  }

  #fieldsOf(apdu: Apdu): object {
    switch (apdu.kind) {
      case 'aarq':
        return { ...apdu, protocols: apdu.protocols.map((protocol) => this.#protocol(protocol, true)) };
      case 'aare':
        return {
          result: named(AssociationResult, apdu.result),
          protocol: this.#protocol(apdu.protocol, false),
        };
      case 'rlrq':
      case 'rlre':
        return { reason: named(ReleaseReason, apdu.reason) };
      case 'abrt':
        return { reason: named(AbortReason, apdu.reason) };
      case 'prst': {
        const { invokeId, operation } = apdu;
        return { invokeId, ...operation, ...('info' in operation && { info: this.#info(operation) }) };
      }
    }
  }

  #protocol({ protocolId, info }: { protocolId: number; info: Span }, isRequest: boolean): object {
    if (protocolId !== PROTOCOL_20601) return { protocolId, info };
    const fields = decode(associationInfo, info);
    if (isRequest) {
      this.#systemId = fields.systemId;
      this.#configure(fields.configId);
    }
    return { protocolId, ...fields };
  }

  #info(operation: Extract<Operation, { info: Span }>): unknown {
    const { handle, info } = operation;
    switch (operation.kind) {
      case 'event':
      case 'confirmedEvent':
        return this.#event(handle, operation.eventType, info);
      case 'eventResult': {
        if (operation.eventType === EventType.segmentData) return decode(payloads.segmentDescriptor, info);
        if (operation.eventType !== EventType.configuration) return info;
        const response = decode(payloads.configResponse, info);
        return { ...response, result: named(ConfigResult, response.result) };
      }
      case 'action':
      case 'confirmedAction': {
        const layout = ACTION_ARGUMENTS.get(operation.actionType);
        return layout ? decode(layout, info) : info;
      }
      case 'actionResult':
        return this.#actionResult(operation);
    }
  }

  #event(handle: number, eventType: number, info: Span): unknown {
    if (eventType === EventType.configuration) {
      const report = decode(payloads.configReport, info);
      this.#described.set(`${this.#systemId}/${report.configId}`, report.objects);
      this.#configure(report.configId);
      return report;
    }
    if (eventType === EventType.segmentData) {
      const data = decode(payloads.segmentData, info);
      const segment = this.#segments.get(`${handle}/${data.descriptor.instance}`);
      if (segment && this.#model) this.#findings = this.#model.readEntries(data, handle, segment);
      else
        this.#notes.push('note: the entries can be read only after the configuration and the segment info');
      return data;
    }
    const report =
      payloads.SCAN_REPORTS.has(eventType) && decode(payloads.SCAN_REPORTS.get(eventType)!, info);
    if (!report) return info;
    if (this.#model) this.#findings = this.#model.readReport(report, handle, info.end - info.start);
    else this.#notes.push('note: no configuration came before this report', ...possibleReadings(report));
    return report;
  }

  #actionResult({ handle, actionType, info }: OperationOf<'actionResult'>): unknown {
    if (actionType === ActionType.getSegmentInfo) {
      const segments = decode(payloads.segmentInfo, info);
      for (const { instance, attributes } of segments)
        this.#segments.set(`${handle}/${instance}`, attributes);
      return segments;
    }
    if (actionType === ActionType.transferSegment) {
      const response = decode(payloads.transferResponse, info);
      return { ...response, result: named(TransferResult, response.result) };
    }
    if (actionType !== ActionType.dataRequest) return info;
    const response = decode(payloads.dataResponse, info);
    return { ...response, info: this.#event(handle, response.eventType, response.info) };
  }

  #configure(configId: number): void {
    const objects =
      this.#described.get(`${this.#systemId}/${configId}`) ?? STANDARD_CONFIGURATIONS.get(configId)?.objects;
    this.#model = objects && new DeviceModel(this.#systemId, objects);
  }
}

/** What a lone fixed report would say under each standard configuration that it fits to the byte. */
function possibleReadings(report: payloads.ScanReport): string[] {
  const scans = report.scans.flatMap((scan) => ('scans' in scan ? scan.scans : [scan]));
  return [...STANDARD_CONFIGURATIONS].flatMap(([configId, { profile, objects }]) => {
    const fits = scans.every((scan) => {
      if (!('handle' in scan && 'data' in scan)) return false;
      const valueMap = objects.find(({ handle }) => handle === scan.handle)?.attributes.valueMap;
      return valueMap?.reduce((sum, { length }) => sum + length, 0) === scan.data.end - scan.data.start;
    });
    if (!fits) return [];
    try {
      const { measurements } = new DeviceModel('', objects).readReport(report, MDS_HANDLE, Infinity);
      const assumption = `if it is ${hex16(configId)} (${nameOf(DeviceProfile, profile)})`;
      return measurements.map((measurement) => `${assumption}: ${formatMeasurement(measurement)}`);
    } catch (error) {
      if (error instanceof DecodeError) return [];
      throw error;
    }
  });
}
