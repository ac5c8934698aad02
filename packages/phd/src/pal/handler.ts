import { type Address, Module, ModuleDown } from 'ringbus';
import { datatypeOf, type VirtualPHD } from './virtual-phd.js';
import {
  ApduDown,
  ApduUp,
  Datatypes,
  Disconnect,
  Disconnected,
  fromWire,
  HalfClosed,
  Offer,
  ProviderStarted,
  rollCall,
  sendLast,
  toWire,
} from './wire.js';

interface Route {
  readonly provider: Address;
  readonly link: number;
}

/**
 * The protocol side of the PAL pair: it takes devices from any `PersonalHealthDeviceProvider`, in any thread.
 * The indications run in the mailbox like handlers, so they may be async, and a throw is a crash.
 */
export abstract class PersonalHealthDeviceHandler<Config = undefined> extends Module<Config> {
  /** With the function that stops answering each one's roll call. */
  readonly #datatypes = new Map<number | 'any', () => void>();
  readonly #devices = new Map<Address, Map<number, VirtualPHD>>();
  /** A device leaves this as soon as it is told to disconnect, and `#devices` only when it has. */
  readonly #routes = new Map<VirtualPHD, Route>();

  constructor() {
    super();
    this.on(ProviderStarted, () => this.#datatypes.size > 0 && this.#announce());
    this.on(Offer, ({ link, device }, received) => {
      const wanted = device.datatypes.length === 0 ? ['any' as const] : device.datatypes;
      const accepted = !this.signal.aborted && wanted.some((datatype) => this.#datatypes.has(datatype));
      this.respond(Offer.reply, { accepted }, received);
      return accepted && this.#connect({ provider: received.sender, link }, { ...device });
    });
    this.on(ApduUp, ({ link, apdu, reliable }, { sender }) => {
      const device = this.#devices.get(sender)?.get(link);
      return device && this.apduReceived(device, apdu, reliable);
    });
    this.on(HalfClosed, ({ link }, { sender }) => {
      const device = this.#devices.get(sender)?.get(link);
      if (device) this.#disconnect(device, undefined);
    });
    this.on(Disconnected, ({ link, error }, { sender }) => this.#forget(sender, link, fromWire(error)));
    this.on(ModuleDown, ({ address, name, reason }) => {
      const error =
        reason === 'stopped' ? undefined : new Error(`The provider ${name} has ended (${reason})`);
      return this.#devices.has(address) && this.#forgetAll(address, error);
    });
  }

  /** A device of a registered datatype has connected, and is this handler's alone. */
  protected abstract connectIndication(device: VirtualPHD): void | Promise<void>;

  /** One whole APDU, in the order that the device sent them. */
  protected abstract apduReceived(
    device: VirtualPHD,
    apdu: Uint8Array,
    reliableTransport: boolean,
  ): void | Promise<void>;

  /** The last call for a device, exactly once. `error` says why, if its transport or provider failed. */
  protected abstract disconnectIndication(device: VirtualPHD, error?: Error): void | Promise<void>;

  /**
   * Asks for devices of a `DeviceProfile` code.
   * @throws RangeError for anything else.
   */
  protected registerDatatype(datatype: number): void {
    const term = datatypeOf(datatype);
    if (this.#datatypes.has(term)) return;
    for (const key of [term, 'any'] as const) {
      if (!this.#datatypes.has(key))
        this.#datatypes.set(
          key,
          this.serve(rollCall(key), () => undefined),
        );
    }
    this.#announce();
  }

  /** Stops new connections of a datatype. Devices that are connected stay so. */
  protected unregisterDatatype(datatype: number): void {
    const withdraw = (key: number | 'any'): boolean => (
      this.#datatypes.get(key)?.(),
      this.#datatypes.delete(key)
    );
    if (!withdraw(datatypeOf(datatype))) return;
    if (this.#datatypes.size === 1) withdraw('any');
    this.#announce();
  }

  /** Sends an APDU on the reliable channel. It never throws: a device that cannot take it is disconnected. */
  protected sendApduPrimary(device: VirtualPHD, apdu: Uint8Array): void {
    const route = this.#routes.get(device);
    if (!route) return;
    try {
      if (!(apdu instanceof Uint8Array)) throw new TypeError('An APDU must be a Uint8Array or a Buffer');
      this.send(ApduDown, { link: route.link, apdu }, route.provider);
    } catch (error) {
      this.#disconnect(device, error);
    }
  }

  /** Ends a connection after what was sent on it. A `disconnectIndication` answers, unless one already came. */
  protected disconnect(device: VirtualPHD): void {
    this.#disconnect(device, undefined);
  }

  #announce(): void {
    this.broadcast(Datatypes, { datatypes: [...this.#datatypes.keys()].filter((key) => key !== 'any') });
  }

  #connect(route: Route, device: VirtualPHD): void | Promise<void> {
    let devices = this.#devices.get(route.provider);
    if (!devices) {
      this.#devices.set(route.provider, (devices = new Map<number, VirtualPHD>()));
      this.watch(route.provider);
    }
    devices.set(route.link, device);
    this.#routes.set(device, route);
    return this.connectIndication(device);
  }

  #disconnect(device: VirtualPHD, error: unknown): void {
    const route = this.#routes.get(device);
    if (!route) return;
    this.#routes.delete(device);
    sendLast(this, Disconnect, { link: route.link, error: toWire(error) }, route.provider);
  }

  #forget(provider: Address, link: number, error: Error | undefined): void | Promise<void> {
    const devices = this.#devices.get(provider);
    const device = devices?.get(link);
    if (!devices || !device) return;
    devices.delete(link);
    this.#routes.delete(device);
    return this.disconnectIndication(device, error);
  }

  async #forgetAll(provider: Address, error: Error | undefined): Promise<void> {
    const devices = [...(this.#devices.get(provider)?.values() ?? [])];
    this.#devices.delete(provider);
    // All routes go first, or one indication could send to another device of the provider that has ended.
    for (const device of devices) this.#routes.delete(device);
    for (const device of devices) await this.disconnectIndication(device, error);
  }
}
