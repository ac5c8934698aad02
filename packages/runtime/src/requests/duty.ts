import { BusError } from '../errors/bus-error.js';
import { recordError } from '../errors/error-record.js';
import type { Actor } from '../kernel/actor.js';
import type { Belonging, Lifetime } from '../kernel/lifetime.js';
import type { Kernel } from '../kernel/kernel.js';
import { Expects, Kind } from '../transport/frame.js';
import { DONE, graver, NOBODY, type Outcome } from './outcome.js';

/** How many items a stream's generator may be ahead of its reader. */
export const STREAM_WINDOW = 16;

/** Why a requester has stopped waiting. `SATISFIED` means that it has what it wanted. */
export type Cancellation = 'SATISFIED' | 'TIMEOUT' | 'ABORTED' | 'RECEIVER_GONE' | 'DEADLOCK';

/**
 * What one thread owes a requester: an answer, or word that none will come. Each actor that has the request,
 * queued or handled, is a holder, since a handler may answer at any later time. When the last holder has let go
 * without an answer, the requester is told, and so every request settles.
 */
export class Duty implements Belonging {
  /** The router is the first. */
  holders = 1;
  isOpen = true;
  cancellation: Cancellation | undefined;
  /** What a handler has failed it with. */
  rejection: unknown;
  /** The actor whose items make up the stream: the first to give one. */
  server: Actor | undefined;
  credit = STREAM_WINDOW;
  /** Wakes a generator that waits for credit. */
  onCredit: (() => void) | undefined;
  #outcome = NOBODY;
  /** The actors that have begun to handle it, and whether each is still a holder. */
  #handlers: Map<Lifetime, boolean> | undefined;
  #isFiled = false;
  #controller: AbortController | undefined;

  constructor(
    private readonly kernel: Kernel,
    readonly requester: number,
    readonly correlation: number,
    readonly expects: Expects,
    readonly replyType: number,
  ) {}

  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      this.#controller = new AbortController();
      if (this.cancellation) this.#abort();
    }
    return this.#controller.signal;
  }

  /** The router has offered the request to everyone in this thread. */
  routed(): void {
    this.release(NOBODY);
    if (!this.isOpen) return;
    this.#isFiled = true;
    this.kernel.duties.file(this);
  }

  /** Whether a handler should run. A request that has failed as a deadlock is not run afterwards. */
  get isWanted(): boolean {
    return this.cancellation !== 'DEADLOCK';
  }

  /** Ties an actor's hold to its life, now that the request has left its mailbox. */
  keep(actor: Actor): void {
    if (!this.isOpen || this.#handlers?.has(actor)) return;
    (this.#handlers ??= new Map()).set(actor, true);
    actor.own(this);
  }

  handled(actor: Actor): void {
    if (this.expects === Expects.Receipt) this.releaseBy(actor, DONE);
    else this.keep(actor);
  }

  abandon(actor: Lifetime): void {
    this.releaseBy(actor, { code: 'RECEIVER_GONE', module: actor.label });
  }

  /** Lets go of the hold of an actor that has begun to handle the request. A second call does nothing. */
  releaseBy(actor: Lifetime, outcome: Outcome): void {
    if (!this.isOpen || this.#handlers?.get(actor) === false) return;
    (this.#handlers ??= new Map()).set(actor, false);
    actor.disown(this);
    if (actor === this.server) this.end(outcome);
    else this.release(outcome);
  }

  release(outcome: Outcome): void {
    this.note(outcome);
    if (--this.holders === 0) this.end(this.#outcome);
  }

  note(outcome: Outcome): void {
    this.#outcome = graver(this.#outcome, outcome);
  }

  reject(error: unknown): void {
    this.rejection = error;
    this.end({ code: 'REJECTED', error: recordError(error) });
  }

  end(outcome: Outcome): void {
    if (!this.isOpen) return;
    this.close();
    try {
      this.#tell(outcome);
    } catch (error) {
      // Its error is too large to send.
      this.#tell({ code: 'REJECTED', error: recordError(error) });
    }
  }

  cancel(cancellation: Cancellation): void {
    this.cancellation = cancellation;
    this.close();
    // Its listeners are users' code, which must not run inside whatever took in the cancellation.
    if (this.#controller) this.kernel.scheduler.later(() => this.#abort());
  }

  close(): void {
    this.isOpen = false;
    if (this.#isFiled) this.kernel.duties.unfile(this);
    if (this.#handlers) for (const actor of this.#handlers.keys()) actor.disown(this);
    if (this.onCredit) this.addCredit(0);
  }

  /** Through the scheduler, or a generator and a reader in one thread would never yield to anything else. */
  addCredit(items: number): void {
    this.kernel.scheduler.later(() => {
      this.credit += items;
      this.onCredit?.();
    });
  }

  #tell(outcome: Outcome): void {
    this.kernel.outbox.signal(Kind.Outcome, this.requester, this.correlation, outcome);
  }

  #abort(): void {
    this.#controller?.abort(
      new BusError('ABORTED', `The requester has stopped waiting (${this.cancellation})`),
    );
  }
}
