import type { Endpoint, Received } from 'ringbus';
import { FeedReply, FEED_WINDOW, type FeedItem } from '../messages.js';
import { ENTRY_COST } from '../options/socket-options.js';
import type { ManagedSocket } from './managed-socket.js';

/**
 * Sends a connection's bytes and changes of state, in order, down the one stream that its client keeps open.
 *
 * A request for each read, or a generator, would be simpler, and is measurably slower.
 * Credit is in bytes, and changes of state need none, so a client that does not read still hears of a reset.
 */
export class Feed {
  #credit = FEED_WINDOW;
  #revision = -1;
  #ended = false;
  #goingDown = false;

  constructor(
    private readonly service: Endpoint,
    private readonly socket: ManagedSocket,
    private readonly received: Received,
  ) {}

  goDown(): void {
    this.#goingDown = true;
    // The news that the socket has closed must follow its last bytes, and ends the feed anyway.
    if (!this.received.abandoned && this.socket.state !== 'closed') this.#tell();
  }

  grant(bytes: number): void {
    this.#credit += bytes;
    this.update();
  }

  update(): void {
    const { socket } = this;
    if (this.received.abandoned) return;
    // Bytes follow the news that the connection is ready, and come before the news that it has closed.
    const closed = socket.state === 'closed';
    if (!closed && socket.revision !== this.#revision) this.#tell();
    for (let data; (closed || this.#credit > 0) && (data = socket.take());) {
      this.#credit -= data.bytes.length + ENTRY_COST;
      this.#send(data);
    }
    if (socket.revision !== this.#revision || socket.exhausted !== this.#ended) this.#tell();
  }

  #tell(): void {
    const { status, exhausted } = this.socket;
    this.#revision = status.revision;
    this.#ended = exhausted;
    this.#send({ status, ended: exhausted, goingDown: this.#goingDown });
  }

  #send(item: FeedItem): void {
    this.service.respond(FeedReply, item, this.received);
  }
}
