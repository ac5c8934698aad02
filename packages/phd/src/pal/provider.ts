import { type Address, BusError, Module, ModuleDown } from 'ringbus';
import { HandlerTable } from './handler-table.js';
import { datatypeOf, type VirtualPHD } from './virtual-phd.js';
import {
  ApduDown,
  ApduUp,
  Datatypes,
  Disconnect,
  Disconnected,
  HalfClosed,
  Offer,
  ProviderStarted,
  rollCall,
  sendLast,
  toWire,
  type WireError,
} from './wire.js';

/** How many APDUs a device may send before a handler has taken it. */
const MAX_EARLY_APDUS = 1024;

interface Link {
  readonly id: number;
  readonly device: VirtualPHD;
  handler?: Address;
  /** What came while a handler was being found. */
  readonly early: { apdu: Uint8Array; reliable: boolean }[];
  state: 'open' | 'closing' | 'closed';
  error?: WireError;
}

/**
 * The transport side of the PAL pair, and the mirror of `PersonalHealthDeviceHandler`: it implements what a
 * handler calls, and calls what a handler implements.
 */
export abstract class PersonalHealthDeviceProvider<Config = undefined> extends Module<Config> {
  readonly #handlers = new HandlerTable<Address>();
  readonly #links = new Map<VirtualPHD, Link>();
  readonly #linksById = new Map<number, Link>();
  #lastId = 0;

  constructor() {
    super();
    this.on(Datatypes, ({ datatypes }, { sender }) => {
      this.watch(sender);
      return this.#setDatatypes(sender, datatypes);
    });
    this.on(ApduDown, ({ link, apdu }) => this.#sendDown(this.#linksById.get(link), apdu));
    this.on(Disconnect, ({ link, error }) => this.#close(this.#linksById.get(link), error));
    this.on(ModuleDown, ({ address }) => {
      for (const link of [...this.#links.values()].filter(({ handler }) => handler === address)) {
        link.handler = undefined;
        this.#close(link, undefined);
      }
      return this.#setDatatypes(address, []);
    });
    this.enqueue(() => this.broadcast(ProviderStarted));
  }

  /** A datatype has its first handler. A provider that starts late hears of each one that has any. */
  protected registerDatatype?(datatype: number): void | Promise<void>;

  /** A datatype has lost its last handler. Its devices that are connected stay so. */
  protected unregisterDatatype?(datatype: number): void | Promise<void>;

  /** Sends an APDU. Nothing waits for its promise. A throw or rejection disconnects that one device. */
  protected abstract sendApduPrimary(device: VirtualPHD, apdu: Uint8Array): void | Promise<void>;

  /**
   * Closes a connection, because its handler asked or has ended, or because it cannot keep up. When this has
   * finished the handler gets its `disconnectIndication`, if the provider has not given one by then.
   */
  protected abstract disconnect(device: VirtualPHD): void | Promise<void>;

  /**
   * Ties a new connection to exactly one handler of its datatypes. The other indications need not wait for it.
   * @returns false if there is none. The device is then forgotten, and closing it is up to the caller.
   */
  protected async connectIndication(device: VirtualPHD): Promise<boolean> {
    if (this.#links.has(device)) throw new Error(`The device ${device.identity} is already connected`);
    const { identity, transport, address } = device;
    const offered = { identity, transport, address, datatypes: device.datatypes.map(datatypeOf) };
    const link: Link = { id: ++this.#lastId, device, early: [], state: 'open' };
    this.#links.set(device, link);
    this.#linksById.set(link.id, link);

    const handler = await this.#findHandler(link.id, offered);
    if (handler === undefined) {
      this.#finish(link, undefined);
      return false;
    }
    this.#tie(link, handler);
    return true;
  }

  /**
   * Hands one whole APDU to the device's handler. It never throws: past the bus's limit the device is disconnected.
   * @returns false when the provider should `await drained()` before it reads on.
   */
  protected apduReceived(device: VirtualPHD, apdu: Uint8Array, reliableTransport = true): boolean {
    const link = this.#links.get(device);
    if (link?.state !== 'open') return true;
    if (link.handler !== undefined) return this.#sendUp(link, link.handler, apdu, reliableTransport);
    if (link.early.length < MAX_EARLY_APDUS)
      link.early.push({ apdu: new Uint8Array(apdu), reliable: reliableTransport });
    else
      this.#close(
        link,
        toWire(new Error(`The device sent over ${MAX_EARLY_APDUS} APDUs before it had a handler`)),
      );
    return true;
  }

  /** Says that a connection has ended. After the first call for a device, nothing more passes either way. */
  protected disconnectIndication(device: VirtualPHD, error?: Error): void {
    const link = this.#links.get(device);
    if (link) this.#finish(link, toWire(error));
  }

  /** @internal The device has sent its last. It is disconnected once the handler has answered all of it. */
  protected halfClosed(device: VirtualPHD): void {
    const link = this.#links.get(device);
    if (link?.state === 'open' && link.handler) sendLast(this, HalfClosed, { link: link.id }, link.handler);
  }

  async #setDatatypes(handler: Address, datatypes: readonly number[]): Promise<void> {
    const { gained, lost } = this.#handlers.set(handler, datatypes);
    for (const datatype of lost) await this.unregisterDatatype?.(datatype);
    for (const datatype of gained) await this.registerDatatype?.(datatype);
  }

  /** A handler has the last word, because it may have unregistered or ended since the provider heard from it. */
  async #findHandler(link: number, device: VirtualPHD): Promise<Address | undefined> {
    const asked = new Set<Address>();
    for (;;) {
      const to = this.#handlers.pick(device.datatypes, asked) ?? (await this.#callRoll(device.datatypes));
      if (to === undefined || asked.has(to)) return undefined;
      asked.add(to);
      const answer = await this.request(
        Offer,
        { link, device },
        { to, timeout: Infinity, envelope: true },
      ).catch(unanswered);
      if (answer?.payload.accepted) return answer.received.sender;
    }
  }

  async #callRoll(datatypes: readonly number[]): Promise<Address | undefined> {
    for (const datatype of datatypes.length > 0 ? datatypes : ['any' as const]) {
      const answer = await this.request(rollCall(datatype), undefined, { envelope: true }).catch(unanswered);
      if (answer) return answer.received.sender;
    }
    return undefined;
  }

  #tie(link: Link, handler: Address): void {
    this.watch(handler);
    link.handler = handler;
    const endedMeanwhile = link.state === 'closed';
    for (const { apdu, reliable } of link.early) this.#sendUp(link, handler, apdu, reliable);
    link.early.length = 0;
    if (endedMeanwhile) sendLast(this, Disconnected, { link: link.id, error: link.error }, handler);
  }

  #sendUp(link: Link, handler: Address, apdu: Uint8Array, reliable: boolean): boolean {
    try {
      return this.send(ApduUp, { link: link.id, apdu, reliable }, handler);
    } catch (error) {
      // What follows a lost APDU must not arrive as if nothing were missing.
      link.early.length = 0;
      this.#close(link, toWire(error));
      return false;
    }
  }

  #sendDown(link: Link | undefined, apdu: Uint8Array): void {
    if (link?.state !== 'open') return;
    const fail = (error: unknown): void => this.#close(link, toWire(error));
    try {
      const sending = this.sendApduPrimary(link.device, apdu);
      if (sending instanceof Promise) sending.catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  #close(link: Link | undefined, error: WireError | undefined): void {
    if (link?.state !== 'open') return;
    link.state = 'closing';
    link.error = error;
    // Beside the mailbox, so that a connection that is slow to close holds up no other.
    this.spawn(async () => {
      if (link.state === 'closing') await this.disconnect(link.device);
      this.#finish(link, undefined);
    });
  }

  #finish(link: Link, error: WireError | undefined): void {
    if (link.state === 'closed') return;
    link.state = 'closed';
    link.error ??= error;
    this.#links.delete(link.device);
    this.#linksById.delete(link.id);
    if (link.handler !== undefined)
      sendLast(this, Disconnected, { link: link.id, error: link.error }, link.handler);
  }
}

function unanswered(error: unknown): undefined {
  if (error instanceof BusError && error.code !== 'BAD_PAYLOAD') return undefined;
  throw error;
}
