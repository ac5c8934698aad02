import { type Duration, Module, parseDuration, type Received } from 'ringbus';
import * as v from 'valibot';
import * as fields from '../config-fields.js';
import { MailboxTimer } from '../manager/mailbox-timer.js';
import { TimeZone } from '../model/time-zone.js';
import { Agent, type DeviceFault, FAULTS } from './agent.js';
import { type Cable, tcpCable, type TcpTarget } from './cable.js';
import type { DeviceDefinition } from './device-definition.js';
import { Instrument, type ReadingContext } from './instrument.js';
import { DeviceFinished, InjectFault, TakeReading } from './messages.js';
import { seeded } from './seeded.js';
import { SimulatedPort } from './simulated-provider.js';

/** Readings as written, or how many plausible ones to make up. */
export type Readings<Reading> = readonly (Reading & ReadingContext)[] | number;

export interface SimulatedDeviceConfig<Reading> {
  /** An EUI-64 in hex. By default a made-up one. */
  systemId?: string;
  /** Connects over TCP: to `host` and `port`, or with `{}` to this system's `TcpProvider`. */
  tcp?: TcpTarget;
  /** What it measures by itself, after which it releases. Without this it waits for `TakeReading`. */
  readings?: Readings<Reading>;
  /** Between those readings. The first is taken at once. Default 1 s. */
  interval?: Duration;
  /** What its PM-store holds at the start, oldest first. */
  stored?: Readings<Reading>;
  /** Fixes the plausible readings and the made-up id. Under `simulate` they follow that seed by default. */
  seed?: number;
  faults?: readonly DeviceFault[];
  /** The zone of its clock. By default the host's. */
  timeZone?: string;
  /** How long after a failure it connects again, if it has readings to hand over. Default 1 s. */
  reconnect?: Duration | false;
}

const duration = v.pipe(v.union([v.number(), v.string()]), fields.acceptedBy(parseDuration));
const script = v.array(v.looseObject({}));

/** The base of the simulated devices. Give it a `definition` to make a new kind. */
export abstract class SimulatedDevice<Reading extends object> extends Module<
  SimulatedDeviceConfig<Reading> | undefined
> {
  /** @internal Left out of the typings, so that a manifest is checked against the documented type. */
  static readonly config = v.optional(
    v.strictObject({
      systemId: v.optional(fields.eui64),
      tcp: v.optional(v.strictObject({ host: v.optional(v.string()), port: v.optional(fields.port) })),
      readings: v.optional(v.union([script, fields.count, v.literal(Infinity)])),
      interval: v.optional(duration),
      stored: v.optional(v.union([script, fields.count])),
      seed: v.optional(v.number()),
      faults: v.optional(v.array(v.picklist(FAULTS))),
      timeZone: v.optional(fields.timeZone),
      reconnect: v.optional(v.union([duration, v.literal(false)])),
    }),
  );

  protected abstract readonly definition: DeviceDefinition<Reading>;

  readonly #config = this.config ?? {};
  readonly #random = this.#config.seed === undefined ? () => this.random() : seeded(this.#config.seed);
  readonly #port = new SimulatedPort(this);
  readonly #agentTimer = new MailboxTimer(this, () => this.#agent.timeout());
  readonly #scriptTimer = new MailboxTimer(this, () => this.#followScript());
  readonly #reconnectTimer = new MailboxTimer(this, () => this.#connect());
  /** For each unconfirmed reading, the request that waits for it. */
  readonly #waiting: (Received | undefined)[] = [];
  // These two need `definition`, which a subclass sets after this class's fields.
  #instrument!: Instrument<Reading>;
  #agent!: Agent<Reading>;
  #cable: Cable | 'connecting' | undefined;
  #script: 'none' | 'running' | 'over' = 'none';
  #taken = 0;
  #confirmed = 0;
  /** Why the last connection failed, and the reason that was last logged. */
  #trouble: string | undefined;
  #loggedTrouble: string | undefined;

  override onInit(): void {
    const { systemId = this.#madeUpId(), stored = 0, readings, faults = [], timeZone } = this.#config;
    const zone = new TimeZone(timeZone);
    const inStore =
      typeof stored === 'number' ? Array.from({ length: stored }, () => this.#plausible()) : stored;
    this.#instrument = new Instrument(
      this.definition,
      systemId,
      () => zone.wallTimeAt(this.clock.date()),
      inStore,
    );
    // A mistake in the script fails the start, and not the middle of a test.
    if (typeof readings === 'object') for (const reading of readings) this.#instrument.measure(reading);
    this.#agent = new Agent(this.#instrument, {
      send: (bytes) => typeof this.#cable === 'object' && this.#cable.write(bytes),
      setTimer: (after) => this.#agentTimer.set(after),
      confirmed: () => this.#onConfirmed(),
      ended: (error) => this.#onEnded(error),
    });
    for (const fault of faults) this.#agent.inject(fault);

    this.on(InjectFault, ({ fault }) => this.#agent.inject(v.parse(v.picklist(FAULTS), fault)));
    this.on(TakeReading, (reading, received) => {
      try {
        this.#measure((reading as Reading | undefined) ?? this.#plausible(), received);
      } catch (error) {
        return this.reject(error, received);
      }
      this.#connect();
    });
  }

  override onSystemReady(): void {
    if (this.#config.readings !== undefined) this.#script = 'running';
    this.#followScript();
    this.#connect();
  }

  #plausible(): Reading {
    return this.definition.plausible(this.#random);
  }

  #madeUpId(): string {
    const digits = Array.from({ length: 14 }, () => Math.floor(this.#random() * 16).toString(16));
    return `02${digits.join('')}`;
  }

  #measure(reading: Reading, received?: Received): void {
    this.#agent.measure(reading);
    this.#waiting.push(received);
  }

  #followScript(): void {
    if (this.#script !== 'running') return;
    const { readings = 0, interval = '1s' } = this.#config;
    const total = typeof readings === 'number' ? readings : readings.length;
    if (this.#taken < total)
      this.#measure(typeof readings === 'number' ? this.#plausible() : readings[this.#taken]!);
    if (++this.#taken < total) this.#scriptTimer.set(interval);
    else this.#agent.finish();
  }

  #connect(): void {
    if (this.#cable !== undefined || this.signal.aborted) return;
    this.#cable = 'connecting';
    // Not when it failed: a shutdown can close the manager's end before the device has heard of it.
    if (this.#trouble !== undefined && this.#trouble !== this.#loggedTrouble)
      this.log.warn(`Connecting again after a failure: ${this.#trouble}`);
    this.#loggedTrouble = this.#trouble;
    const { tcp } = this.#config;
    this.spawn(async () => {
      let cable: Cable;
      try {
        cable = await (tcp
          ? tcpCable(this, tcp)
          : this.#port.plug(this.#instrument.systemId, this.definition.profile));
      } catch (error) {
        return this.#onEnded(error as Error);
      }
      this.#cable = cable;
      cable.listen(
        (apdu) => this.#cable === cable && this.#agent.receive(apdu),
        (error = new Error('the manager closed the connection')) =>
          this.#cable === cable && this.#onEnded(error),
      );
      this.#agent.connected();
    });
  }

  #onConfirmed(): void {
    this.#confirmed++;
    const received = this.#waiting.shift();
    if (received) this.respond(TakeReading.reply, undefined, received);
  }

  #onEnded(error: Error | undefined): void {
    const cable = this.#cable;
    this.#cable = undefined;
    this.#agent.disconnected();
    if (this.signal.aborted) return;
    if (typeof cable === 'object') cable.close();

    const { reconnect = '1s', readings = 0 } = this.#config;
    const toTake =
      this.#script === 'running' && this.#taken < (typeof readings === 'number' ? readings : readings.length);
    const hasMore =
      toTake || this.#agent.unconfirmed > 0 || (error !== undefined && this.#instrument.stored > 0);
    if (!hasMore || reconnect === false)
      return this.#finish(hasMore ? (error ?? new Error('the manager released it early')) : undefined);
    this.#trouble = error?.message;
    this.#reconnectTimer.set(reconnect);
  }

  #finish(error: Error | undefined): void {
    for (const [index, received] of this.#waiting.entries()) {
      if (received) this.reject(error, received);
      this.#waiting[index] = undefined;
    }
    if (this.#script !== 'running') return;
    this.#script = 'over';
    const { systemId, stored } = this.#instrument;
    this.broadcast(DeviceFinished, {
      systemId,
      confirmed: this.#confirmed,
      stored,
      ...(error && { error: error.message }),
    });
  }
}
