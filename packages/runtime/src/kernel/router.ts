import type { Bytes } from '../codec/bytes.js';
import { Duty } from '../requests/duty.js';
import { stampsSince } from '../shared/listener-table.js';
import {
  Expects,
  EXPECTS_MASK,
  type Extras,
  Float,
  HAS_EXTRAS,
  HEADER_BYTES,
  Kind,
  KIND_MASK,
  Word,
} from '../transport/frame.js';
import type { FrameSink } from '../transport/inlet.js';
import type { Actor } from './actor.js';
import type { PressureReport } from './congestion.js';
import { Envelope, ENVELOPE_OVERHEAD } from './envelope.js';
import { Fanout } from './fanout.js';
import type { Kernel } from './kernel.js';

/** Takes in every frame that reaches a thread, from a ring or from the thread itself. */
export class Router implements FrameSink {
  /** Messages ever taken in. Shutdown watches it for quiet. */
  arrivals = 0;
  /** At the end of shutdown, only requests are let in: the last handlers may need their answers. */
  isSealed = false;
  #fanout: Fanout | undefined;

  constructor(private readonly kernel: Kernel) {}

  accept(bytes: Bytes, at: number, budget: number, local = false): number {
    const { kernel } = this;
    const { i32, f64 } = bytes;
    const word = at >> 2;
    const flags = i32[word + Word.Flags]!;
    const types = i32[word + Word.Types]!;
    const correlation = i32[word + Word.Correlation]!;
    const sender = small(f64[(at >> 3) + Float.Sender]!);
    const target = small(f64[(at >> 3) + Float.Target]!);
    const kind: Kind = flags & KIND_MASK;
    const expects: Expects = flags & EXPECTS_MASK;
    const topic = kernel.topics.withId(types & 0xffff);

    // Its sender has failed the request, or ended the watch, on learning that this thread's predecessor died.
    const stale = !local && ((flags >> 8) & 0xff) !== kernel.incarnation;
    if (stale && (expects !== Expects.Nothing || kind === Kind.Watch)) return 1;

    let extras: Extras | undefined;
    let start = at + HEADER_BYTES;
    if (flags & HAS_EXTRAS) {
      extras = kernel.codec.decode(bytes, start + 8) as Extras;
      start = at + i32[word + Word.PayloadOffset]!;
    }
    const duty =
      expects === Expects.Nothing ? undefined : new Duty(kernel, sender, correlation, expects, types >>> 16);
    const envelope = new Envelope(
      topic,
      kernel.codec.decode(bytes, start),
      sender,
      flags >>> 16,
      kind === Kind.Broadcast ? topic.key : target,
      i32[word + Word.Size]! + ENVELOPE_OVERHEAD,
      extras,
      duty,
    );
    // A handler of a broadcast has caused this frame to be taken in, which must not pass that broadcast. Not before
    // the frame is decoded, since this may send and so overwrite the scratch.
    this.#fanout?.run(0);
    let work = 1;
    if (kind === Kind.Broadcast) work = this.#broadcast(envelope, target, budget);
    else if (kind === Kind.Send) this.#deliver(envelope, stale, budget > 0);
    else this.#obey(kind, envelope, correlation);
    duty?.routed();
    return work;
  }

  /** Counts a message for an actor, or drops it if it has come too late. */
  admits(actor: Actor, envelope: Envelope): boolean {
    if (actor === this.kernel.agent) return true;
    this.arrivals++;
    if (!this.isSealed || envelope.duty !== undefined) return true;
    this.kernel.losses.drop(actor.owner, envelope, 'STOPPED');
    return false;
  }

  #broadcast(envelope: Envelope, stamp: number, budget: number): number {
    const { topic } = envelope;
    const { subscriptions } = topic;
    const { bridge } = this.kernel;
    const isCarried = bridge !== undefined && topic.route.exported && bridge.carry(envelope);
    if (isCarried && topic.route.detour && envelope.duty === undefined) return 1;
    const sentAt = topic.stamp - stampsSince(stamp, topic.stamp);
    if (subscriptions.length === 1) {
      const only = subscriptions[0]!;
      if (only.since <= sentAt && this.admits(only.actor, envelope))
        only.actor.accept(envelope, only, budget > 0);
      return 1;
    }
    this.#fanout = new Fanout(this.kernel, envelope, sentAt, topic.audience);
    this.#fanout.run(budget);
    this.#fanout = undefined;
    return subscriptions.length || 1;
  }

  #deliver(envelope: Envelope, stale: boolean, direct: boolean): void {
    const { kernel } = this;
    if (envelope.extras?.to !== undefined && kernel.bridge?.carry(envelope)) return;
    const actor = envelope.extras?.to === undefined ? kernel.find(envelope.target, stale) : undefined;
    if (!actor?.isOpen) return kernel.losses.undeliverable(envelope, actor?.owner);
    if (this.admits(actor, envelope)) actor.accept(envelope, actor.interests.in(envelope.topic), direct);
  }

  #obey(kind: Kind, envelope: Envelope, correlation: number): void {
    const { calls, duties, watches, actors } = this.kernel;
    switch (kind) {
      case Kind.Reply:
        return calls.onReply(correlation, envelope);
      case Kind.Outcome:
        return calls.onOutcome(correlation, envelope);
      case Kind.Taken:
        return calls.onTaken(correlation, envelope);
      case Kind.Credit:
        return duties.onCredit(correlation, envelope);
      case Kind.Cancel:
        return duties.onCancel(correlation, envelope);
      case Kind.Watch:
        return watches.onWatch(correlation, envelope);
      case Kind.Unwatch:
        return watches.onUnwatch(correlation, envelope);
      case Kind.Watched:
        return watches.onWatched(correlation, envelope);
      case Kind.Pressure: {
        const sender = actors.get(envelope.target);
        return sender && this.kernel.debtsOf(sender).report(envelope.payload as PressureReport);
      }
      default:
        throw new Error(`A frame of kind ${kind} reached the router`);
    }
  }
}

/** A number read from a `Float64Array` is boxed wherever it is stored, unless it is made an integer again. */
function small(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}
