import { BusError } from '../errors/bus-error.js';
import { reviveError } from '../errors/error-record.js';
import type { Actor } from '../kernel/actor.js';
import type { Belonging } from '../kernel/lifetime.js';
import type { Envelope } from '../kernel/envelope.js';
import type { MessageType } from '../messages/message.js';
import { slotOf } from '../shared/thread-table.js';
import { Expects, Kind } from '../transport/frame.js';
import type { Cancellation } from './duty.js';
import { graver, NOBODY, type Outcome } from './outcome.js';

export interface CallOptions {
  readonly to: string | undefined;
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
}

/** How long the news that a receiver has ended waits behind its last messages, for a handler that may be awaiting it. */
const LAST_MESSAGES_MS = 100;

/** The requester's half of a request: which threads may still answer, and every way in which the wait can end. */
export abstract class Call implements Belonging {
  correlation = 0;
  /** The threads that may still answer. */
  slots: readonly number[] = [];
  isSettled = false;
  /** It has a server, or wants none any more. */
  hasChosen = false;
  #outcome = NOBODY;
  /** The threads in which a receiver has ended. */
  #bereft: number[] | undefined;
  #cleanups: (() => void)[] | undefined;
  #cancelTimer: (() => void) | undefined;

  constructor(
    readonly actor: Actor,
    readonly type: MessageType,
    readonly reply: MessageType | undefined,
    readonly expects: Expects,
    readonly options: CallOptions,
  ) {}

  abstract onReply(payload: unknown, envelope: Envelope, slot: number): void;

  /** Ends the caller's wait. `quietly` says that the caller has ended, and may have nobody left to catch. */
  protected abstract conclude(error: Error | undefined, quietly: boolean): void;

  /** Sets up what only a call that outlasts its slice needs. Most do not, and never pay for a timer. */
  arm(): void {
    this.actor.own(this);
    if (!this.isSettled) this.restartTimer();
  }

  listenForAbort(signal: AbortSignal): void {
    const abort = (): void => this.fail(this.aborted(), 'ABORTED');
    signal.addEventListener('abort', abort);
    this.onSettled(() => signal.removeEventListener('abort', abort));
  }

  aborted(): BusError {
    return new BusError('ABORTED', `${this.#what} was aborted`, { cause: this.options.signal?.reason });
  }

  onSettled(cleanup: () => void): void {
    (this.#cleanups ??= []).push(cleanup);
  }

  onOutcome(outcome: Outcome, slot: number): void {
    const final = outcome.code === 'REJECTED';
    if (outcome.code === 'RECEIVER_GONE') (this.#bereft ??= []).push(slot);
    this.slots = this.slots.filter((other) => other !== slot);
    this.#outcome = final ? outcome : graver(this.#outcome, outcome);
    if (final || this.slots.length === 0) this.finish();
  }

  /** No more will come. */
  finish(): void {
    const { kernel } = this.actor;
    const outcome = this.#outcome;
    if (outcome.code === 'DONE') return void (this.settle('SATISFIED') && this.conclude(undefined, false));
    // Later, so that a loop of failing requests yields; and after the rings, where a pool thread's word may be.
    kernel.scheduler.later(() => {
      const { slots } = this;
      if (outcome.code !== 'REJECTED') kernel.mesh.ingest();
      if (this.isSettled || this.slots !== slots) return;
      const error = outcome.error ? reviveError(outcome.error) : this.#explain(outcome);
      if (outcome.code === 'RECEIVER_GONE') this.#afterLastMessages(() => this.fail(error, 'SATISFIED'));
      else this.fail(error, 'SATISFIED');
    });
  }

  abandon(): void {
    const { kernel, label } = this.actor;
    if (this.settle('RECEIVER_GONE'))
      this.conclude(kernel.farewell(`${this.#what} ended with ${label}`), true);
  }

  fail(error: Error, cancellation: Cancellation): void {
    if (this.settle(cancellation)) this.conclude(error, false);
  }

  deadlock(): void {
    const advice =
      'only it can serve that, and it is busy waiting for the answer. Call the method, or use spawn()';
    this.fail(new BusError('DEADLOCK', `${this.#what} can never be answered: ${advice}`), 'DEADLOCK');
  }

  /** Ends the call, once, and lets the threads that still hold the request know. */
  protected settle(cancellation: Cancellation, except?: number): boolean {
    if (this.isSettled) return false;
    this.isSettled = true;
    const { actor } = this;
    actor.kernel.calls.forget(this);
    actor.kernel.scheduler.yieldTo(actor);
    actor.disown(this);
    this.#cancelTimer?.();
    if (this.#cleanups) for (const cleanup of this.#cleanups) cleanup();
    this.cancelOthers(cancellation, except);
    return true;
  }

  protected cancelOthers(cancellation: Cancellation, except: number | undefined): void {
    this.hasChosen = true;
    for (const slot of this.slots) {
      if (slot !== except)
        this.actor.kernel.outbox.signal(Kind.Cancel, 0, this.correlation, cancellation, slot);
    }
  }

  protected restartTimer(): void {
    this.stopTimer();
    const { timeout } = this.options;
    if (timeout === Infinity) return;
    this.#cancelTimer = this.actor.kernel.time.after(timeout, () => {
      // If this thread was blocked, the answer may have been in a ring all along.
      const timer = this.#cancelTimer;
      this.actor.kernel.mesh.ingest();
      if (!this.isSettled && timer === this.#cancelTimer) this.fail(this.#timedOut(), 'TIMEOUT');
    });
  }

  protected stopTimer(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }

  get #what(): string {
    const { to } = this.options;
    return `${this.actor.label}'s request ${this.type.name}${to === undefined ? '' : ` to ${to}`}`;
  }

  /** The ended module's last messages come first, unless the handler that is running is itself waiting for this. */
  #afterLastMessages(fail: () => void): void {
    const { actor } = this;
    const isLast = ({ senderId }: Envelope): boolean => this.#bereft!.includes(slotOf(senderId));
    if (this.isSettled || !actor.mailbox?.some(isLast)) return fail();
    actor.enqueue(fail);
    this.onSettled(actor.kernel.time.after(LAST_MESSAGES_MS, fail));
  }

  #explain({ code, module, crash }: Outcome): BusError {
    const who = module ?? 'its receiver';
    const reasons: Partial<Record<Outcome['code'], string>> = {
      NO_RECEIVER: module
        ? `${module} does not serve it`
        : this.options.to === undefined
          ? 'no module listens for it. Add one to the manifest, or name a receiver with `to` to wait for its onInit'
          : 'no running module has that name. Check it against the manifest',
      RECEIVER_GONE: crash === undefined ? `${who} has ended` : `${who} crashed: ${crash}`,
      OVERLOADED: `the mailbox of ${who} was full, and it drops what does not fit`,
      STOPPED: `the system stopped before ${who} handled it`,
    };
    const text = `${this.#what} failed: ${reasons[code] ?? code}`;
    return code === 'STOPPED'
      ? this.actor.kernel.farewell(text)
      : new BusError(code as BusError['code'], text);
  }

  #timedOut(): BusError {
    const { kernel, label } = this.actor;
    const busy = [...new Set([...this.slots, kernel.slot])].flatMap((slot) => kernel.shared.activities(slot));
    const isParty = ({ module }: { module: string }): boolean =>
      module === label || module === this.options.to;
    const doing = [...busy.filter(isParty), ...busy.filter((activity) => !isParty(activity))]
      .slice(0, 4)
      .map(({ module, type }) => `${module} was in ${type}`);
    const state =
      doing.length > 0 ? doing.join(', ') : 'No module was busy, so a handler took it and has not responded';
    return new BusError('TIMEOUT', `${this.#what} got no answer in ${this.options.timeout} ms. ${state}`);
  }
}

/** A call that ends with its first reply, or with a receipt. */
export class Request extends Call {
  readonly promise: Promise<unknown>;
  /** Give the reply together with its `received`. */
  wantsEnvelope = false;
  #resolve!: (value: unknown) => void;
  #reject!: (error: Error) => void;

  constructor(actor: Actor, type: MessageType, reply: MessageType | undefined, options: CallOptions) {
    super(actor, type, reply, reply ? Expects.Reply : Expects.Receipt, options);
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  override onReply(payload: unknown, envelope: Envelope, slot: number): void {
    if (this.settle('SATISFIED', slot))
      this.#resolve(this.wantsEnvelope ? { payload, received: envelope } : payload);
  }

  protected override conclude(error: Error | undefined, quietly: boolean): void {
    if (quietly) this.promise.catch(() => {});
    if (error) this.#reject(error);
    else this.#resolve(undefined);
  }
}
