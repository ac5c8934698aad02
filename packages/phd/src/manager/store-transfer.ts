import type { Attributes } from '../apdu/attributes.js';
import {
  ActionType,
  nameOf,
  SegmentStatus,
  StoreCapability,
  TICKS_PER_MILLISECOND,
  TransferResult,
} from '../apdu/codes.js';
import {
  ALL_SEGMENTS,
  type ConfigObject,
  type SegmentData,
  segmentInfo,
  type SegmentInfo,
  segmentSelection,
  transferRequest,
  transferResponse,
} from '../apdu/payloads.js';
import { decode, pack } from '../mder/codec.js';
import { Timeout } from './effects.js';
import { act, type Procedure, Refusal } from './procedures.js';

interface Segment {
  readonly attributes: Attributes;
  /** How many entries are on the bus, counted from the first with none missing. */
  entries: number;
  state: 'waiting' | 'complete' | 'failed';
}

/** A device's own timeout, but no less than the standard's for a response: devices do state zero. */
function timeoutOf(ticks: number | undefined, otherwise: number): number {
  return ticks === undefined ? otherwise : Math.max(ticks / TICKS_PER_MILLISECOND, Timeout.response);
}

/** Downloads one PM-store, and knows which of its segments can be cleared without losing a reading. */
export class StoreTransfer {
  readonly #store: ConfigObject;
  readonly #segments = new Map<number, Segment>();

  constructor(store: ConfigObject) {
    this.#store = store;
  }

  /**
   * @param report Told of each segment that fails. The others are still fetched.
   * @returns the segments that had entries and arrived whole.
   */
  *download(report: (error: unknown) => void): Procedure<number[]> {
    for (const { instance, attributes } of yield* this.#list()) {
      this.#segments.set(instance, { attributes, entries: 0, state: 'waiting' });
    }
    const downloaded = [];
    for (const [instance, segment] of this.#segments) {
      try {
        yield* this.#transfer(instance, segment);
        if (segment.entries > 0) downloaded.push(instance);
      } catch (error) {
        segment.state = 'failed';
        report(error);
      }
    }
    return downloaded;
  }

  attributesOf(instance: number): Attributes | undefined {
    return this.#segments.get(instance)?.attributes;
  }

  /** Notes a piece of a segment. `whole` says that all of its entries were published. */
  received(
    { instance, firstEntry, entryCount, segmentStatus }: SegmentData['descriptor'],
    whole: boolean,
  ): void {
    const segment = this.#segments.get(instance);
    if (segment?.state !== 'waiting') return;
    if (!whole || firstEntry > segment.entries || segmentStatus & SegmentStatus.agentAborts) {
      segment.state = 'failed';
      return;
    }
    segment.entries = Math.max(segment.entries, firstEntry + entryCount);
    if (segmentStatus & SegmentStatus.last) segment.state = 'complete';
  }

  /** @throws Refusal, unless the segments were cleared. */
  *clear(instances: readonly number[]): Procedure {
    const unread = instances.find((instance) => this.#segments.get(instance)?.state !== 'complete');
    if (unread !== undefined) throw new Refusal(`segment ${unread} has not been downloaded in full`);
    if (instances.length === 0) return;

    // The device may have stored more since the download, so it is asked again.
    const { handle, attributes } = this.#store;
    const byList = ((attributes.storeCapabilities ?? 0) & StoreCapability.clearByList) !== 0;
    for (const { instance, attributes: now } of yield* this.#list()) {
      const segment = this.#segments.get(instance);
      if (instances.includes(instance)) {
        const grown =
          (now.segmentUsage ?? 0) > segment!.entries || now.segmentEnd !== segment!.attributes.segmentEnd;
        if (grown) throw new Refusal(`segment ${instance} has readings that were not downloaded`);
      } else if (!byList && !isEmpty(now, segment)) {
        throw new Refusal(`the device can only clear all segments at once, and ${instance} was not named`);
      }
    }
    const selection = pack(
      segmentSelection,
      byList ? { kind: 'listed', instances: [...instances] } : ALL_SEGMENTS,
    );
    const timeout = timeoutOf(attributes.clearTimeout, Timeout.response);
    yield* act('clear segments', handle, ActionType.clearSegments, selection, timeout);
    for (const instance of instances) this.#segments.delete(instance);
  }

  *#list(): Procedure<SegmentInfo> {
    const all = pack(segmentSelection, ALL_SEGMENTS);
    return decode(
      segmentInfo,
      yield* act('list its segments', this.#store.handle, ActionType.getSegmentInfo, all),
    );
  }

  *#transfer(instance: number, segment: Segment): Procedure {
    const what = `send segment ${instance}`;
    const request = pack(transferRequest, { instance });
    const { result } = decode(
      transferResponse,
      yield* act(what, this.#store.handle, ActionType.transferSegment, request),
    );
    if (result === TransferResult.empty) segment.state = 'complete';
    else if (result !== TransferResult.ok) {
      throw new Refusal(`the device refused to ${what} (${nameOf(TransferResult, result)})`);
    }
    while (segment.state === 'waiting') {
      yield { timeout: timeoutOf(segment.attributes.transferTimeout, Timeout.transfer) };
    }
    if (segment.state === 'failed') throw new Refusal(`segment ${instance} did not arrive whole`);
  }
}

function isEmpty(now: Attributes, downloaded: Segment | undefined): boolean {
  if (now.segmentUsage !== undefined) return now.segmentUsage === 0;
  return downloaded?.state === 'complete' && downloaded.entries === 0;
}
