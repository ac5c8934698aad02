import type { Address } from 'ringbus';
import { describe, type ConnectionFailure } from '../failure.js';
import type { Arrival, ConnectionState, ConnectionStatus } from '../messages.js';
import { formatAddress } from '../network/address.js';
import type { Link, LinkEvents } from '../network/network.js';
import type { ConnectSettings } from '../options/connect-options.js';
import type { SocketSettings } from '../options/socket-options.js';
import { Dialer, type Surroundings } from './dialer.js';
import { Inbox } from './inbox.js';
import { linger } from './linger.js';
import { Outbox } from './outbox.js';
import { Watchdog } from './watchdog.js';

export interface SocketHost extends Surroundings {
  /** `take` may have something new to give. */
  onReadable(socket: ManagedSocket): void;
  onStateChange(socket: ManagedSocket): void;
}

type Done = (failure?: ConnectionFailure) => void;

/** How long a peer may take no bytes once shutdown has begun. */
const PATIENCE_AT_SHUTDOWN = 1000;

/**
 * One connection, over one link after another if it reconnects.
 *
 *     connecting ⇄ ready → halfClosed → closed      and from any state to closed
 */
export class ManagedSocket implements LinkEvents {
  owner: Address | undefined;
  state: ConnectionState = 'connecting';
  revision = 0;
  #failure: ConnectionFailure | undefined;
  #link: Link | undefined;
  #ends: Pick<Link, 'local' | 'remote' | 'certificate'> | undefined;
  #dialer: Dialer | undefined;
  #sending: 'open' | 'flushing' | 'finishing' | 'finished' = 'open';
  #peerFinished = false;
  /** Nobody will read again, so the end of sending is the end of the connection. */
  #closing = false;
  #closeReason: ConnectionFailure | undefined;
  readonly #onSent: Done[] = [];
  readonly #inbox = new Inbox();
  readonly #outbox = new Outbox();
  readonly #idle: Watchdog;
  readonly #stall: Watchdog;

  constructor(
    readonly id: string,
    private readonly host: SocketHost,
    private readonly settings: SocketSettings,
  ) {
    this.#idle = new Watchdog(host.clock, settings.idleTimeout, () =>
      this.#lose(this.#because('IDLE_TIMEOUT', `was idle for ${settings.idleTimeout} ms`)),
    );
    this.#stall = new Watchdog(host.clock, settings.writeTimeout, () =>
      this.#lose(
        this.#because('PEER_TOO_SLOW', `was ended: the peer took no bytes for ${this.#stall.limit} ms`),
      ),
    );
  }

  get status(): ConnectionStatus {
    const { id, state, revision, owner } = this;
    return { id, state, revision, owner, ...this.#ends, failure: this.#failure };
  }

  /** The stream has come to an orderly end, and all of it has been taken. */
  get exhausted(): boolean {
    return this.#inbox.empty && (this.#peerFinished || (this.state === 'closed' && !this.#failure));
  }

  get writable(): boolean {
    return this.state !== 'closed' && this.#sending === 'open';
  }

  dial(settings: ConnectSettings): void {
    this.#dialer = new Dialer(this.host, settings, {
      onLink: (link) => this.use(link),
      onRetry: (failure) => this.#enter('connecting', failure),
      onGiveUp: (failure) => this.abort(failure),
    });
    this.#dialer.dial();
    this.#enter('connecting');
  }

  use(link: Link): void {
    this.#link = link;
    this.#ends = { local: link.local, remote: link.remote, certificate: link.certificate };
    link.attach(this);
    this.#regulate();
    this.#enter('ready');
    this.#pump();
  }

  /** What has arrived, if anything has. */
  take(): Arrival | undefined {
    const paused = this.#inbox.full;
    const arrival = this.#inbox.take();
    if (paused) this.#regulate();
    return arrival;
  }

  /** Only while it is `writable`. */
  write(bytes: Buffer): void {
    const limit = this.settings.maxQueuedBytes;
    if (this.#outbox.size > limit) {
      this.abort(
        this.#because('PEER_TOO_SLOW', `was ended: more than ${limit} bytes were waiting to be sent`),
      );
      return;
    }
    // Not at once, so that the writes of one turn of the event loop share a system call.
    if (this.#outbox.empty) this.host.network.soon(() => this.#pump());
    this.#outbox.push(bytes);
  }

  flush(done: Done): void {
    if (this.state === 'closed') done(this.#failure);
    else this.#outbox.flush(done);
  }

  /** Finishes sending, after what is queued. */
  end(done: Done): void {
    if (this.state === 'closed' || this.#sending === 'finished') return done(this.#failure);
    this.#onSent.push(done);
    if (this.#sending === 'open') this.#sending = 'flushing';
    this.#dialer?.relent();
    this.#pump();
  }

  /** Calls `done` when the state is `closed`. */
  close(reason: ConnectionFailure | undefined, done: () => void): void {
    this.#closing = true;
    this.#closeReason ??= reason;
    this.#inbox.clear();
    this.#regulate();
    const nothingToSend = this.#link ? this.#sending === 'finished' : this.#outbox.empty;
    if (nothingToSend) this.#shut(this.#closeReason);
    this.end(done);
  }

  abort(failure = this.#because('CONNECTION_CLOSED', 'was aborted')): void {
    this.#link?.reset();
    this.#link = undefined;
    this.#shut(this.#closeReason ?? failure);
  }

  /** Shutdown has begun, and a peer that is not there or does not read must not hold it up. */
  hurry(): void {
    this.#dialer?.relent();
    this.#stall.tighten(PATIENCE_AT_SHUTDOWN);
    if (this.state === 'connecting') this.#stall.feed();
  }

  onData(bytes: Uint8Array): void {
    if (this.#closing) return;
    this.#inbox.push(bytes);
    this.host.onReadable(this);
    if (this.#inbox.full) this.#regulate();
    else this.#idle.feed();
  }

  onEnd(): void {
    if (this.#dialer?.persistent)
      return this.#lose(this.#because('CONNECTION_RESET', 'was ended by the peer'));
    this.#peerFinished = true;
    this.#halfClose();
    this.host.onReadable(this);
  }

  onError(error: Error): void {
    this.#lose(this.#because('CONNECTION_RESET', `broke: ${describe(error)}`));
  }

  /** A socket that we have paused is not idle: its peer may have plenty to say. */
  #regulate(): void {
    if (!this.#link) return;
    if (this.#inbox.full) {
      this.#link.pause();
      this.#idle.rest();
    } else {
      this.#link.resume();
      this.#idle.feed();
    }
  }

  #pump(): void {
    const link = this.#link;
    if (!link) return;
    const batch = this.#outbox.take();
    if (batch) {
      this.#stall.feed();
      link.write(batch, () => link === this.#link && this.#written());
    } else if (this.#outbox.empty && this.#sending === 'flushing') {
      this.#sending = 'finishing';
      this.#stall.feed();
      link.end(() => link === this.#link && this.#finished());
    } else if (this.#outbox.empty && this.#sending === 'open') {
      this.#stall.rest();
    }
  }

  #written(): void {
    if (!this.#inbox.full) this.#idle.feed();
    this.#outbox.confirm();
    this.#pump();
  }

  #finished(): void {
    this.#sending = 'finished';
    this.#stall.stop();
    this.#halfClose();
    for (const done of this.#onSent.splice(0)) done();
  }

  #halfClose(): void {
    if (this.#sending === 'finished' && (this.#peerFinished || this.#closing)) this.#shut(this.#closeReason);
    else if (this.state === 'ready') this.#enter('halfClosed');
  }

  #lose(failure: ConnectionFailure): void {
    if (!this.#dialer?.persistent) return this.abort(failure);
    this.#link?.reset();
    this.#link = undefined;
    this.#idle.stop();
    this.#stall.stop();
    this.#inbox.markBreak();
    this.#dialer.redial();
    this.#enter('connecting', failure);
    this.#outbox.dropStarted(failure);
  }

  #shut(failure: ConnectionFailure | undefined): void {
    if (this.state === 'closed') return;
    if (this.#peerFinished) this.#link?.destroy();
    else if (this.#link) linger(this.#link, this.host.clock);
    this.#link = undefined;
    this.#dialer?.stop();
    this.#idle.stop();
    this.#stall.stop();
    this.#enter('closed', failure);
    if (failure) this.#outbox.dropAll(failure);
    for (const done of this.#onSent.splice(0)) done(failure);
  }

  #enter(state: ConnectionState, failure?: ConnectionFailure): void {
    this.state = state;
    this.#failure = failure;
    this.revision++;
    this.host.onStateChange(this);
  }

  #because(code: ConnectionFailure['code'], text: string): ConnectionFailure {
    const peer = this.#ends ? ` with ${formatAddress(this.#ends.remote)}` : '';
    return { code, message: `The connection${peer} ${text}.` };
  }
}
