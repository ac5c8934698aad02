import { type Address, type Endpoint, message, ModuleDown } from 'ringbus';
import { ApduSplitter } from '../apdu/splitter.js';
import { PersonalHealthDeviceProvider } from '../pal/provider.js';
import type { VirtualPHD } from '../pal/virtual-phd.js';
import type { Cable } from './cable.js';

const SERVICE = 'ringbus.phd.simulated';

const Plugged = message<{ cable: number | undefined }>('ringbus.phd.simulated.Plugged');
const Plug = message<{ identity: string; profile: number }>('ringbus.phd.simulated.Plug').repliesWith(
  Plugged,
);
const Bytes = message<{ cable: number; bytes: Uint8Array }>('ringbus.phd.simulated.Bytes');
const Unplug = message<{ cable: number }>('ringbus.phd.simulated.Unplug');

interface Jack {
  readonly cable: number;
  readonly device: VirtualPHD;
  readonly owner: Address;
  readonly splitter: ApduSplitter;
}

/** A provider with no network. Simulated devices that have no `tcp` in their config connect to it. */
export class SimulatedProvider extends PersonalHealthDeviceProvider {
  static readonly service = SERVICE;

  readonly #byCable = new Map<number, Jack>();
  readonly #byDevice = new Map<VirtualPHD, Jack>();
  #lastCable = 0;

  override onInit(): void {
    this.serve(Plug, ({ identity, profile }, { sender }) => this.#plug(identity, profile, sender), {
      concurrency: Infinity,
    });
    this.on(Bytes, ({ cable, bytes }, { sender }) => {
      const jack = this.#byCable.get(cable);
      if (jack?.owner !== sender) return;
      for (const apdu of jack.splitter.push(bytes)) this.apduReceived(jack.device, apdu);
    });
    this.on(Unplug, ({ cable }, { sender }) => {
      const jack = this.#byCable.get(cable);
      if (jack?.owner === sender) this.#remove(jack, jack.splitter.end());
    });
    this.on(ModuleDown, ({ address, reason }) => {
      const error =
        reason === 'stopped' ? undefined : new Error(`The simulated device has ended (${reason})`);
      for (const jack of this.#byCable.values()) if (jack.owner === address) this.#remove(jack, error);
    });
  }

  protected sendApduPrimary(device: VirtualPHD, bytes: Uint8Array): void {
    const jack = this.#byDevice.get(device);
    if (jack) this.send(Bytes, { cable: jack.cable, bytes }, jack.owner);
  }

  protected disconnect(device: VirtualPHD): void {
    const jack = this.#byDevice.get(device);
    if (!jack) return;
    this.#remove(jack, undefined);
    this.send(Unplug, { cable: jack.cable }, jack.owner);
  }

  async #plug(identity: string, profile: number, owner: Address): Promise<{ cable: number | undefined }> {
    const cable = ++this.#lastCable;
    const device: VirtualPHD = {
      identity,
      datatypes: [profile],
      transport: 'simulated',
      address: `cable ${cable}`,
    };
    const jack = { cable, device, owner, splitter: new ApduSplitter() };
    this.#byCable.set(cable, jack);
    this.#byDevice.set(device, jack);
    this.watch(owner);
    if (await this.connectIndication(device)) return { cable };
    this.#remove(jack, undefined);
    return { cable: undefined };
  }

  #remove({ cable, device }: Jack, error: Error | undefined): void {
    this.#byCable.delete(cable);
    this.#byDevice.delete(device);
    this.disconnectIndication(device, error);
  }
}

interface Listener {
  readonly provider: Address;
  readonly cable: number;
  onApdu(apdu: Uint8Array): void;
  onClose(error?: Error): void;
}

/** A device's way to the `SimulatedProvider`. It listens for good, so late bytes are no dead letters. */
export class SimulatedPort {
  readonly #device: Endpoint;
  #listener: Listener | undefined;

  constructor(device: Endpoint) {
    this.#device = device;
    const listener = (provider: Address, cable = this.#listener?.cable): Listener | undefined =>
      this.#listener?.provider === provider && this.#listener.cable === cable ? this.#listener : undefined;
    device.on(Bytes, ({ cable, bytes }, { sender }) => listener(sender, cable)?.onApdu(bytes));
    device.on(Unplug, ({ cable }, { sender }) => listener(sender, cable)?.onClose());
    device.on(ModuleDown, ({ address }) =>
      listener(address)?.onClose(new Error('the SimulatedProvider has ended')),
    );
  }

  async plug(identity: string, profile: number): Promise<Cable> {
    const device = this.#device;
    const { payload, received } = await device
      .request(Plug, { identity, profile }, { to: SERVICE, envelope: true })
      .catch((cause: unknown) => {
        throw new Error(
          'No SimulatedProvider answered. Add one to the manifest, or give the device a tcp config',
          { cause },
        );
      });
    const { cable } = payload;
    if (cable === undefined) throw new Error(`No handler has datatype ${profile}. Is there a DeviceManager?`);
    const provider = received.sender;
    device.watch(provider);
    return {
      write: (bytes) => void device.send(Bytes, { cable, bytes }, provider),
      close: () => void device.send(Unplug, { cable }, provider),
      listen: (onApdu, onClose) => (this.#listener = { provider, cable, onApdu, onClose }),
    };
  }
}
