import { BusError } from '../errors/bus-error.js';
import type { Logger } from '../log/logger.js';
import type { Address } from '../messages/address.js';
import { Column, type Counters } from '../shared/module-table.js';
import { Status } from '../shared/thread-table.js';
import type { Extras } from '../transport/frame.js';
import type { Debts } from './debts.js';
import type { Envelope } from './envelope.js';
import { Interests } from './interests.js';
import type { Kernel } from './kernel.js';
import { Lifetime } from './lifetime.js';
import { Mailbox, type Task } from './mailbox.js';
import type { Runnable } from './scheduler.js';
import { isPromise, type Listener, type Subscription } from './subscription.js';
import type { Topic } from './topic.js';

/** What the actors of one manifest entry have in common. */
export interface Owner {
  readonly kernel: Kernel;
  readonly label: string;
  readonly group: string;
  readonly row: number;
  readonly counters: Counters;
  readonly capacity: { readonly messages: number; readonly bytes: number };
  readonly log: Logger;
  /** The trigger of a dynamic entry. Its launcher hears the broadcasts, and hands each instance one. */
  readonly launchedBy?: Topic;
  /** An empty mailbox, for the next of its actors that has mail. */
  spareMailbox: Mailbox | undefined;
}

/** A mailbox with an address, and the running of its handlers. Modules, launchers and the host each have one. */
export class Actor extends Lifetime implements Runnable {
  readonly kernel: Kernel;
  readonly interests: Interests = new Interests(this);
  /** It gives this back when it has emptied it, since most actors are idle and a mailbox is a fifth of their size. */
  mailbox: Mailbox | undefined;
  /** Set while it should pause its sending. */
  debts: Debts | undefined;
  /** What a gateway adds to the message that it is sending. */
  extras: Extras | undefined;
  /** False once it takes no more messages. */
  isOpen = true;
  /** Its code is on the stack. */
  isExecuting = false;
  isYielding = false;
  /** Code of its own that runs beside the mailbox. */
  background = 0;
  timesUnblocked = 0;
  #blocks = 0;
  #holds = 0;
  #scheduled = false;

  constructor(
    readonly owner: Owner,
    readonly id = owner.kernel.newId(),
  ) {
    super();
    this.kernel = owner.kernel;
    this.kernel.actors.add(this);
  }

  get label(): string {
    return this.owner.label;
  }

  get address(): Address {
    return this.kernel.addresses.addressOf(this.id);
  }

  /** Whether its own unfinished code keeps its mailbox waiting. */
  get isBlocked(): boolean {
    return this.#blocks > 0;
  }

  get hasMail(): boolean {
    return this.mailbox !== undefined && this.mailbox.items.length > 0;
  }

  /** Whether a message may be handled there and then. */
  get isFree(): boolean {
    return this.#holds === 0 && this.mailbox === undefined;
  }

  /** Takes a message, and with it a hold on its duty. With `direct`, handles it now if nothing is before it. */
  accept(envelope: Envelope, subscription: Subscription | undefined, direct: boolean): void {
    if (envelope.duty !== undefined) envelope.duty.holders++;
    if (direct && this.isFree) return this.handle(envelope, subscription);
    const mailbox = (this.mailbox ??= Mailbox.borrow(this.owner));
    const overflow = subscription?.listener?.overflow;
    if (overflow !== undefined && mailbox.isFull) {
      const { topic } = envelope;
      const dropped = overflow === 'drop-newest' ? envelope : mailbox.extract((old) => old.topic === topic);
      if (dropped) this.kernel.losses.drop(this.owner, dropped, 'OVERLOADED');
      if (dropped === envelope) return;
    }
    mailbox.push(envelope, overflow !== undefined);
    if (this.#holds === 0) this.#schedule();
    else this.onMailWhileHeld();
  }

  /** A handler has returned. If it has given a promise, the message is not handled until that settles. */
  onReturn(result: unknown, envelope: Envelope, subscription: Subscription, listener: Listener): void {
    if (isPromise(result)) return this.#await(result, envelope, subscription, listener);
    subscription.counters[Column.Handled]++;
    envelope.duty?.handled(this);
  }

  enqueue(task: Task): void {
    if (!this.isOpen) return;
    (this.mailbox ??= Mailbox.borrow(this.owner)).items.push(task);
    if (this.#holds === 0) this.#schedule();
  }

  run(limit: number): number {
    let count = 0;
    for (; count < limit && this.#holds === 0 && this.hasMail; count++) {
      const item = this.mailbox!.shift();
      if (typeof item === 'function') void this.invoke('a queued callback', item, true);
      else this.handle(item, this.interests.in(item.topic));
    }
    this.#scheduled = false;
    if (this.mailbox?.items.length === 0) {
      this.owner.spareMailbox = this.mailbox;
      this.mailbox = undefined;
    } else if (this.#holds === 0) this.#schedule();
    return count;
  }

  /** Keeps the mailbox waiting until a matching `release`. */
  hold(): void {
    this.#holds++;
  }

  release(): void {
    if (--this.#holds === 0) this.#schedule();
  }

  /** Runs code of the actor's that is not a handler. A failure is a crash, so the promise never rejects. */
  invoke(what: string, code: () => unknown, blocking = false): Promise<void> | undefined {
    const { id } = this.kernel.topics.named(what);
    const { status } = this.kernel;
    const outer = status[Status.Doing]!;
    status[Status.Doing] = (this.owner.row << 16) | id;
    this.isExecuting = true;
    let result;
    try {
      result = code();
    } catch (error) {
      this.fail(error, what);
    }
    this.isExecuting = false;
    status[Status.Doing] = outer;
    if (!isPromise(result)) return undefined;
    this.#begin(id, blocking);
    return Promise.resolve(result)
      .then(undefined, (error) => this.fail(error, what))
      .then(() => this.#finish(blocking));
  }

  /** Counts a stream that it serves beside its mailbox, which `deleteMe` waits for. Call the result at its end. */
  linger(): () => void {
    this.background++;
    this.running++;
    let isOver = false;
    return () => {
      if (isOver) return;
      isOver = true;
      this.background--;
      this.finishOne();
    };
  }

  override silence(): void {
    // Its latest requests are not yet among its belongings.
    this.kernel.calls.arm();
    super.silence();
  }

  override end(): void {
    super.end();
    this.kernel.remove(this);
  }

  /** Takes no more messages. A successor inherits those that `passes`, and their subscriptions. */
  close(successor?: Actor, passes: (topic: Topic, envelope?: Envelope) => boolean = () => false): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.hold();
    const { mailbox, interests, owner } = this;
    const left = mailbox?.sift((envelope) => passes(envelope.topic, envelope)) ?? [];
    const unheard = left.map(({ topic }) => !this.wants(topic));
    if (successor) [this.mailbox, successor.mailbox] = [undefined, mailbox];
    interests.bequeath(successor, passes);
    left.forEach((envelope, i) => this.kernel.losses.abandon(owner, envelope, unheard[i]));
  }

  /** Its code has thrown, in `what`. Ending with the abort of its own signal is no failure. */
  fail(error: unknown, what: string, envelope?: Envelope): void {
    const expected = this.isGoingDown && (this.kernel.isFarewell(error) || isAbort(error));
    if (envelope && expected) this.kernel.losses.interrupt(this, envelope);
    else if (envelope) this.kernel.losses.crash(this, envelope, error);
    if (!expected) this.onCrash(error, what);
  }

  protected override farewell(): Error {
    return this.kernel.farewell(`${this.label} is going down`);
  }

  protected onCrash(error: unknown, what: string): void {
    this.kernel.reportCrash(this.owner, error, what);
  }

  protected onMailWhileHeld(): void {}

  /** Whether a broadcast that is left in its mailbox is a loss. */
  protected wants(topic: Topic): boolean {
    return this.interests.in(topic)?.listener !== undefined;
  }

  /** `Fanout` has its own form of this for plain broadcasts, which must change with it. */
  protected handle(envelope: Envelope, subscription: Subscription | undefined): void {
    const { kernel, owner } = this;
    const listener = subscription?.listener;
    if (subscription === undefined || listener === undefined) return kernel.losses.unheard(owner, envelope);
    if (envelope.duty?.isWanted === false) return;
    let result;
    kernel.status[Status.Doing] = subscription.doing;
    this.isExecuting = true;
    try {
      result =
        envelope.extras === undefined && !kernel.taps.isDue(owner, envelope)
          ? listener.handler(envelope.payload, envelope)
          : kernel.taps.handle(this, listener, envelope);
    } catch (error) {
      return this.fail(error, envelope.type, envelope);
    } finally {
      this.isExecuting = false;
      kernel.status[Status.Doing] = 0;
    }
    this.onReturn(result, envelope, subscription, listener);
  }

  #await(
    result: PromiseLike<unknown>,
    envelope: Envelope,
    subscription: Subscription,
    listener: Listener,
  ): void {
    // A subscription that has passed to a successor, even during this call, counts the successor's calls alone.
    this.#begin(envelope.topic.id, subscription.actor === this && subscription.enter(listener));
    envelope.duty?.keep(this);
    const finish = (): void => this.#finish(subscription.actor === this && subscription.leave());
    Promise.resolve(result).then(
      () => {
        this.owner.counters[Column.Handled]++;
        envelope.duty?.handled(this);
        finish();
      },
      (error) => {
        this.fail(error, envelope.type, envelope);
        finish();
      },
    );
  }

  #begin(type: number, blocking: boolean): void {
    this.running++;
    this.owner.counters[Column.Running]++;
    this.owner.counters[Column.Awaiting] = type;
    if (blocking && this.#blocks++ === 0) this.hold();
  }

  #finish(blocking: boolean): void {
    if (--this.owner.counters[Column.Running] === 0) this.owner.counters[Column.Awaiting] = 0;
    if (blocking && --this.#blocks === 0) {
      this.timesUnblocked++;
      this.release();
    }
    this.finishOne();
  }

  #schedule(): void {
    if (this.#scheduled || !this.hasMail) return;
    this.#scheduled = true;
    this.kernel.scheduler.schedule(this);
  }
}

function isAbort(error: unknown): boolean {
  return error instanceof BusError
    ? error.code === 'ABORTED'
    : (error as Error | undefined)?.name === 'AbortError';
}
