import { message } from 'ringbus';
import { type AcceptedConnection, type Connection, Sockets } from 'ringbus/net';
import * as v from 'valibot';
import * as fields from '../config-fields.js';
import { PersonalHealthDeviceProvider } from '../pal/provider.js';
import type { VirtualPHD } from '../pal/virtual-phd.js';
import { apdusFrom } from './apdu-stream.js';

const DEFAULT_PORT = 6024;

/** A manager's APDUs are small and wait for answers, so a device this far behind is not reading. */
const MAX_QUEUED_BYTES = 1024 * 1024;

export interface TcpProviderConfig {
  /** Default 6024. With 0 the system picks one, and `GetTcpAddress` says which. */
  port?: number;
  /** Loopback by default. `0.0.0.0` lets in any device that can reach this host, with no authentication. */
  host?: string;
  /** The `DeviceProfile` codes of the devices on this port, which TCP does not announce. By default any. */
  datatypes?: readonly number[];
  maxConnections?: number;
}

/** Asks a `TcpProvider` where it listens. */
export const GetTcpAddress = message('phd.GetTcpAddress').repliesWith(
  message<{ host: string; port: number }>('phd.TcpAddress'),
);

const Accepted = message<AcceptedConnection>('ringbus.phd.TcpAccepted');

/** Listens for devices that send their APDUs back to back over TCP. It needs a `SocketService`. */
export class TcpProvider extends PersonalHealthDeviceProvider<TcpProviderConfig | undefined> {
  /** @internal */
  static readonly config = v.optional(
    v.strictObject({
      port: v.optional(fields.port),
      host: v.optional(v.string()),
      datatypes: v.optional(fields.datatypes),
      maxConnections: v.optional(v.pipe(fields.count, v.minValue(1))),
    }),
  );

  readonly #sockets = new Sockets(this);
  readonly #connections = new Map<VirtualPHD, Connection>();
  #onReady: (() => void) | undefined;
  /** Until then, a module that wants the measurements may not be listening for them yet. */
  readonly #ready = new Promise<void>((resolve) => (this.#onReady = resolve));

  override async onInit(): Promise<void> {
    const { port = DEFAULT_PORT, host, maxConnections } = this.config ?? {};
    // No message is handled before this hook has finished, so `listener` is there by then.
    this.on(
      Accepted,
      (accepted) => accepted.listener === listener.id && this.spawn(() => this.#serve(accepted)),
    );
    const limits = { maxConnections, maxQueuedBytes: MAX_QUEUED_BYTES };
    const listener = await this.#sockets.listen({
      port,
      host,
      announce: Accepted,
      keepAlive: '1m',
      ...limits,
    });
    this.serve(GetTcpAddress, () => ({ host: listener.host, port: listener.port }));
  }

  override onSystemReady(): void {
    this.#onReady?.();
  }

  protected sendApduPrimary(device: VirtualPHD, apdu: Uint8Array): void {
    // The reader reports a failure, after the APDUs that came before it.
    this.#connections
      .get(device)
      ?.write(apdu)
      .catch(() => undefined);
  }

  protected async disconnect(device: VirtualPHD): Promise<void> {
    await this.#connections.get(device)?.close();
  }

  async #serve(accepted: AcceptedConnection): Promise<void> {
    const connection = await this.#sockets.adopt(accepted).catch(() => undefined);
    if (!connection) return;
    const { host, port } = accepted.remote as { host: string; port: number };
    const address = `${host.includes(':') ? `[${host}]` : host}:${port}`;
    const device: VirtualPHD = {
      identity: address,
      datatypes: this.config?.datatypes ?? [],
      transport: 'tcp',
      address,
    };
    this.#connections.set(device, connection);
    await this.#ready;
    if (await this.connectIndication(device)) {
      await this.#read(device, connection);
    } else if (!this.signal.aborted) {
      this.log.warn(
        `Closed the connection from ${address}: no handler has its datatype. Is there a DeviceManager?`,
      );
    }
    this.#connections.delete(device);
    await connection.close();
  }

  async #read(device: VirtualPHD, connection: Connection): Promise<void> {
    try {
      for await (const apdu of apdusFrom(connection)) {
        if (!this.apduReceived(device, apdu)) await this.drained();
      }
      this.halfClosed(device);
      await connection.closed;
      this.disconnectIndication(device);
    } catch (error) {
      this.disconnectIndication(device, this.signal.aborted ? undefined : (error as Error));
    }
  }
}
