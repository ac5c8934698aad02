import type { Archive, Entry, Leases } from '../link/connection.js';
import type { Session } from './memory-broker.js';

const MAX_UNACKNOWLEDGED = 256;
const REDELIVERY_CHECK_MS = 250;

interface Consumer {
  readonly subject: string;
  /** How much of the log it has looked at. */
  position: number;
  /** By sequence number: when each is handed over again, and how often it has been. */
  readonly unacknowledged: Map<number, { due: number; attempt: number }>;
  readonly readers: Set<{ session: Session; onEntry: (entry: Entry) => void }>;
}

/** What JetStream keeps for one cluster: durable messages and leases. */
export class MemoryStore {
  readonly #log: { subject: string; bytes: Uint8Array }[] = [];
  readonly #sequences = new Map<string, number>();
  readonly #consumers = new Map<string, Consumer>();
  readonly #leases = new Map<string, { value: string; revision: number; expiry: number }>();
  #leaseDuration: number | undefined;
  #revision = 0;

  archiveFor(session: Session): Archive {
    return {
      append: (subject, key, bytes) =>
        reach(session, () => {
          if (!this.#sequences.has(key)) this.#sequences.set(key, this.#log.push({ subject, bytes }));
          for (const consumer of this.#consumers.values()) this.#feed(consumer);
          return this.#sequences.get(key)!;
        }),
      read: (sequence) => reach(session, () => this.#log[sequence - 1]?.bytes),
      consume: (name, subject, onEntry) =>
        reach(session, () => {
          const fresh: Consumer = { subject, position: 0, unacknowledged: new Map(), readers: new Set() };
          const consumer = this.#consumers.get(name) ?? fresh;
          const reader = { session, onEntry };
          const poll = (): void => {
            if (!session.isOpen) consumer.readers.delete(reader);
            if (!consumer.readers.has(reader)) return;
            this.#feed(consumer);
            session.clock.after(REDELIVERY_CHECK_MS, poll);
          };
          this.#consumers.set(name, consumer);
          consumer.readers.add(reader);
          poll();
          return { isOver: false, stop: () => void consumer.readers.delete(reader) };
        }),
    };
  }

  leasesFor(session: Session, wanted: number): Leases {
    const duration = (this.#leaseDuration ??= wanted);
    const current = (key: string): { value: string; revision: number } | undefined => {
      const lease = this.#leases.get(key);
      return lease && lease.expiry > session.clock.now() ? lease : undefined;
    };
    return {
      duration,
      write: (key, value, revision) =>
        reach(session, () => {
          if ((current(key)?.revision ?? 0) !== revision) return undefined;
          this.#leases.set(key, {
            value,
            revision: ++this.#revision,
            expiry: session.clock.now() + duration,
          });
          return this.#revision;
        }),
      remove: (key, revision) =>
        reach(session, () => void (current(key)?.revision === revision && this.#leases.delete(key))),
      read: (key) => reach(session, () => current(key)),
    };
  }

  #feed(consumer: Consumer): void {
    const { unacknowledged, subject } = consumer;
    const readers = [...consumer.readers].filter(({ session }) => session.reachesStore());
    if (readers.length === 0) return;
    while (consumer.position < this.#log.length && unacknowledged.size < MAX_UNACKNOWLEDGED) {
      if (this.#log[consumer.position++]!.subject === subject)
        unacknowledged.set(consumer.position, { due: -Infinity, attempt: 0 });
    }
    for (const [sequence, state] of unacknowledged) {
      const { session, onEntry } = readers[(sequence + state.attempt) % readers.length]!;
      if (state.due > session.clock.now()) continue;
      const postpone = (delay: number): void => {
        if (session.reachesStore()) state.due = session.clock.now() + delay;
      };
      const entry: Entry = {
        sequence,
        bytes: this.#log[sequence - 1]!.bytes,
        attempt: ++state.attempt,
        acknowledge: () =>
          void (session.reachesStore() && unacknowledged.delete(sequence) && this.#feed(consumer)),
        extend: () => postpone(session.ackWait),
        retry: postpone,
      };
      entry.extend();
      session.later(() => onEntry(entry));
    }
  }
}

function reach<T>(session: Session, operation: () => T): Promise<T> {
  return session.reachesStore()
    ? Promise.resolve(operation())
    : Promise.reject(new Error('the store is out of reach'));
}
