import { encodeOperation, Offset, type Operation, type OperationOf } from '../apdu/apdu.js';
import type { Attributes } from '../apdu/attributes.js';
import {
  ActionType,
  EventType,
  MDS_HANDLE,
  ObjectClass,
  RemoteError,
  SegmentStatus,
  TimeCapability,
} from '../apdu/codes.js';
import {
  type ConfigObject,
  SCAN_REPORTS,
  segmentData,
  segmentDescriptor,
  setTime,
} from '../apdu/payloads.js';
import { decode, EMPTY, pack } from '../mder/codec.js';
import { DecodeError, hex16 } from '../mder/decode-error.js';
import type { Span } from '../mder/reader.js';
import { baseOffsetTime, formatWallTime } from '../mder/time.js';
import { describeDevice } from '../model/device-description.js';
import { DeviceModel, type Findings } from '../model/device-model.js';
import type { TimeZone } from '../model/time-zone.js';
import { type Effect, Timeout } from './effects.js';
import { act, type Answer, ask, type Procedure, Procedures, Refusal } from './procedures.js';
import { StoreTransfer } from './store-transfer.js';

export type EventReport = OperationOf<'event' | 'confirmedEvent'>;

export interface SessionOptions {
  readonly timeZone: TimeZone;
  readonly downloadStored: boolean;
  /** Epoch milliseconds. */
  readonly now: () => number;
}

/** The Operating state: reads a configured device's reports and leads the conversations with it. */
export class Session {
  readonly systemId: string;
  readonly #model: DeviceModel;
  readonly #options: SessionOptions;
  readonly #emit: (effect: Effect) => void;
  readonly #procedures: Procedures;
  readonly #stores = new Map<number, StoreTransfer>();
  readonly #openTickets = new Set<number>();
  #attributes: Attributes = {};
  #clockWasSet = false;
  #hasSkipped = false;

  constructor(
    systemId: string,
    objects: ConfigObject[],
    options: SessionOptions,
    emit: (effect: Effect) => void,
  ) {
    this.systemId = systemId;
    this.#model = new DeviceModel(systemId, objects);
    this.#options = options;
    this.#emit = emit;
    this.#procedures = new Procedures(emit, (error) => this.#report(error));
  }

  start(): void {
    this.#procedures.add(this.#askForAttributes());
    for (const { handle } of this.#model.objectsOf(
      ObjectClass.episodicScanner,
      ObjectClass.periodicScanner,
    )) {
      this.#procedures.add(this.#enable(handle));
    }
    if (!this.#options.downloadStored) return;
    for (const store of this.#model.objectsOf(ObjectClass.store)) this.#procedures.add(this.#download(store));
  }

  /** @throws DecodeError, before it has published anything. */
  onEvent(invokeId: number, event: EventReport): void {
    const reply =
      event.eventType === EventType.segmentData ? this.#onSegmentData(event) : this.#onScanReport(event);
    if (reply.kind === 'error' || event.kind === 'confirmedEvent') {
      this.#emit({ kind: 'send', apdu: encodeOperation(invokeId, reply) });
    }
    if (event.eventType === EventType.segmentData) this.#procedures.wake();
  }

  onAnswer(invokeId: number, answer: Answer): void {
    // Attributes are welcome however late they come.
    const describes = answer.kind === 'getResult' && answer.handle === MDS_HANDLE;
    if (describes) this.#describe(answer.attributes);
    if (!this.#procedures.answer(invokeId, answer) && !describes) {
      this.#report(new DecodeError(`ignored an answer (${answer.kind}) to no open request`, Offset.invokeId));
    }
  }

  /** @returns whether the association can go on. */
  onTimeout(): boolean {
    return this.#procedures.timeout();
  }

  clear(ticket: number, store: number, segments: readonly number[]): void {
    this.#openTickets.add(ticket);
    this.#procedures.add(this.#clear(ticket, store, segments));
  }

  end(): void {
    for (const ticket of this.#openTickets) this.#settle(ticket, 'the association ended first');
  }

  #onScanReport(event: EventReport): Operation {
    const { handle, eventType, info } = event;
    const layout = SCAN_REPORTS.get(eventType);
    if (!layout) {
      const problem = new DecodeError(`unknown event type ${hex16(eventType)}`, Offset.eventType);
      return this.#refuse(RemoteError.noSuchAction, problem);
    }
    const findings = this.#model.readReport(decode(layout, info), handle, info.end - info.start);
    // With nothing understood, a confirmation would only make the device forget its readings.
    if (findings.skipped && findings.measurements.length === 0) {
      return this.#refuse(RemoteError.noSuchObject, findings.skipped);
    }
    this.#publish(findings);
    return confirmation(event, EMPTY);
  }

  #onSegmentData(event: EventReport): Operation {
    const data = decode(segmentData, event.info);
    const { descriptor } = data;
    const store = this.#stores.get(event.handle);
    let whole = false;
    try {
      const segment = store?.attributesOf(descriptor.instance);
      if (!segment)
        throw new DecodeError(`segment ${descriptor.instance} was not asked for`, event.info.start);
      this.#publish(this.#model.readEntries(data, event.handle, segment));
      whole = true;
    } catch (error) {
      this.#report(error);
    }
    store?.received(descriptor, whole);
    const position = descriptor.segmentStatus & (SegmentStatus.first | SegmentStatus.last);
    const segmentStatus = position | (whole ? SegmentStatus.managerConfirms : SegmentStatus.managerAborts);
    return confirmation(event, pack(segmentDescriptor, { ...descriptor, segmentStatus }));
  }

  #publish({ measurements, skipped }: Findings): void {
    const receivedAt = this.#options.now();
    for (const measurement of measurements) {
      measurement.receivedAt = receivedAt;
      this.#emit({ kind: 'measured', measurement });
    }
    // A device with this quirk has it in every report.
    if (skipped && !this.#hasSkipped) this.#report(skipped);
    if (skipped) this.#hasSkipped = true;
  }

  #describe(attributes: Attributes): void {
    this.#attributes = attributes;
    this.#emit({
      kind: 'described',
      description: describeDevice(this.systemId, attributes, this.#options.now()),
    });
    if (this.#clockWasSet || !((attributes.timeInfo?.capabilities ?? 0) & TimeCapability.wantsSetting))
      return;
    this.#clockWasSet = true;
    this.#procedures.addNext(this.#setClock());
  }

  *#askForAttributes(): Procedure {
    yield {
      request: { kind: 'get', handle: MDS_HANDLE, attributeIds: [] },
      timeout: Timeout.attributes,
      optional: true,
    };
  }

  *#setClock(): Procedure {
    const { timeZone, now } = this.#options;
    const instant = now();
    const time = formatWallTime(timeZone.wallTimeAt(instant));
    const attributes = { ...this.#attributes };
    if ((attributes.timeInfo?.capabilities ?? 0) & TimeCapability.baseOffset) {
      attributes.baseOffsetClock = { time, utcOffset: timeZone.offsetAt(instant) };
      const info = pack(baseOffsetTime, attributes.baseOffsetClock);
      yield* act('set its clock', MDS_HANDLE, ActionType.setBaseOffsetTime, info);
    } else {
      attributes.clock = time;
      yield* act(
        'set its clock',
        MDS_HANDLE,
        ActionType.setTime,
        pack(setTime, { time, accuracy: { value: 0 } }),
      );
    }
    // Said at once, so that no later reading is judged by the clock as it was.
    this.#emit({ kind: 'described', description: describeDevice(this.systemId, attributes, instant) });
  }

  *#enable(scanner: number): Procedure {
    const changes = [{ operator: 0, attribute: { operationalState: 1 } }];
    yield* ask(`enable scanner ${scanner}`, { kind: 'confirmedSet', handle: scanner, changes });
  }

  *#download(object: ConfigObject): Procedure {
    const store = new StoreTransfer(object);
    this.#stores.set(object.handle, store);
    const segments = yield* store.download((error) => this.#report(error));
    this.#emit({ kind: 'downloaded', segments: { systemId: this.systemId, store: object.handle, segments } });
  }

  *#clear(ticket: number, handle: number, segments: readonly number[]): Procedure {
    try {
      const store = this.#stores.get(handle);
      if (!store) throw new Refusal(`store ${handle} has not been downloaded`);
      yield* store.clear(segments);
      this.#settle(ticket);
    } catch (error) {
      this.#settle(ticket, deviceFault(error).message);
    }
  }

  #settle(ticket: number, refusal?: string): void {
    this.#openTickets.delete(ticket);
    this.#emit({ kind: 'cleared', ticket, refusal });
  }

  #refuse(error: number, problem: DecodeError): Operation {
    this.#report(problem);
    return { kind: 'error', error, parameter: EMPTY };
  }

  #report(error: unknown): void {
    const { message, offset } = deviceFault(error);
    this.#emit({ kind: 'error', systemId: this.systemId, message, offset });
  }
}

export function confirmation({ handle, eventTime, eventType }: EventReport, info: Span): Operation {
  return { kind: 'eventResult', handle, eventTime, eventType, info };
}

/** Any other error is a bug here, and must not pass as the device's fault. */
function deviceFault(error: unknown): { message: string; offset?: number } {
  if (error instanceof DecodeError || error instanceof Refusal) return error;
  throw error;
}
