import type { Network } from '../network/network.js';
import { NetworkService } from './network-service.js';

/** Owns the system's sockets. Put `launch.static(SocketService)` in the manifest, and use it through `Sockets`. */
export class SocketService extends NetworkService {
  /** Loaded here, so that the threads of its clients do not pay for it. */
  protected async openNetwork(): Promise<Network> {
    const { NodeNetwork } = await import('../network/node-network.js');
    return new NodeNetwork();
  }
}
