export type { Channel, Connection } from './client/connection.js';
export type { Listener } from './client/listener.js';
export { Sockets } from './client/sockets.js';
export type { ConnectionFailure, PeerFailure } from './failure.js';
export {
  AbortSocket,
  AdoptSocket,
  CloseListener,
  CloseSocket,
  ConnectionAccepted,
  ConnectionStateChanged,
  ConnectSocket,
  EndSocket,
  FlushSocket,
  GetSocketStatus,
  OpenListener,
  ReadSocket,
  ResumeListener,
  SuspendListener,
  WriteSocket,
  type AcceptedConnection,
  type ConnectionState,
  type ConnectionStatus,
} from './messages.js';
export type { SocketAddress } from './network/address.js';
export type { PeerCertificate } from './network/network.js';
export type { ConnectOptions, Peer } from './options/connect-options.js';
export type { ListenOptions } from './options/listen-options.js';
export type { SocketOptions } from './options/socket-options.js';
export type { ClientTls, Pem, ServerTls } from './options/tls-options.js';
export { base64 } from './protocol/base64.js';
export type { ByteInput } from './protocol/byte-queue.js';
export { checksum, type ChecksumAlgorithm } from './protocol/checksum.js';
export { frames, type FrameOptions } from './protocol/frames.js';
export { jsonLines } from './protocol/json-lines.js';
export type { Layer, MessageLayer, Sibling, StreamLayer } from './protocol/layer.js';
export { lines, type LineOptions } from './protocol/lines.js';
export { MemorySocketService } from './service/memory-socket-service.js';
export { SocketService } from './service/socket-service.js';
