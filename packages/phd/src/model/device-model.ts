import {
  attributeById,
  type Attributes,
  isLasting,
  readAttribute,
  type ValueMap,
} from '../apdu/attributes.js';
import { MDS_HANDLE, ObjectClass, UNKNOWN_PERSON } from '../apdu/codes.js';
import type { ConfigObject, PersonScans, Scan, ScanReport, SegmentData } from '../apdu/payloads.js';
import { DecodeError, hex16 } from '../mder/decode-error.js';
import { Reader } from '../mder/reader.js';
import { absoluteTime, highResolutionTime } from '../mder/time.js';
import type { Measurement } from './measurement.js';
import { interpret } from './observation.js';

/** What one report held. */
export interface Findings {
  measurements: Measurement[];
  /** The first observation that was left out, because the configuration does not explain it. */
  skipped?: DecodeError;
}

/** The times that may open each entry of a segment. */
export const EntryHeader = { absolute: 0x8000, relative: 0x4000, highResolution: 0x2000 } as const;
const KNOWN_HEADER = EntryHeader.absolute | EntryHeader.relative | EntryHeader.highResolution;

/** The work that maps may cause for each byte of a report. Real maps take less than one step. */
const MAX_STEPS_PER_BYTE = 8;

/**
 * The objects of one associated device, which give meaning to the bare values in its reports. A report that
 * changes a lasting attribute, such as a unit, changes it here for the rest of the association.
 */
export class DeviceModel {
  readonly #systemId: string;
  readonly #objects = new Map<number, ConfigObject>();
  #stepsLeft = 0;

  constructor(systemId: string, objects: readonly ConfigObject[]) {
    this.#systemId = systemId;
    this.#objects.set(MDS_HANDLE, { objectClass: ObjectClass.mds, handle: MDS_HANDLE, attributes: {} });
    for (const object of objects) {
      this.#objects.set(object.handle, { ...object, attributes: { ...object.attributes } });
    }
  }

  objectsOf(...classes: number[]): ConfigObject[] {
    return [...this.#objects.values()].filter(({ objectClass }) => classes.includes(objectClass));
  }

  /**
   * @param source The handle that sent the report: the device or a scanner.
   * @param size The report's size in bytes.
   * @throws DecodeError
   */
  readReport(report: ScanReport, source: number, size: number): Findings {
    const findings: Findings = { measurements: [] };
    this.#stepsLeft = size * MAX_STEPS_PER_BYTE;
    for (const scan of report.scans) this.#readScan(scan, source, findings);
    return findings;
  }

  /** @throws DecodeError */
  readEntries({ descriptor, entries }: SegmentData, store: number, segment: Attributes): Findings {
    const { entryMap } = segment;
    const reader = new Reader(entries);
    if (!entryMap) throw new DecodeError(`segment ${descriptor.instance} has no entry map`, reader.offset);
    const { header, elements } = entryMap;
    if (header & ~KNOWN_HEADER) throw new DecodeError(`unknown entry header ${hex16(header)}`, reader.offset);

    const findings: Findings = { measurements: [] };
    this.#stepsLeft = reader.left * MAX_STEPS_PER_BYTE;
    for (let index = 0; index < descriptor.entryCount; index++) {
      this.#step(reader);
      const times: Attributes = {};
      if (header & EntryHeader.absolute) times.timeStamp = absoluteTime.read(reader);
      if (header & EntryHeader.relative) times.relativeTimeStamp = reader.u32();
      if (header & EntryHeader.highResolution)
        times.highResolutionTimeStamp = highResolutionTime.read(reader);
      for (const { handle, type, valueMap } of elements) {
        // An element names its own type, so it can be read even if its object is missing.
        const object = { type, ...this.#objects.get(handle)?.attributes };
        const seen = this.#readMapped(reader, valueMap, object, { ...times });
        const measurement = this.#observe(handle, object, seen, findings, segment.personId);
        if (!measurement) continue;
        measurement.stored = { store, segment: descriptor.instance, entry: descriptor.firstEntry + index };
      }
    }
    // Whole entries beyond the count would be cleared without ever having been read.
    if (reader.left > 0 && reader.left * descriptor.entryCount >= reader.offset - entries.start) {
      throw new DecodeError(`segment data goes on after its ${descriptor.entryCount} entries`, reader.offset);
    }
    return findings;
  }

  #readScan(scan: Scan | PersonScans, source: number, findings: Findings, personId?: number): void {
    if ('handle' in scan) {
      const object = this.#objects.get(scan.handle)?.attributes;
      if (!object) return skip(findings, `handle ${scan.handle} is not in the configuration`, scan.offset);
      let seen: Attributes;
      if ('data' in scan) {
        if (!object.valueMap) return skip(findings, `handle ${scan.handle} has no value map`, scan.offset);
        seen = this.#readMapped(new Reader(scan.data), object.valueMap, object, {});
      } else {
        seen = scan.attributes;
        Object.assign(object, Object.fromEntries(Object.entries(seen).filter(([name]) => isLasting(name))));
      }
      this.#observe(scan.handle, object, seen, findings, personId);
    } else if ('scans' in scan) {
      for (const inner of scan.scans) this.#readScan(inner, source, findings, scan.personId);
    } else {
      this.#readGroup(
        new Reader(scan.data),
        source,
        findings,
        'personId' in scan ? scan.personId : undefined,
      );
    }
  }

  #readGroup(reader: Reader, scanner: number, findings: Findings, personId?: number): void {
    const scanMap = this.#objects.get(scanner)?.attributes.scanMap;
    if (!scanMap) return skip(findings, `handle ${scanner} is not a scanner with a map`, reader.offset);
    for (const { handle, valueMap } of scanMap) {
      const object = this.#objects.get(handle)?.attributes;
      if (!object) skip(findings, `handle ${handle} is not in the configuration`, reader.offset);
      const seen = this.#readMapped(reader, valueMap, object ?? {}, {});
      if (object) this.#observe(handle, object, seen, findings, personId);
    }
  }

  #readMapped(reader: Reader, valueMap: ValueMap, object: Attributes, seen: Attributes): Attributes {
    this.#step(reader);
    for (const { attribute, length } of valueMap) {
      this.#step(reader);
      const definition = attributeById(attribute);
      if (definition) readAttribute(reader, length, definition, definition.lasting ? object : seen);
      else reader.skip(length);
    }
    return seen;
  }

  /** Maps of empty values consume no bytes, so the size of a report alone would not bound its work. */
  #step(reader: Reader): void {
    if (this.#stepsLeft-- <= 0) throw new DecodeError('the data is too short for its map', reader.offset);
  }

  #observe(
    handle: number,
    object: Attributes,
    seen: Attributes,
    findings: Findings,
    personId = UNKNOWN_PERSON,
  ): Measurement | undefined {
    const measurement = interpret(this.#systemId, object, seen);
    if (!measurement) return undefined;
    measurement.handle = handle;
    if (personId !== UNKNOWN_PERSON) measurement.personId = personId;
    findings.measurements.push(measurement);
    return measurement;
  }
}

function skip(findings: Findings, problem: string, offset: number): void {
  findings.skipped ??= new DecodeError(problem, offset);
}
