import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Counters } from '../shared/module-table.js';
import type { Actor } from './actor.js';
import type { Envelope } from './envelope.js';
import type { Topic } from './topic.js';

export type Handler = (payload: unknown, envelope: Envelope) => unknown;
export type Overflow = 'drop-oldest' | 'drop-newest';

/** One call of `on`. */
export interface Listener {
  readonly handler: Handler;
  readonly concurrency: number;
  readonly overflow: Overflow | undefined;
  readonly schema: StandardSchemaV1 | undefined;
}

/** An actor's interest in one type. It can outlast its listeners, and pass to the actor's successor. */
export class Subscription {
  /** All of its listeners as one, or `undefined` while it only holds a place. */
  listener: Listener | undefined;
  /** The topic's stamp when it began. */
  since = 0;
  /** Its place in the topic's list, or -1 if it gets no broadcasts. */
  index = -1;
  /** A launcher's: it stays when its last listener goes. */
  pinned = false;
  /** The actor's next older one. */
  next: Subscription | undefined;
  /** Set while there is more than one. */
  #several: readonly Listener[] | undefined;
  /** Calls whose promises have not settled. */
  #running = 0;
  #saturated = false;

  constructor(
    readonly topic: Topic,
    public actor: Actor,
    /** Its value of `Status.Doing`. Like `counters` it is the entry's, so it holds for a successor too. */
    readonly doing: number = (actor.owner.row << 16) | topic.id,
    readonly counters: Counters = actor.owner.counters,
  ) {}

  add(listener: Listener): void {
    if (this.listener === undefined) this.listener = listener;
    else this.#use([...this.#listeners, listener]);
  }

  remove(listener: Listener): void {
    this.#use(this.#listeners.filter((other) => other !== listener));
  }

  /** Counts a call that has returned a promise. True if the mailbox must now wait. */
  enter({ concurrency }: Listener): boolean {
    return (this.#saturated = ++this.#running >= concurrency);
  }

  /** Counts the end of such a call. True if the mailbox was waiting for one. */
  leave(): boolean {
    const saturated = this.#saturated;
    this.#running--;
    this.#saturated = false;
    return saturated;
  }

  passTo(successor: Actor): this {
    this.actor = successor;
    this.#running = 0;
    this.#saturated = false;
    this.#use([]);
    return this;
  }

  get #listeners(): readonly Listener[] {
    return this.#several ?? (this.listener ? [this.listener] : []);
  }

  #use(listeners: readonly Listener[]): void {
    this.#several = listeners.length > 1 ? listeners : undefined;
    this.listener = listeners.length > 1 ? this.#combine(listeners) : listeners[0];
  }

  /** The strictest option wins, so that no listener is surprised by another's. */
  #combine(listeners: readonly Listener[]): Listener {
    return {
      handler: (payload, envelope) => {
        const pending: PromiseLike<unknown>[] = [];
        try {
          for (const listener of listeners) {
            const result = this.#listeners.includes(listener) && listener.handler(payload, envelope);
            if (isPromise(result)) pending.push(result);
          }
        } catch (error) {
          void Promise.allSettled(pending);
          throw error;
        }
        return pending.length > 0 ? Promise.all(pending) : undefined;
      },
      concurrency: Math.min(...listeners.map(({ concurrency }) => concurrency)),
      overflow: listeners.every(({ overflow }) => overflow) ? listeners[0]!.overflow : undefined,
      schema: listeners.find(({ schema }) => schema)?.schema,
    };
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' && value !== null && typeof (value as Promise<unknown>).then === 'function'
  );
}
