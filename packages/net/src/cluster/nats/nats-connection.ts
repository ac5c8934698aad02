import { access, readFile } from 'node:fs/promises';
import { credsAuthenticator, type NatsConnection as Client } from '@nats-io/transport-node';
import type { Logger } from 'ringbus';
import { timeoutOf } from '../config.js';
import type { Archive, Connection, Dial, Leases } from '../link/connection.js';
import { connect } from './connect.js';
import type { NatsSettings } from './nats-config.js';

const CONNECT_TIMEOUT_MS = 3000;
const QUEUE_GROUP = 'ringbus';

/** Fails if a file that the config names is missing, since no retry would mend that. */
export async function prepareDial(settings: NatsSettings, log: Logger): Promise<Dial> {
  const { servers, token, user, password, credentialsFile, tls, node, cluster } = settings;
  const files = typeof tls === 'object' ? tls : {};
  for (const path of [credentialsFile, ...Object.values(files)]) if (path !== undefined) await access(path);
  const insistsOnTls = Boolean(tls) || servers.some((server) => /^tls:/i.test(server));
  let discovered: string[] = [];
  return async () => {
    const client = await connect({
      servers: [...new Set([...servers, ...discovered])],
      name: `ringbus ${cluster} ${node ?? ''}`.trim(),
      token: token?.reveal(),
      user,
      pass: password?.reveal(),
      authenticator:
        credentialsFile === undefined ? undefined : credsAuthenticator(await readFile(credentialsFile)),
      tls: insistsOnTls ? files : undefined,
      // The client's own redialling discards what was published meanwhile.
      reconnect: false,
      noEcho: true,
      noAsyncTraces: true,
      timeout: CONNECT_TIMEOUT_MS,
      // It gives up at the third unanswered one: before the other nodes are taken to be down.
      pingInterval: Math.max(timeoutOf(settings) / 4, 1000),
    });
    const connection = new NatsConnection(client, settings, log);
    void connection.closed.then(() => (discovered = connection.discovered));
    return connection;
  };
}

class NatsConnection implements Connection {
  readonly server: string;
  readonly maxPayload: number;
  readonly closed: Promise<string>;
  /** The servers that this one has named as its cluster's. */
  discovered: string[] = [];
  #reason: string | undefined;
  /** The client never settles a flush that its close interrupts. */
  readonly #flushes = new Set<() => void>();
  readonly #stores = new Map<string, Promise<unknown>>();

  constructor(
    private readonly client: Client,
    private readonly settings: NatsSettings,
    private readonly log: Logger,
  ) {
    this.server = client.getServer();
    this.maxPayload = client.info!.max_payload;
    void this.#monitor();
    this.closed = client.closed().then((error) => {
      for (const resolve of this.#flushes) resolve();
      return this.#reason ?? error?.message ?? 'the server closed the connection';
    });
  }

  publish(subject: string, bytes: Uint8Array): void {
    if (!this.client.isClosed()) this.client.publish(subject, bytes);
  }

  subscribe(subject: string, shared: boolean, onPacket: (bytes: Uint8Array) => void): () => void {
    if (this.client.isClosed()) return () => {};
    const subscription = this.client.subscribe(subject, {
      queue: shared ? QUEUE_GROUP : undefined,
      callback: (error, message) => void (error ?? onPacket(message.data)),
    });
    return () => subscription.unsubscribe();
  }

  flush(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => (this.#flushes.delete(finish), resolve());
      this.#flushes.add(finish);
      this.client.flush().then(finish, finish);
    });
  }

  close(): Promise<void> {
    return this.client.close();
  }

  archive(): Promise<Archive> {
    return this.#open('archive', async (forget) => {
      const { openArchive } = await import('./nats-archive.js');
      return openArchive(this.client, this.settings, forget);
    });
  }

  leases(duration: number): Promise<Leases> {
    return this.#open('leases', async (forget) => {
      const { openLeases } = await import('./nats-leases.js');
      return openLeases(this.client, this.settings, duration, forget);
    });
  }

  /** A store is opened once, and again after a failure, since it may have been deleted. */
  #open<T>(name: string, open: (forget: () => void) => Promise<T>): Promise<T> {
    const forget = (): void => void this.#stores.delete(name);
    if (!this.#stores.has(name)) {
      const store = open(forget);
      store.catch(forget);
      this.#stores.set(name, store);
    }
    return this.#stores.get(name) as Promise<T>;
  }

  async #monitor(): Promise<void> {
    const { client } = this;
    const reported = new Set<string>();
    this.discovered = client.info?.connect_urls ?? [];
    for await (const status of client.status()) {
      if (status.type === 'update') this.discovered = client.info?.connect_urls ?? this.discovered;
      else if (status.type === 'staleConnection') {
        // Left to itself, the client would first wait to write out what the server is not reading.
        this.#reason = 'the server stopped answering, or ended the session';
        void client.close();
      } else if (status.type === 'error' && !reported.has(status.error.message)) {
        reported.add(status.error.message);
        this.log.error({ reason: status.error.message }, 'The server refused something');
      }
    }
  }
}
