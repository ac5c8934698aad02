/** One end of a connection: a host and a port, or the path of a Unix socket or a Windows named pipe. */
export type SocketAddress =
  | { readonly host: string; readonly port: number; readonly path?: undefined }
  | { readonly path: string; readonly host?: undefined; readonly port?: undefined };

export function formatAddress(address: SocketAddress): string {
  if (address.path !== undefined) return address.path;
  return address.host.includes(':') ? `[${address.host}]:${address.port}` : `${address.host}:${address.port}`;
}
