/** Makes one attempt to connect. Its rejection says why that failed, and holds no secret. */
export type Dial = () => Promise<Connection>;

/** What a gateway needs of a broker. A connection is never mended: the gateway dials a new one. */
export interface Connection {
  readonly server: string;
  readonly maxPayload: number;
  /** Resolves with the reason, however it ends. Afterwards nothing throws, and what was pending settles. */
  readonly closed: Promise<string>;
  /** What one connection publishes arrives in order, whatever the subjects. It does not come back to it. */
  publish(subject: string, bytes: Uint8Array): void;
  /** Of the subscribers that are `shared`, one gets each packet. Returns a function that unsubscribes. */
  subscribe(subject: string, shared: boolean, onPacket: (bytes: Uint8Array) => void): () => void;
  /** Resolves when the server has all that was published, or the connection has ended. */
  flush(): Promise<void>;
  close(): Promise<void>;
  /** Each of these is made if it is missing. */
  archive(): Promise<Archive>;
  leases(duration: number): Promise<Leases>;
}

/** The cluster's durable messages. */
export interface Archive {
  /** Stores bytes, unless their key was stored lately, and gives their sequence number. */
  append(subject: string, key: string, bytes: Uint8Array): Promise<number>;
  read(sequence: number): Promise<Uint8Array | undefined>;
  /**
   * Hands over a subject's entries until each is acknowledged. Those who use one `consumer` share them, and it
   * keeps their place while they are away.
   */
  consume(consumer: string, subject: string, onEntry: (entry: Entry) => void): Promise<Consumption>;
}

export interface Consumption {
  readonly isOver: boolean;
  stop(): void;
}

export interface Entry {
  readonly sequence: number;
  readonly bytes: Uint8Array;
  /** From 1. */
  readonly attempt: number;
  acknowledge(): void;
  /** Says that it is still being handled, so that it is not handed over again yet. */
  extend(): void;
  retry(delay: number): void;
}

/** Keys that vanish unless they are written again in time. Revisions only ever rise. */
export interface Leases {
  /** In milliseconds: what the first to ask for them asked for. */
  readonly duration: number;
  /** Gives the new revision; or `undefined` if the key's is not `revision`, where 0 stands for no key. */
  write(key: string, value: string, revision: number): Promise<number | undefined>;
  /** Removes that revision and no later one. It may reject if that has gone. */
  remove(key: string, revision: number): Promise<void>;
  read(key: string): Promise<{ value: string; revision: number } | undefined>;
}
