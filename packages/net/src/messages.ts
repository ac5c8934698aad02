import { message, type Address } from 'ringbus';
import type { ConnectionFailure } from './failure.js';
import type { SocketAddress } from './network/address.js';
import type { PeerCertificate } from './network/network.js';
import type { ConnectOptions } from './options/connect-options.js';
import type { ListenOptions } from './options/listen-options.js';

/** The name at which the socket service takes these messages. */
export const SOCKET_SERVICE = 'ringbus.sockets';

/** `halfClosed` means that one side, either one, has finished sending. */
export type ConnectionState = 'connecting' | 'ready' | 'halfClosed' | 'closed';

export interface ConnectionStatus {
  readonly id: string;
  readonly state: ConnectionState;
  /** Counts the changes of state. */
  readonly revision: number;
  /** Absent until the connection is adopted. */
  readonly owner?: Address;
  /** Absent until the connection has first been ready, as is `remote`. */
  readonly local?: SocketAddress;
  readonly remote?: SocketAddress;
  readonly certificate?: PeerCertificate;
  /** Why it closed, or why it is connecting again. Absent after an orderly end. */
  readonly failure?: ConnectionFailure;
}

/** The payload of `ConnectionAccepted`, and of any type that a listener announces in its place. */
export interface AcceptedConnection {
  readonly id: string;
  /** The id of the listener. */
  readonly listener: string;
  readonly local: SocketAddress;
  readonly remote: SocketAddress;
  /** The client's certificate, when the listener asks for one. */
  readonly certificate?: PeerCertificate;
}

export interface SocketData {
  /** `null` when the peer has finished sending. */
  readonly bytes: Uint8Array | null;
  /** These bytes are the first since a reconnection, and do not continue the ones before. */
  readonly reconnected?: boolean;
}

export type Arrival = SocketData & { readonly bytes: Uint8Array };

/**
 * `ended` says that the peer has finished sending, and that all of it has been passed on. `goingDown` says that the
 * service has had its `onGoingDown`, which at shutdown follows the owner's.
 */
export type FeedItem =
  Arrival | { readonly status: ConnectionStatus; readonly ended: boolean; readonly goingDown: boolean };

/** How many bytes a feed may be ahead of its reader. */
export const FEED_WINDOW = 65_536;

export const FeedReply = message<FeedItem>('ringbus.net.Feed');
export const StatusReply = message<ConnectionStatus>('ringbus.net.Status');
export const DataReply = message<SocketData>('ringbus.net.Data');
export const DoneReply = message<{ id: string }>('ringbus.net.Done');
export const ListeningReply = message<{ id: string; address: SocketAddress }>('ringbus.net.Listening');

/** Broadcast for each connection to a listener that has no type of its own. Someone must adopt it. */
export const ConnectionAccepted = message<AcceptedConnection>('ringbus.net.ConnectionAccepted');

/** Broadcast whenever any connection changes state. */
export const ConnectionStateChanged = message<ConnectionStatus>('ringbus.net.ConnectionStateChanged');

/**
 * Starts to connect, and is answered at once. The sender owns the connection. A sender that chooses the `id`
 * need not wait for the answer before it writes.
 */
export const ConnectSocket = message<{ id?: string; options: ConnectOptions }>(
  'ringbus.net.ConnectSocket',
).repliesWith(StatusReply);

/** Makes the sender the owner of an accepted connection. Only the first to ask gets it. */
export const AdoptSocket = message<{ id: string }>('ringbus.net.AdoptSocket').repliesWith(StatusReply);

/** Answered at once. A connection that has closed is remembered until it is sent `CloseSocket` or `AbortSocket`. */
export const GetSocketStatus = message<{ id: string }>('ringbus.net.GetSocketStatus').repliesWith(
  StatusReply,
);

/** Answered with the bytes that have arrived, once there are some. The socket pauses when nobody asks. */
export const ReadSocket = message<{ id: string }>('ringbus.net.ReadSocket').repliesWith(DataReply);

/** How `Connection` reads: a stream that ends with the closed status, when the service forgets the socket. */
export const FeedSocket = message<{ id: string }>('ringbus.net.FeedSocket').repliesWith(FeedReply);

/** The reader of a feed has taken this much, and may be sent as much again. */
export const GrantFeed = message<{ id: string; bytes: number }>('ringbus.net.GrantFeed');

/** Queues bytes, or text as UTF-8. It has no answer: `FlushSocket` tells how the writes before it fared. */
export const WriteSocket = message<{ id: string; data: Uint8Array | string }>('ringbus.net.WriteSocket');

/** Answered when the operating system has everything written so far. */
export const FlushSocket = message<{ id: string }>('ringbus.net.FlushSocket').repliesWith(DoneReply);

/** Flushes and finishes sending. Reading goes on. */
export const EndSocket = message<{ id: string }>('ringbus.net.EndSocket').repliesWith(StatusReply);

/** Flushes, closes and forgets a connection. A `failure` is recorded as the reason. */
export const CloseSocket = message<{ id: string; failure?: ConnectionFailure }>(
  'ringbus.net.CloseSocket',
).repliesWith(StatusReply);

/** Resets and forgets a connection at once. */
export const AbortSocket = message<{ id: string }>('ringbus.net.AbortSocket').repliesWith(DoneReply);

/** Listens. The sender owns the listener. `announce` is the name of the type to broadcast. */
export const OpenListener = message<{ id?: string; options: ListenOptions; announce?: string }>(
  'ringbus.net.OpenListener',
).repliesWith(ListeningReply);

/** Holds new connections back, unannounced. */
export const SuspendListener = message<{ id: string }>('ringbus.net.SuspendListener').repliesWith(DoneReply);

/** Announces the connections that were held back, and later ones. */
export const ResumeListener = message<{ id: string }>('ringbus.net.ResumeListener').repliesWith(DoneReply);

/** Frees the address. Connections that were announced stay open. */
export const CloseListener = message<{ id: string }>('ringbus.net.CloseListener').repliesWith(DoneReply);
