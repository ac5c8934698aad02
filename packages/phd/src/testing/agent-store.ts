import { attributeId, type Attributes, type ValueMap } from '../apdu/attributes.js';
import { ObjectClass, SegmentStatus, StoreCapability } from '../apdu/codes.js';
import type { ConfigObject, SegmentData, SegmentInfo } from '../apdu/payloads.js';
import { encode } from '../mder/codec.js';
import { spanOf } from '../mder/reader.js';
import { absoluteTime } from '../mder/time.js';
import { EntryHeader } from '../model/device-model.js';
import { encodeMapped, notMeasured, type Observations } from './device-definition.js';

export const STORE_HANDLE = 256;
const ENTRIES_PER_PIECE = 16;

export interface TakenReading {
  observations: Observations;
  time: string;
  personId?: number;
}

/** An entry has one time, in its header. */
function entryValues({ attributes }: ConfigObject): ValueMap {
  return attributes.valueMap!.filter(({ attribute }) => attribute !== attributeId('timeStamp'));
}

/** A simulated device's PM-store, with a segment for each person. */
export class AgentStore {
  readonly object: ConfigObject;
  readonly #metrics: ConfigObject[];
  readonly #segments: { personId?: number; entries: Uint8Array[] }[] = [];

  constructor(metrics: ConfigObject[], readings: readonly TakenReading[]) {
    const { episodic, clearByList, multiPerson } = StoreCapability;
    const attributes = { storeCapabilities: episodic | clearByList | multiPerson, operationalState: 0 };
    this.object = { objectClass: ObjectClass.store, handle: STORE_HANDLE, attributes };
    this.#metrics = metrics;
    for (const { observations, time, personId } of readings) {
      const values = metrics.map((metric, i) =>
        encodeMapped(entryValues(metric), observations[i] ?? notMeasured(metric)),
      );
      let segment = this.#segments.find((each) => each.personId === personId);
      if (!segment) this.#segments.push((segment = { personId, entries: [] }));
      segment.entries.push(Buffer.concat([encode(absoluteTime, time), ...values]));
    }
  }

  get size(): number {
    return this.#segments.reduce((sum, { entries }) => sum + entries.length, 0);
  }

  info(): SegmentInfo {
    const elements = this.#metrics.map((metric) => ({
      objectClass: metric.objectClass,
      type: metric.attributes.type!,
      handle: metric.handle,
      valueMap: entryValues(metric),
    }));
    const entryMap = { header: EntryHeader.absolute, elements };
    return this.#segments.map(({ personId, entries }, instance) => {
      const attributes: Attributes = { instance, entryMap, personId, segmentUsage: entries.length };
      return { instance, attributes };
    });
  }

  /** A segment as the events that transfer it, or nothing if there is no such segment. */
  pieces(instance: number): SegmentData[] | undefined {
    const entries = this.#segments[instance]?.entries;
    if (!entries) return undefined;
    const count = Math.ceil(entries.length / ENTRIES_PER_PIECE);
    return Array.from({ length: count }, (_, index) => {
      const firstEntry = index * ENTRIES_PER_PIECE;
      const piece = entries.slice(firstEntry, firstEntry + ENTRIES_PER_PIECE);
      const segmentStatus =
        (index === 0 ? SegmentStatus.first : 0) | (index === count - 1 ? SegmentStatus.last : 0);
      const descriptor = { instance, firstEntry, entryCount: piece.length, segmentStatus };
      return { descriptor, entries: spanOf(Buffer.concat(piece)) };
    });
  }

  clear(instances?: number[]): void {
    for (const [instance, segment] of this.#segments.entries()) {
      if (instances?.includes(instance) ?? true) segment.entries = [];
    }
  }
}
