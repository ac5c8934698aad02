import { crc32 } from 'node:zlib';
import type { OperationOf, Operation } from '../apdu/apdu.js';
import type { Attributes } from '../apdu/attributes.js';
import {
  ActionType,
  AGENT_INITIATED,
  EventType,
  MDS_HANDLE,
  RemoteError,
  TimeCapability,
  TransferResult,
} from '../apdu/codes.js';
import * as payloads from '../apdu/payloads.js';
import { decode, EMPTY, encode, pack } from '../mder/codec.js';
import { type Span, spanOf } from '../mder/reader.js';
import { formatWallTime, parseWallTime } from '../mder/time.js';
import { AgentStore, STORE_HANDLE, type TakenReading } from './agent-store.js';
import { type DeviceDefinition, encodeMapped, objectsOf, observe } from './device-definition.js';

/** What any scripted reading may add to its values. */
export interface ReadingContext {
  /** Sends it in a multi-person report. */
  personId?: number;
  /** Its time stamp, such as `2026-03-01T08:15:00`. By default, what the device's clock shows. */
  time?: string;
}

export interface AgentEvent {
  handle: number;
  eventType: number;
  info: Span;
}

const HOUR = 3_600_000;
const FLAT_BATTERY_TIME = Date.UTC(2000, 0, 1);
const FIRST_EXTENDED_ID = 0x4000;
const NO_TIME_SYNC = 7936;

/** All of a simulated device but its association: its objects, clock and store. */
export class Instrument<Reading> {
  readonly systemId: string;
  /** Pieces of segments that the manager has asked for. */
  readonly transfers: AgentEvent[] = [];
  readonly #definition: DeviceDefinition<Reading>;
  readonly #metrics: payloads.ConfigObject[];
  readonly #store: AgentStore | undefined;
  readonly #wallTime: () => number;
  #clockError = 0;
  #wantsTime = false;

  /** @param stored Oldest first. Those with no time are an hour apart, ending an hour ago. */
  constructor(
    definition: DeviceDefinition<Reading>,
    systemId: string,
    wallTime: () => number,
    stored: readonly (Reading & ReadingContext)[],
  ) {
    this.systemId = systemId;
    this.#definition = definition;
    this.#metrics = objectsOf(definition);
    this.#wallTime = wallTime;
    const taken = stored.map((reading, index) => this.#take(reading, (stored.length - index) * HOUR));
    this.#store = taken.length > 0 ? new AgentStore(this.#metrics, taken) : undefined;
  }

  get stored(): number {
    return this.#store?.size ?? 0;
  }

  /** An extended id follows from the objects, because a manager remembers what an id stood for. */
  configuration(extended: boolean): { configId: number; objects: payloads.ConfigObject[] } {
    const objects = this.#store ? [...this.#metrics, this.#store.object] : this.#metrics;
    const standardId = extended || this.#store ? undefined : this.#definition.standardConfigId;
    const checksum = (): number => crc32(encode(payloads.configReport, { configId: 0, objects }));
    return { configId: standardId ?? FIRST_EXTENDED_ID + (checksum() % FIRST_EXTENDED_ID), objects };
  }

  resetClock(): void {
    this.#clockError = FLAT_BATTERY_TIME - this.#wallTime();
    this.#wantsTime = true;
  }

  /**
   * Takes a reading now, and gives the report that will carry it under any number.
   * @throws TypeError or RangeError for a reading that the device cannot send.
   */
  measure(reading: Reading & ReadingContext): (reportNumber: number) => AgentEvent {
    const { observations, time, personId } = this.#take(reading, 0);
    const scans = this.#metrics.flatMap(({ handle, attributes }, index) => {
      const values = observations[index];
      if (!values) return [];
      return {
        offset: 0,
        handle,
        data: spanOf(encodeMapped(attributes.valueMap!, { ...values, timeStamp: time })),
      };
    });
    const eventType = personId === undefined ? EventType.fixed : EventType.multiPersonFixed;
    const report = {
      requestId: AGENT_INITIATED,
      scans: personId === undefined ? scans : [{ personId, scans }],
    };
    const layout = payloads.SCAN_REPORTS.get(eventType)!;
    return (reportNumber) => ({
      handle: MDS_HANDLE,
      eventType,
      info: pack(layout, { ...report, reportNumber }),
    });
  }

  /** Answers a manager's request. */
  serve(request: OperationOf<'get' | 'confirmedSet' | 'confirmedAction'>, configId: number): Operation {
    const { handle } = request;
    const error = (error: number): Operation => ({ kind: 'error', error, parameter: EMPTY });
    const store = handle === STORE_HANDLE ? this.#store : undefined;
    if (handle !== MDS_HANDLE && !store) return error(RemoteError.noSuchObject);
    if (request.kind === 'get') {
      return {
        kind: 'getResult',
        handle,
        attributes: store?.object.attributes ?? this.#attributes(configId),
      };
    }
    if (request.kind === 'confirmedSet') return error(RemoteError.notAllowedByObject);
    const { actionType } = request;
    const info = store
      ? this.#storeAction(store, actionType, request.info)
      : this.#action(actionType, request.info);
    return info ? { kind: 'actionResult', handle, actionType, info } : error(RemoteError.noSuchAction);
  }

  #take(reading: Reading & ReadingContext, age: number): TakenReading {
    const wallTime = reading.time === undefined ? this.#clock() - age : parseWallTime(reading.time);
    if (Number.isNaN(wallTime)) {
      throw new RangeError(
        `A reading's time has no zone and looks like 2026-03-01T08:15:00, not "${reading.time}"`,
      );
    }
    const { personId } = reading;
    if (personId !== undefined && personId !== (personId & 0xffff)) {
      throw new RangeError(`A personId is a whole number up to 65535, not ${personId}`);
    }
    return { observations: observe(this.#definition, reading), time: formatWallTime(wallTime), personId };
  }

  #clock(): number {
    return this.#wallTime() + this.#clockError;
  }

  #attributes(configId: number): Attributes {
    const { hasClock, canBeSet, wantsSetting } = TimeCapability;
    return {
      specializations: [{ profile: this.#definition.profile, version: 1 }],
      model: { manufacturer: 'ringbus', modelNumber: this.#definition.modelNumber },
      systemId: this.systemId,
      configId,
      productionSpec: [
        { specType: 1, component: 0, value: this.systemId.slice(-8).toUpperCase() },
        { specType: 5, component: 0, value: '1.0' },
      ],
      timeInfo: {
        capabilities: hasClock | canBeSet | (this.#wantsTime ? wantsSetting : 0),
        syncProtocol: NO_TIME_SYNC,
        syncAccuracy: 0xffffffff,
        absoluteResolution: 1,
        relativeResolution: 0,
        highResolution: 0,
      },
      clock: formatWallTime(this.#clock()),
    };
  }

  #action(actionType: number, info: Span): Span | undefined {
    const time = actionType === ActionType.setTime ? decode(payloads.setTime, info).time : undefined;
    if (time === undefined) return undefined;
    this.#clockError = parseWallTime(time) - this.#wallTime();
    this.#wantsTime = false;
    return EMPTY;
  }

  #storeAction(store: AgentStore, actionType: number, info: Span): Span | undefined {
    if (actionType === ActionType.transferSegment) {
      const { instance } = decode(payloads.transferRequest, info);
      const pieces = store.pieces(instance);
      for (const piece of pieces ?? []) {
        this.transfers.push({
          handle: STORE_HANDLE,
          eventType: EventType.segmentData,
          info: pack(payloads.segmentData, piece),
        });
      }
      const { ok, empty, noSuchSegment } = TransferResult;
      return pack(payloads.transferResponse, {
        instance,
        result: !pieces ? noSuchSegment : pieces.length ? ok : empty,
      });
    }
    if (actionType !== ActionType.getSegmentInfo && actionType !== ActionType.clearSegments) return undefined;
    const selection = decode(payloads.segmentSelection, info);
    if (selection.kind === 'period') return undefined;
    const instances = selection.kind === 'listed' ? selection.instances : undefined;
    if (actionType === ActionType.getSegmentInfo) {
      return pack(
        payloads.segmentInfo,
        store.info().filter(({ instance }) => instances?.includes(instance) ?? true),
      );
    }
    store.clear(instances);
    return EMPTY;
  }
}
