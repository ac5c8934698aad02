import type { PayloadOf } from 'ringbus';
import { recordError } from 'ringbus/extend';
import { LinkChanged } from '../messages.js';
import type { Station } from '../station.js';
import type { Channel } from '../traffic/importer.js';
import type { Connection, Dial } from './connection.js';

const FIRST_RETRY_MS = 50;
export const LONGEST_RETRY_MS = 1000;

/** Keeps a connection to the broker, with this node's subscriptions on it, dialling for ever. */
export class Link {
  connection: Connection | undefined;
  #state: PayloadOf<typeof LinkChanged> | undefined;
  #isClosed = false;
  /** By subject, with the way to unsubscribe while there is a connection. */
  readonly #channels = new Map<string, { channel: Channel; stop?: () => void }>();

  constructor(private readonly station: Station) {}

  start(dial: Dial): void {
    this.station.module.spawn(() => this.#run(dial));
  }

  /** Subscribes to exactly these. */
  listenTo(channels: readonly Channel[]): void {
    const wanted = new Set(channels.map(({ subject }) => subject));
    for (const [subject, { stop }] of this.#channels) {
      if (wanted.has(subject)) continue;
      stop?.();
      this.#channels.delete(subject);
      this.station.losses.forget(subject);
    }
    for (const channel of channels) {
      if (!this.#channels.has(channel.subject))
        this.#channels.set(channel.subject, { channel, stop: this.#subscribe(channel) });
    }
  }

  get channels(): Channel[] {
    return Array.from(this.#channels.values(), ({ channel }) => channel);
  }

  report(): void {
    if (this.#state && this.station.isReady) this.station.notify(LinkChanged, this.#state);
  }

  async close(deadline: Promise<void>): Promise<void> {
    const { connection } = this;
    this.#isClosed = true;
    await Promise.race([connection?.flush(), deadline]);
    await connection?.close();
  }

  async #run(dial: Dial): Promise<void> {
    const { module } = this.station;
    for (let delay = FIRST_RETRY_MS; !this.#isClosed; delay = Math.min(2 * delay, LONGEST_RETRY_MS)) {
      const dialled = module.clock.now();
      const reason = await dial().then(
        (connection) => this.#use(connection),
        (error) => recordError(error).message,
      );
      this.connection = undefined;
      if (this.#isClosed) return;
      this.station.onLinkDown();
      this.#change({ state: 'down', reason });
      if (module.clock.now() - dialled > LONGEST_RETRY_MS) delay = FIRST_RETRY_MS;
      // At random, so that the nodes of a restarted server do not all come at once.
      await module.clock.sleep(delay * (0.5 + module.random() / 2));
    }
  }

  async #use(connection: Connection): Promise<string> {
    if (this.#isClosed) await connection.close();
    else {
      this.connection = connection;
      for (const entry of this.#channels.values()) entry.stop = this.#subscribe(entry.channel);
      this.#change({ state: 'up', server: connection.server });
      this.station.onLinkUp();
    }
    return connection.closed;
  }

  #subscribe(channel: Channel): (() => void) | undefined {
    const { importer, module } = this.station;
    return this.connection?.subscribe(channel.subject, channel.isShared, (bytes) => {
      try {
        if (!this.#isClosed) importer.receive(channel, bytes);
      } catch (error) {
        // Thrown into the client, it would end its reading and leave the connection open.
        module.log.error({ err: error }, 'A packet could not be handled');
      }
    });
  }

  #change(state: PayloadOf<typeof LinkChanged>): void {
    if (JSON.stringify(state) === JSON.stringify(this.#state)) return;
    this.#state = state;
    const { log } = this.station.module;
    if (state.state === 'up') log.info({ server: state.server }, 'The link to the cluster is up');
    else log.warn({ reason: state.reason }, 'The link to the cluster is down, and is being retried');
    this.report();
  }
}
