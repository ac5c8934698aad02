import { BusError } from '../errors/bus-error.js';
import { messageOf } from '../errors/error-record.js';
import type { Address } from '../messages/address.js';
import { isBuiltIn } from '../messages/message.js';
import { DeadLetter, type DeadLetterReason, Fault } from '../messages/notices.js';
import { Column } from '../shared/module-table.js';
import type { Actor, Owner } from './actor.js';
import type { Envelope } from './envelope.js';
import type { Kernel } from './kernel.js';
import type { Topic } from './topic.js';

/** Messages of one type that were still meant for a module when the system stopped. */
export interface Dropped {
  readonly module: string;
  readonly type: string;
  readonly count: number;
}

interface Letter {
  readonly type: string;
  readonly payload: unknown;
  readonly sender: Address;
}

/**
 * Every way in which a message can fail to be handled, so that none is silent.
 *
 *                                      request          send or response   broadcast
 *   nobody has the address or name     fails            dead letter        -
 *   the receiver does not listen       fails            dead letter        no loss
 *   the receiver ends first            fails            dead letter        counted as dropped
 *   a drop policy, or shutdown         fails            counted as dropped counted as dropped
 *   the handler throws                 fails, and dead letter in every case
 */
export class Losses {
  readonly #atShutdown = new Map<string, Dropped>();
  readonly #warned = new Set<string>();

  constructor(private readonly kernel: Kernel) {}

  get droppedAtShutdown(): Dropped[] {
    return [...this.#atShutdown.values()];
  }

  undeliverable(envelope: Envelope, owner: Owner | undefined): void {
    const { target, duty, extras } = envelope;
    const { shared, addresses, agent } = this.kernel;
    const reason = target > 0 ? 'RECEIVER_GONE' : 'NO_RECEIVER';
    if (duty) return duty.note({ code: reason, module: owner?.label });
    const receiver = extras?.to ?? (target > 0 ? addresses.addressOf(target) : shared.names.text(-target));
    this.deadLetter(owner ?? agent.owner, envelope, reason, receiver);
  }

  unheard(owner: Owner, envelope: Envelope): void {
    if (envelope.duty) envelope.duty.release({ code: 'NO_RECEIVER', module: owner.label });
    else if (!envelope.isBroadcast) this.deadLetter(owner, envelope, 'NO_RECEIVER');
  }

  /** It was queued for an actor that has ended. `unheard` says that no handler was waiting for it. */
  abandon(owner: Owner, envelope: Envelope, unheard = false): void {
    if (this.kernel.isStopping) return this.drop(owner, envelope, 'STOPPED');
    if (envelope.duty) envelope.duty.release({ code: 'RECEIVER_GONE', module: owner.label });
    else if (!envelope.isBroadcast) this.deadLetter(owner, envelope, 'RECEIVER_GONE');
    else if (!unheard) owner.counters[Column.Dropped]++;
  }

  drop(owner: Owner, { type, duty }: Envelope, code: 'OVERLOADED' | 'STOPPED'): void {
    duty?.release({ code, module: owner.label });
    if (code === 'OVERLOADED') return void owner.counters[Column.Dropped]++;
    // The runtime's own notices are of no use to a module that is ending.
    if (isBuiltIn(type)) return;
    owner.counters[Column.Dropped]++;
    const key = `${owner.row} ${type}`;
    this.#atShutdown.set(key, {
      module: owner.label,
      type,
      count: (this.#atShutdown.get(key)?.count ?? 0) + 1,
    });
  }

  /** A reply whose requester has stopped waiting. Services' clients do that all the time, and lose nothing by it. */
  lateReply(owner: Owner, reply: Letter, reason: DeadLetterReason, requester: string): void {
    if (isBuiltIn(reply.type)) owner.counters[Column.Dropped]++;
    else this.deadLetter(owner, reply, reason, requester);
  }

  crash(actor: Actor, envelope: Envelope, error: unknown): void {
    envelope.duty?.releaseBy(actor, { code: 'RECEIVER_GONE', module: actor.label, crash: messageOf(error) });
    this.deadLetter(actor.owner, envelope, 'CRASHED');
  }

  /** Its handler ended with the abort of the module's signal. */
  interrupt(actor: Actor, envelope: Envelope): void {
    actor.owner.counters[Column.Handled]++;
    envelope.duty?.releaseBy(actor, { code: 'RECEIVER_GONE', module: actor.label });
  }

  /**
   * An actor that has ended tries to send. Code that it has left behind, such as a raw timer, has nobody to catch
   * a throw, so only the host and a running `onDestroy` get one.
   */
  mute(actor: Actor, topic: Topic, payload: unknown): false {
    if (actor.isExecuting || actor === this.kernel.host) throw this.stopped(actor, topic.name);
    this.deadLetter(actor.owner, { type: topic.name, payload, sender: actor.address }, 'STOPPED');
    return false;
  }

  stopped(actor: Actor, type: string): BusError {
    const advice = actor.isGoingDown
      ? 'it has ended. Send last messages from onGoingDown'
      : 'call start() first';
    return this.kernel.farewell(`${actor.label} could not send ${type}: ${advice}`);
  }

  deadLetter(owner: Owner, letter: Letter, reason: DeadLetterReason, receiver = owner.label): void {
    const { type, payload, sender } = letter;
    owner.counters[Column.Dead]++;
    // A report of a report could go round for ever.
    if (type === DeadLetter.name || type === Fault.name) return;
    if (this.kernel.announce(DeadLetter, { type, payload, reason, sender, receiver })) return;
    if (reason === 'CRASHED' || this.#warned.has(`${type} ${reason}`)) return;
    this.#warned.add(`${type} ${reason}`);
    owner.log.warn(
      { type, reason, receiver },
      `${type} was not delivered (${reason}). More like it are only counted; listen for DeadLetter to see each`,
    );
  }
}
