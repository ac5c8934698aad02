import { Module } from 'ringbus';
import { Sockets } from 'ringbus/net';

/** Listens for as long as the system runs. It never sees a connection: each one launches a `Member`. */
export class Door extends Module<{ port: string }> {
  override async onInit(): Promise<void> {
    const { host, port } = await new Sockets(this).listen({
      port: this.config.port,
      maxConnections: 1000,
      maxQueuedBytes: 2 ** 20,
      keepAlive: '1m',
    });
    console.log(`Join the chat with: nc ${host} ${port}`);
  }
}
