import { Module } from 'ringbus';
import { SOCKET_SERVICE } from '../messages.js';
import type { Network } from '../network/network.js';
import { ConnectionDesk } from './connection-desk.js';
import { ListenerDesk } from './listener-desk.js';
import { Owners } from './owners.js';

/** The socket service over some network. */
export abstract class NetworkService<Config = undefined> extends Module<Config> {
  static readonly service = SOCKET_SERVICE;
  #connections: ConnectionDesk | undefined;
  #destroy: (() => Promise<void>) | undefined;

  protected abstract openNetwork(): Network | Promise<Network>;

  override async onInit(): Promise<void> {
    const network = await this.openNetwork();
    const owners = new Owners(this);
    const connections = (this.#connections = new ConnectionDesk(this, network, owners));
    const listeners = new ListenerDesk(this, network, owners, connections);
    // Connections stay open until the very end, since a message handled during shutdown may still write.
    this.signal.addEventListener('abort', () => {
      listeners.closeAll();
      connections.hurry();
    });
    this.#destroy = () => {
      connections.closeAll();
      return network.close();
    };
  }

  /** @internal */
  override onGoingDown(): void {
    this.#connections?.goDown();
  }

  override async onDestroy(): Promise<void> {
    await this.#destroy?.();
  }
}
