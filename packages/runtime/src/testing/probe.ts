import { Queue } from '../collections/queue.js';
import { isMessageType, type MessageType, type PayloadOf } from '../messages/message.js';
import type { Endpoint } from '../modules/endpoint.js';
import { type Duration, parseDuration } from '../time/duration.js';
import { describeMessage } from './trace/recorder.js';
import type { Waits } from './waits.js';

const DEFAULT_WITHIN_MS = 5000;
const SHOWN = 5;

export interface NextOptions<Payload> {
  /** How far the clock may move while it waits. Default 5 s. */
  within?: Duration;
  /** What the payload must satisfy. */
  where?: (payload: Payload) => boolean;
}

interface Arrival {
  readonly type: string;
  readonly payload: unknown;
  readonly at: number;
}

/** Collects the messages of some types that reach the host. Each is read once, in the order of arrival. */
export class Probe<T extends MessageType = MessageType> {
  readonly #unread = new Queue<Arrival>();
  readonly #names: readonly string[];
  readonly #waits: Waits;
  readonly #onArrival = new Set<() => void>();

  /** @internal */
  constructor(host: Endpoint, types: readonly T[], waits: Waits) {
    if (types.length === 0) throw new TypeError('A probe needs a type to listen for: probe(Alarm)');
    const distinct = new Map(types.map((type) => [type?.name, type]));
    for (const type of distinct.values()) {
      host.on(type, (payload) => {
        this.#unread.push({ type: type.name, payload, at: host.clock.now() });
        for (const tell of this.#onArrival) tell();
      });
    }
    this.#names = [...distinct.keys()];
    this.#waits = waits;
  }

  /**
   * Gives the payload of the next message, moving the clock until there is one. It rejects if none comes in time,
   * or if the next is not of `type` or does not satisfy `where`: it skips nothing.
   */
  next(options?: NextOptions<PayloadOf<T>>): Promise<PayloadOf<T>>;
  next<U extends T>(type: U, options?: NextOptions<PayloadOf<U>>): Promise<PayloadOf<U>>;
  async next(first?: MessageType | NextOptions<never>, second?: NextOptions<never>): Promise<unknown> {
    const [type, options] = isMessageType(first) ? [first.name, second] : [undefined, first];
    if (options !== undefined && typeof options !== 'object')
      throw new TypeError("next() takes a type, options such as { within: '1s' }, or both");
    const { within = DEFAULT_WITHIN_MS, where } = options ?? {};
    const ms = parseDuration(within);
    if (type !== undefined && !this.#names.includes(type))
      throw new TypeError(`This probe listens for ${this.#names.join(', ')}, and not for ${type}`);
    const expected = `${type ?? this.#names.join(' or ')}${where ? ` where ${String(where)}` : ''}`;
    const arrival = await this.#take(expected, ms);
    if (arrival === undefined)
      throw this.#waits.failure(`Expected ${expected} within ${ms} ms, but none arrived`);
    if (arrival.type === (type ?? arrival.type) && (where?.(arrival.payload as never) ?? true))
      return arrival.payload;
    throw this.#waits.failure(`Expected ${expected}, but got ${describe([arrival])}`);
  }

  /** Moves the clock on by `duration`, and rejects if there is then anything unread. */
  async none(duration: Duration = 0): Promise<void> {
    await this.#waits.advance(duration);
    if (this.#unread.length === 0) return;
    throw this.#waits.failure(
      `Expected no ${this.#names.join(' or ')}, but got ${describe(this.#takeAll())}`,
    );
  }

  /** Moves the clock on by `duration`, and gives the payloads of all that is then unread. */
  async all(duration: Duration = 0): Promise<PayloadOf<T>[]> {
    await this.#waits.advance(duration);
    return this.#takeAll().map(({ payload }) => payload as PayloadOf<T>);
  }

  async #take(expected: string, ms: number): Promise<Arrival | undefined> {
    if (this.#unread.length > 0) return this.#unread.shift();
    let tell!: () => void;
    const arrived = new Promise<Arrival>((resolve) => {
      tell = () =>
        void (this.#unread.length > 0 && this.#onArrival.delete(tell) && resolve(this.#unread.shift()));
    });
    this.#onArrival.add(tell);
    try {
      return await this.#waits.within(ms, expected, arrived);
    } finally {
      this.#onArrival.delete(tell);
    }
  }

  #takeAll(): Arrival[] {
    return Array.from({ length: this.#unread.length }, () => this.#unread.shift());
  }
}

function describe(arrivals: readonly Arrival[]): string {
  const shown = arrivals.slice(0, SHOWN).map((arrival) => `${describeMessage(arrival)} at ${arrival.at} ms`);
  return shown.join(', ') + (arrivals.length > SHOWN ? ` and ${arrivals.length - SHOWN} more` : '');
}
