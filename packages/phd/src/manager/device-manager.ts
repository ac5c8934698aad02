import { BusError, type Received } from 'ringbus';
import * as v from 'valibot';
import * as fields from '../config-fields.js';
import { DEFAULT_GATEWAY_ID } from '../model/gateway-id.js';
import { TimeZone } from '../model/time-zone.js';
import { withoutBlanks } from '../model/without-blanks.js';
import { DeviceProfile } from '../nomenclature/profiles.js';
import { PersonalHealthDeviceHandler } from '../pal/handler.js';
import type { VirtualPHD } from '../pal/virtual-phd.js';
import { toWire } from '../pal/wire.js';
import { Association, type AssociationOptions } from './association.js';
import { ConfigurationCache } from './configuration-cache.js';
import type { Effect } from './effects.js';
import { MailboxTimer } from './mailbox-timer.js';
import {
  ClearSegments,
  DeviceAssociated,
  DeviceDescribed,
  DeviceError,
  DeviceReleased,
  Measurement,
  ReleaseDevice,
  SegmentsDownloaded,
} from './messages.js';

export interface DeviceManagerConfig {
  /** The `DeviceProfile` codes that it takes. By default all of them. */
  datatypes?: readonly number[];
  /** The gateway's own EUI-64, in hex. */
  systemId?: string;
  /** The zone whose wall time a device's clock is set to, when it asks. By default the host's. */
  timeZone?: string;
  /** Whether it downloads PM-stores at each association. Default true. */
  downloadStored?: boolean;
  /** How many extended configurations it remembers. Default 1,024. */
  maxConfigurations?: number;
}

const GOING_DOWN = 'the manager is going down';

interface Connection {
  readonly device: VirtualPHD;
  readonly association: Association;
  readonly timer: MailboxTimer;
}

/** The IEEE 11073-20601 manager. It takes devices from the providers and broadcasts what they measure. */
export class DeviceManager extends PersonalHealthDeviceHandler<DeviceManagerConfig | undefined> {
  /** @internal */
  static readonly config = v.optional(
    v.strictObject({
      datatypes: v.optional(fields.datatypes),
      systemId: v.optional(fields.eui64),
      timeZone: v.optional(fields.timeZone),
      downloadStored: v.optional(v.boolean()),
      maxConfigurations: v.optional(fields.count),
    }),
  );

  readonly #options: AssociationOptions = {
    systemId: this.config?.systemId ?? DEFAULT_GATEWAY_ID,
    configurations: new ConfigurationCache(this.config?.maxConfigurations ?? 1024),
    timeZone: new TimeZone(this.config?.timeZone),
    downloadStored: this.config?.downloadStored ?? true,
    now: () => this.clock.date(),
  };
  readonly #connections = new Map<VirtualPHD, Connection>();
  /** By system id. A device that comes back before its old connection has timed out replaces it here. */
  readonly #associated = new Map<string, Connection>();
  readonly #clearings = new Map<number, Received>();
  #lastTicket = 0;

  override onInit(): void {
    this.on(ReleaseDevice, ({ systemId }) => {
      const connection = this.#associated.get(systemId);
      return connection && this.#carryOut(connection, connection.association.release());
    });
    this.on(ClearSegments, ({ systemId, store, segments }, received) => {
      const connection = this.#associated.get(systemId);
      const ticket = ++this.#lastTicket;
      this.#clearings.set(ticket, received);
      if (this.signal.aborted) return this.#settleClearing(ticket, GOING_DOWN);
      if (!connection)
        return this.#settleClearing(ticket, `device ${systemId} is not associated with this manager`);
      return this.#carryOut(connection, connection.association.clear(ticket, store, segments));
    });
    // From then on nothing is sent to a device, so waiting for its answers would only hold up the shutdown.
    this.signal.addEventListener('abort', () =>
      this.enqueue(() => {
        for (const ticket of this.#clearings.keys()) this.#settleClearing(ticket, GOING_DOWN);
      }),
    );
    for (const datatype of this.config?.datatypes ?? Object.values(DeviceProfile))
      this.registerDatatype(datatype);
  }

  protected connectIndication(device: VirtualPHD): void | Promise<void> {
    const association = new Association(this.#options);
    const timer = new MailboxTimer(
      this,
      () => this.signal.aborted || this.#carryOut(connection, association.timeout()),
    );
    const connection: Connection = { device, association, timer };
    this.#connections.set(device, connection);
    return this.#carryOut(connection, association.connected());
  }

  protected apduReceived(device: VirtualPHD, apdu: Uint8Array): void | Promise<void> {
    const connection = this.#connections.get(device)!;
    return this.#carryOut(connection, connection.association.receive(apdu));
  }

  protected disconnectIndication(device: VirtualPHD, error?: Error): void | Promise<void> {
    const connection = this.#connections.get(device)!;
    this.#connections.delete(device);
    return this.#carryOut(connection, connection.association.disconnected(error));
  }

  /**
   * While a listener is behind, this holds the mailbox. The pressure then reaches the providers and the
   * devices, which keep what is not confirmed.
   */
  #carryOut(connection: Connection, effects: Effect[], from = 0): void | Promise<void> {
    for (let index = from; index < effects.length; index++) {
      if (this.#apply(connection, effects[index]!) !== false || this.signal.aborted) continue;
      const resume = (): void | Promise<void> => this.#carryOut(connection, effects, index + 1);
      return this.drained().then(resume, resume);
    }
  }

  /** @returns false when the manager should pause. */
  #apply(connection: Connection, effect: Effect): boolean | void {
    const { device, timer } = connection;
    const { transport, address } = device;
    switch (effect.kind) {
      case 'measured':
        return this.broadcast(Measurement, effect.measurement);
      case 'send':
        // What is broadcast during shutdown may find its listeners gone, so the device has to keep it.
        return this.signal.aborted || this.sendApduPrimary(device, effect.apdu);
      case 'timer':
        return timer.set(effect.after);
      case 'disconnect':
        return this.disconnect(device);
      case 'associated': {
        const { systemId, configId } = effect;
        this.#associated.set(systemId, connection);
        return this.broadcast(DeviceAssociated, { systemId, configId, transport, address });
      }
      case 'described':
        return this.broadcast(DeviceDescribed, effect.description);
      case 'downloaded':
        return this.broadcast(SegmentsDownloaded, effect.segments);
      case 'cleared':
        return this.#settleClearing(effect.ticket, effect.refusal);
      case 'released': {
        const { systemId, reason, error } = effect;
        if (this.#associated.get(systemId) === connection) this.#associated.delete(systemId);
        return this.broadcast(
          DeviceReleased,
          withoutBlanks({ systemId, reason, error, errorCode: toWire(error)?.code }),
        );
      }
      case 'error': {
        const { systemId, message, offset } = effect;
        this.log.warn(`Device ${systemId ?? device.identity} on ${transport}: ${message}`);
        return this.broadcast(DeviceError, {
          transport,
          address,
          message,
          ...withoutBlanks({ systemId, offset }),
        });
      }
    }
  }

  #settleClearing(ticket: number, refusal: string | undefined): void {
    const received = this.#clearings.get(ticket);
    if (!received) return;
    this.#clearings.delete(ticket);
    if (refusal === undefined) this.respond(ClearSegments.reply, undefined, received);
    else this.reject(new BusError('NOT_CLEARED', `The segments were not cleared: ${refusal}`), received);
  }
}
