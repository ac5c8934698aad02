import {
  type Apdu,
  type ApduOf,
  associationInfo,
  decodeApdu,
  encodeApdu,
  encodeOperation,
  type Operation,
  PLAIN_ASSOCIATION,
  refusalOf,
} from '../apdu/apdu.js';
import {
  AbortReason,
  ASSOCIATION_VERSION,
  AssociationResult,
  ConfigResult,
  EventType,
  MDS_HANDLE,
  nameOf,
  PROTOCOL_20601,
  ReleaseReason,
  SegmentStatus,
  SystemType,
} from '../apdu/codes.js';
import { configReport, configResponse, segmentDescriptor } from '../apdu/payloads.js';
import { decode, pack } from '../mder/codec.js';
import { DecodeError } from '../mder/decode-error.js';
import { NO_RELATIVE_TIME } from '../mder/time.js';
import type { AgentEvent, Instrument, ReadingContext } from './instrument.js';

export const FAULTS = [
  'silence',
  'no-attributes',
  'disconnect-mid-report',
  'malformed-apdu',
  'unknown-configuration',
  'wrong-clock',
] as const;

/**
 * - `silence`: after its association request it neither sends nor hears anything.
 * - `no-attributes`: it leaves the manager's request for its attributes unanswered.
 * - `disconnect-mid-report`: its next report stops half way, and the connection drops.
 * - `malformed-apdu`: its next report has a wrong length field. It sends the reading again when rejected.
 * - `unknown-configuration`: it names a configuration that is not standard, and has to describe it.
 * - `wrong-clock`: its clock goes back to the year 2000, and it asks to have it set.
 */
export type DeviceFault = (typeof FAULTS)[number];

/** What an agent needs of the world. */
export interface AgentHost {
  send(bytes: Uint8Array): void;
  /** Sets the one timer, or stops it. */
  setTimer(after?: number): void;
  /** The association is over, by agreement if there is no error. The host drops the connection. */
  ended(error?: Error): void;
  /** The manager has confirmed the oldest reading. */
  confirmed(): void;
}

const Timeout = { association: 10_000, configuration: 10_000, response: 3_000, storeIdle: 5_000 } as const;
const SCAN_LIST_LENGTH_OFFSET = 28;

/** The device's side of IEEE 11073-20601. Like a real one, it keeps each reading until it is confirmed. */
export class Agent<Reading> {
  readonly #instrument: Instrument<Reading>;
  readonly #host: AgentHost;
  readonly #faults = new Set<DeviceFault>();
  readonly #unconfirmed: ((reportNumber: number) => AgentEvent)[] = [];
  #state: 'unassociated' | 'associating' | 'waiting for approval' | 'operating' | 'disassociating' =
    'unassociated';
  /** The event that awaits its confirmation. */
  #open: { eventType: number; spoiled: boolean } | undefined;
  #configId = 0;
  #invokeId = 0;
  #reportNumber = 0;
  #finishing = false;

  constructor(instrument: Instrument<Reading>, host: AgentHost) {
    this.#instrument = instrument;
    this.#host = host;
  }

  get unconfirmed(): number {
    return this.#unconfirmed.length;
  }

  inject(fault: DeviceFault): void {
    if (fault === 'wrong-clock') this.#instrument.resetClock();
    else this.#faults.add(fault);
  }

  measure(reading: Reading & ReadingContext): void {
    this.#unconfirmed.push(this.#instrument.measure(reading));
    this.#proceed();
  }

  /** From now on it releases the association whenever it has nothing left to hand over. */
  finish(): void {
    this.#finishing = true;
    this.#proceed();
  }

  connected(): void {
    const { systemId } = this.#instrument;
    this.#configId = this.#configuration().configId;
    this.#reportNumber = 0;
    this.#state = 'associating';
    const own = {
      systemType: SystemType.agent,
      systemId,
      configId: this.#configId,
      dataRequestFlags: 1,
      agentInitiatedCount: 1,
    };
    const protocols = [
      { protocolId: PROTOCOL_20601, info: pack(associationInfo, { ...PLAIN_ASSOCIATION, ...own }) },
    ];
    this.#host.send(encodeApdu({ kind: 'aarq', associationVersion: ASSOCIATION_VERSION, protocols }));
    if (!this.#faults.has('silence')) this.#host.setTimer(Timeout.association);
  }

  disconnected(): void {
    this.#state = 'unassociated';
    this.#open = undefined;
    this.#instrument.transfers.length = 0;
    this.#host.setTimer();
  }

  receive(bytes: Uint8Array): void {
    if (this.#state === 'unassociated' || this.#faults.has('silence')) return;
    try {
      this.#onApdu(decodeApdu(bytes));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const refusal = refusalOf(bytes, error);
      this.#send(refusal);
      if (refusal.kind === 'abrt') this.#end(error);
    }
    this.#proceed();
  }

  timeout(): void {
    if (this.#faults.has('silence')) return;
    if (this.#state === 'operating' && !this.#open) this.#release(ReleaseReason.normal);
    else
      this.#abort(
        `the manager did not answer in time while the device was ${this.#state}`,
        AbortReason.responseTimeout,
      );
  }

  #onApdu(apdu: Apdu): void {
    const state = this.#state;
    if (apdu.kind === 'abrt') {
      this.#end(new Error(`the manager aborted (${nameOf(AbortReason, apdu.reason)})`));
    } else if (apdu.kind === 'aare' && state === 'associating') {
      this.#onAssociationResult(apdu.result);
    } else if (apdu.kind === 'prst' && state !== 'associating') {
      if (state !== 'disassociating') this.#onOperation(apdu);
    } else if (apdu.kind === 'rlrq' && state !== 'associating') {
      this.#send({ kind: 'rlre', reason: ReleaseReason.normal });
      if (state !== 'disassociating') this.#end();
    } else if (apdu.kind === 'rlre' && state === 'disassociating') {
      this.#end();
    } else {
      this.#abort(`unexpected ${apdu.kind.toUpperCase()} while the device was ${state}`);
    }
  }

  #onAssociationResult(result: number): void {
    if (result === AssociationResult.accepted) {
      this.#state = 'operating';
    } else if (result === AssociationResult.acceptedUnknownConfiguration) {
      this.#state = 'waiting for approval';
      const info = pack(configReport, { ...this.#configuration(), configId: this.#configId });
      this.#sendEvent({ handle: MDS_HANDLE, eventType: EventType.configuration, info });
    } else {
      this.#end(new Error(`the manager rejected the association (${nameOf(AssociationResult, result)})`));
    }
  }

  #onOperation({ invokeId, operation }: ApduOf<'prst'>): void {
    if (operation.kind === 'get' && this.#faults.has('no-attributes')) return;
    if (
      operation.kind === 'get' ||
      operation.kind === 'confirmedSet' ||
      operation.kind === 'confirmedAction'
    ) {
      this.#host.send(encodeOperation(invokeId, this.#instrument.serve(operation, this.#configId)));
    } else if (this.#open && invokeId === this.#invokeId) {
      this.#onReply(this.#open, operation);
    }
  }

  #onReply({ eventType, spoiled }: { eventType: number; spoiled: boolean }, reply: Operation): void {
    this.#open = undefined;
    if (reply.kind !== 'eventResult') {
      if (!spoiled) this.#abort(`the manager refused a report (${reply.kind})`);
    } else if (eventType === EventType.configuration) {
      if (decode(configResponse, reply.info).result === ConfigResult.accepted) this.#state = 'operating';
      else this.#release(ReleaseReason.noMoreConfigurations);
    } else if (eventType === EventType.segmentData) {
      const { segmentStatus } = decode(segmentDescriptor, reply.info);
      if (segmentStatus & SegmentStatus.managerAborts) this.#instrument.transfers.length = 0;
    } else {
      this.#unconfirmed.shift();
      this.#host.confirmed();
    }
  }

  #proceed(): void {
    if (this.#state !== 'operating' || this.#open || this.#faults.has('silence')) return;
    const event = this.#instrument.transfers.shift() ?? this.#unconfirmed[0]?.(this.#reportNumber++ & 0xffff);
    if (event) this.#sendEvent(event);
    else if (!this.#finishing) this.#host.setTimer();
    // Only the manager knows whether it will fetch or clear the store, so it is given a while.
    else if (this.#instrument.stored > 0) this.#host.setTimer(Timeout.storeIdle);
    else this.#release(ReleaseReason.normal);
  }

  #sendEvent(event: AgentEvent): void {
    const { eventType } = event;
    const isConfiguration = eventType === EventType.configuration;
    this.#invokeId = (this.#invokeId + 1) & 0xffff;
    const apdu = encodeOperation(this.#invokeId, {
      kind: 'confirmedEvent',
      eventTime: NO_RELATIVE_TIME,
      ...event,
    });
    if (!isConfiguration && this.#faults.delete('disconnect-mid-report')) {
      this.#host.send(apdu.subarray(0, apdu.length >> 1));
      return this.#end(new Error('the device dropped the connection in mid-report'));
    }
    const spoiled = event.handle === MDS_HANDLE && !isConfiguration && this.#faults.delete('malformed-apdu');
    if (spoiled) apdu[SCAN_LIST_LENGTH_OFFSET] = 0x7f;
    this.#open = { eventType, spoiled };
    this.#host.send(apdu);
    this.#host.setTimer(isConfiguration ? Timeout.configuration : Timeout.response);
  }

  #configuration(): ReturnType<Instrument<Reading>['configuration']> {
    return this.#instrument.configuration(this.#faults.has('unknown-configuration'));
  }

  #release(reason: number): void {
    this.#state = 'disassociating';
    this.#send({ kind: 'rlrq', reason });
    this.#host.setTimer(Timeout.response);
  }

  #abort(why: string, reason: number = AbortReason.undefined): void {
    this.#send({ kind: 'abrt', reason });
    this.#end(new Error(why));
  }

  #end(error?: Error): void {
    this.disconnected();
    this.#host.ended(error);
  }

  #send(apdu: Apdu): void {
    this.#host.send(encodeApdu(apdu));
  }
}
