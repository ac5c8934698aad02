import type { Duration, Endpoint } from 'ringbus';

/** A state machine's one timer. It expires in the mailbox, behind any answer that came in time. */
export class MailboxTimer {
  readonly #owner: Endpoint;
  readonly #onExpiry: () => unknown;
  #cancel: (() => void) | undefined;

  constructor(owner: Endpoint, onExpiry: () => unknown) {
    this.#owner = owner;
    this.#onExpiry = onExpiry;
  }

  /** Replaces what was set, even if its expiry is already queued. With no delay it only stops. */
  set(delay?: Duration): void {
    this.#cancel?.();
    this.#cancel = undefined;
    if (delay === undefined) return;
    const cancel = this.#owner.clock.after(delay, () => {
      this.#owner.enqueue(() => (this.#cancel === cancel ? this.#onExpiry() : undefined));
    });
    this.#cancel = cancel;
  }
}
