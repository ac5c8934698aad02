import {
  BusError,
  type Endpoint,
  type InputOf,
  type PayloadOf,
  type RequestType,
  type WaitOptions,
} from '../../index.js';
import { hasCode, ServiceLink, type ServiceName } from '../service-link.js';
import type { HeldGrant } from './grant.js';

/** One module's side of one token service: the numbers of its claims, its grants and its waits. */
export class Claims {
  readonly link: ServiceLink;
  /** By token. More than one are nested, and share their fence and their fate. */
  readonly #grants = new Map<string, Set<HeldGrant>>();
  readonly #waits = new Set<AbortController>();
  #count = 0;

  constructor(
    readonly endpoint: Endpoint,
    service: ServiceName,
  ) {
    this.link = new ServiceLink(endpoint, service);
    endpoint.signal.addEventListener('abort', () => {
      for (const wait of this.#waits) wait.abort(endpoint.signal.reason);
    });
  }

  nextNumber(): number {
    return ++this.#count;
  }

  grantsOf(name: string): HeldGrant[] {
    return [...(this.#grants.get(name) ?? [])];
  }

  add(grant: HeldGrant): void {
    this.#grants.set(grant.name, (this.#grants.get(grant.name) ?? new Set<HeldGrant>()).add(grant));
  }

  delete(grant: HeldGrant): void {
    const grants = this.#grants.get(grant.name);
    if (grants?.delete(grant) && grants.size === 0) this.#grants.delete(grant.name);
  }

  /**
   * A request about the token `name` that may take for ever. It ends when the module starts going down, so that
   * it holds up no shutdown. One that begins after that is left alone, since `onGoingDown` may need a token.
   */
  async wait<T extends RequestType>(
    name: string,
    type: T,
    payload: InputOf<T>,
    { timeout, signal }: WaitOptions = {},
  ): Promise<PayloadOf<T['reply']>> {
    // Not AbortSignal.any, which on Node 20 leaves a trace of every wait on the longer-lived signal.
    const wait = new AbortController();
    const abort = (): void => wait.abort(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    this.#waits.add(wait);
    try {
      return await this.link.request(type, payload, { timeout, signal: wait.signal });
    } catch (error) {
      if (hasCode(error, 'TIMEOUT')) throw timedOut(name, timeout, error);
      if (!hasCode(error, 'ABORTED')) throw error;
      throw new BusError('ABORTED', `The wait for the token '${name}' was aborted`, { cause: error.cause });
    } finally {
      this.#waits.delete(wait);
      signal?.removeEventListener('abort', abort);
    }
  }
}

export function timedOut(name: string, timeout: WaitOptions['timeout'], cause?: Error): BusError {
  const time = typeof timeout === 'number' ? `${timeout} ms` : timeout;
  const text = `The token '${name}' was not granted within ${time}; status('${name}') says who has it`;
  return new BusError('TIMEOUT', text, cause && { cause });
}
