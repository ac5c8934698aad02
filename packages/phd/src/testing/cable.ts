import type { Endpoint } from 'ringbus';
import { Sockets } from 'ringbus/net';
import { apdusFrom } from '../tcp/apdu-stream.js';
import { GetTcpAddress } from '../tcp/tcp-provider.js';

/** A simulated device's end of a connection. */
export interface Cable {
  write(bytes: Uint8Array): void;
  /** After what was written. */
  close(): void;
  /** Starts to deliver what arrives. */
  listen(onApdu: (apdu: Uint8Array) => void, onClose: (error?: Error) => void): void;
}

export interface TcpTarget {
  host?: string;
  port?: number;
}

export async function tcpCable(device: Endpoint, { host = '127.0.0.1', port }: TcpTarget): Promise<Cable> {
  const connection = await new Sockets(device).connect({ host, port: port ?? (await localPort(device)) });
  return {
    // The reader reports a failure.
    write: (bytes) => void connection.write(bytes).catch(() => undefined),
    close: () => void connection.close(),
    listen: (onApdu, onClose) =>
      device.spawn(async () => {
        try {
          for await (const apdu of apdusFrom(connection)) onApdu(apdu);
        } catch (error) {
          return onClose(error as Error);
        }
        onClose();
      }),
  };
}

async function localPort(device: Endpoint): Promise<number> {
  const { port } = await device.request(GetTcpAddress).catch((cause: unknown) => {
    throw new Error('No TcpProvider answered. Add one to the manifest, or give the device a tcp.port', {
      cause,
    });
  });
  return port;
}
