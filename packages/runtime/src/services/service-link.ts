import {
  type Address,
  BusError,
  type BusErrorCode,
  type Endpoint,
  type InputOf,
  ModuleDown,
  type PayloadOf,
  type RequestType,
  type WaitOptions,
} from '../index.js';

/** How to reach a service, and what to tell a user whose manifest lacks it. */
export interface ServiceName {
  readonly name: string;
  readonly className: string;
  readonly entry: string;
}

/** A client's line to its service. */
export class ServiceLink {
  readonly #endpoint: Endpoint;
  readonly #service: ServiceName;
  readonly #restores: boolean;
  #instance: Address | undefined;

  /** @param restore Tells the replacement of a service that has ended what this client had there. */
  constructor(endpoint: Endpoint, service: ServiceName, restore?: () => unknown) {
    this.#endpoint = endpoint;
    this.#service = service;
    this.#restores = restore !== undefined;
    if (restore === undefined) return;
    endpoint.on(ModuleDown, ({ address }) => {
      if (address === this.#instance && !endpoint.signal.aborted) endpoint.spawn(restore);
    });
  }

  /** Has no timeout unless given one: if the service ends, the request fails. */
  async request<T extends RequestType>(
    type: T,
    payload: InputOf<T>,
    { timeout = Infinity, signal }: WaitOptions = {},
  ): Promise<PayloadOf<T['reply']>> {
    const { name, className, entry } = this.#service;
    try {
      const reply = await this.#endpoint.request(type, payload, {
        to: name,
        timeout,
        signal,
        envelope: true,
      });
      if (this.#restores && reply.received.sender !== this.#instance) {
        this.#endpoint.watch((this.#instance = reply.received.sender));
      }
      return reply.payload;
    } catch (error) {
      if (!hasCode(error, 'NO_RECEIVER')) throw error;
      const advice = `add launch.static(${className}), from '${entry}', to the manifest`;
      throw new BusError('NO_RECEIVER', `${type.name} needs a ${className}: ${advice}`, { cause: error });
    }
  }

  /** Gives something back. With the service or this module gone, nothing is held any more, so that is no failure. */
  async release<T extends RequestType>(type: T, payload: InputOf<T>): Promise<void> {
    try {
      await this.request(type, payload);
    } catch (error) {
      if (!hasCode(error, 'NO_RECEIVER', 'RECEIVER_GONE', 'STOPPED')) throw error;
    }
  }

  /** Releases without waiting. */
  forget<T extends RequestType>(type: T, payload: InputOf<T>): void {
    this.release(type, payload).catch((error: unknown) => this.crash(error));
  }

  /** Makes the failure of a call that nobody awaits a crash, so that it is not lost in silence. */
  crash(error: unknown): void {
    this.#endpoint.spawn(() => {
      throw error;
    });
  }
}

export function hasCode(error: unknown, ...codes: BusErrorCode[]): error is BusError {
  return error instanceof BusError && codes.includes(error.code);
}

/** Makes state that all the clients of one module share, however many of them it constructs. */
export function perEndpoint<State>(create: (endpoint: Endpoint) => State): (endpoint: Endpoint) => State {
  const states = new WeakMap<Endpoint, State>();
  return (endpoint) => {
    let state = states.get(endpoint);
    if (state === undefined) states.set(endpoint, (state = create(endpoint)));
    return state;
  };
}
