import { BusError } from '../errors/bus-error.js';
import type { Envelope } from '../kernel/envelope.js';
import type { Kernel } from '../kernel/kernel.js';
import { isFlowing } from '../kernel/outbox.js';
import { whenSelfBlocked } from '../kernel/self-block.js';
import type { Topic } from '../kernel/topic.js';
import { checkPayload } from '../messages/check-payload.js';
import { Column } from '../shared/module-table.js';
import { MAIN, MAX_THREADS, slotOf } from '../shared/thread-table.js';
import { Expects, Kind } from '../transport/frame.js';
import type { Call } from './call.js';
import type { Outcome } from './outcome.js';

const ONLY = Array.from({ length: MAX_THREADS }, (_, slot) => [slot]);

/** The requests that one thread's actors are waiting on. */
export class Calls {
  /** Those made in this slice, whose correlations count up from `#firstFresh`; and those that have outlasted theirs. */
  #fresh: (Call | undefined)[] = [];
  #firstFresh = 1;
  readonly #armed = new Map<number, Call>();

  constructor(private readonly kernel: Kernel) {}

  /** Those that are waiting. */
  get all(): Call[] {
    this.arm();
    return [...this.#armed.values()];
  }

  /** Sends a call's message. If this throws, nothing was sent. */
  start(call: Call, payload: unknown): void {
    const { outbox, topics, losses, driver } = this.kernel;
    const { actor, type, reply, expects } = call;
    const { to, signal } = call.options;
    const replyId = reply === undefined ? 0 : topics.of(reply).id;
    const topic = topics.of(type);
    if (actor.isMute) throw losses.stopped(actor, topic.name);
    // The last handlers of a shutdown may still ask for things. A loop beside the mailbox could go on for ever.
    if (
      this.kernel.router.isSealed &&
      actor.running === 0 &&
      !actor.isExecuting &&
      actor !== this.kernel.agent
    ) {
      throw losses.stopped(actor, topic.name);
    }
    if (signal?.aborted) throw call.aborted();

    const destination = to === undefined ? undefined : outbox.locate(to);
    const target = destination?.target ?? topic.key;
    const kind = destination ? Kind.Send : Kind.Broadcast;
    const size = outbox.compose(
      actor,
      topic,
      type.schema,
      payload,
      kind | expects,
      target,
      destination?.foreign,
    );
    const route = destination ? undefined : topic.route;
    call.slots = route?.slots ?? ONLY[outbox.slotFor(target)]!;
    call.correlation = (this.#firstFresh + this.#fresh.push(call) - 1) | 0;
    driver.wake();
    if (signal) call.listenForAbort(signal);
    if (call.slots.length === 0) return call.finish();
    if (this.#isToItself(call, topic, target)) call.onSettled(whenSelfBlocked(actor, () => call.deadlock()));

    outbox.correlate(call.correlation, replyId);
    if (route) outbox.publish(actor, topic, route, size);
    else outbox.post(call.slots[0]!, target, size, actor, target);
    if (actor.debts !== undefined) isFlowing(actor, target);
  }

  /** Gives the calls that are still waiting their timers. The driver calls it before any time passes. */
  arm(): void {
    if (this.#fresh.length === 0) return;
    const fresh = this.#fresh;
    this.#fresh = [];
    this.#firstFresh = (this.#firstFresh + fresh.length) | 0;
    for (const call of fresh) if (call) this.#armed.set(call.correlation, call);
    for (const call of fresh) if (call && !call.isSettled) call.arm();
  }

  forget({ correlation }: Call): void {
    const index = (correlation - this.#firstFresh) | 0;
    if (index >= 0) this.#fresh[index] = undefined;
    else this.#armed.delete(correlation);
  }

  onReply(correlation: number, envelope: Envelope): void {
    const { taps, actors, losses, agent } = this.kernel;
    const call = this.#find(correlation, envelope.target);
    const slot = slotOf(envelope.senderId);
    if (call === undefined) {
      const requester = actors.get(envelope.target);
      if (requester) requester.owner.counters[Column.Dropped]++;
      else
        losses.lateReply(
          agent.owner,
          envelope,
          'RECEIVER_GONE',
          this.kernel.addresses.addressOf(envelope.target),
        );
    } else if (envelope.extras === undefined && !taps.isDue(call.actor.owner, envelope)) {
      call.onReply(envelope.payload, envelope, slot);
    } else {
      taps.observe(call.actor, envelope, 'reply', () => this.#checkReply(call, envelope, slot));
    }
  }

  onOutcome(correlation: number, { target, payload, senderId }: Envelope): void {
    this.#find(correlation, target)?.onOutcome(payload as Outcome, slotOf(senderId));
  }

  /** A pool thread that speaks up after the others were cancelled is cancelled now. */
  onTaken(correlation: number, { target, payload: isSole, senderId }: Envelope): void {
    const call = this.#find(correlation, target);
    const slot = slotOf(senderId);
    if (call === undefined || call.hasChosen)
      this.kernel.outbox.signal(Kind.Cancel, 0, correlation, 'SATISFIED', slot);
    else call.slots = [...call.slots.filter((other) => !isSole || other !== MAIN), slot];
  }

  onThreadDeath(slot: number): void {
    for (const call of this.all) {
      if (call.slots.includes(slot))
        call.onOutcome({ code: 'RECEIVER_GONE', crash: 'its thread died' }, slot);
    }
  }

  /** A stream has no end in sight, so shutdown does not wait for one for long. */
  endStreams(): void {
    for (const call of this.all) {
      if (call.expects !== Expects.Stream) continue;
      call.fail(
        this.kernel.farewell(`The stream of ${call.type.name} ended because the system is stopping`),
        'ABORTED',
      );
    }
  }

  /** The id is checked too, since a replacement thread numbers its calls from the start again. */
  #find(correlation: number, requester: number): Call | undefined {
    const index = (correlation - this.#firstFresh) | 0;
    const call = index >= 0 ? this.#fresh[index] : this.#armed.get(correlation);
    return call?.actor.id === requester ? call : undefined;
  }

  #checkReply(call: Call, envelope: Envelope, slot: number): void {
    const schema = envelope.extras?.from === undefined ? undefined : call.reply?.schema;
    try {
      call.onReply(schema ? checkPayload(schema, envelope.payload) : envelope.payload, envelope, slot);
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      call.fail(
        new BusError(error.code, `${call.actor.label} refused ${envelope.type}: ${error.message}`),
        'ABORTED',
      );
    }
  }

  #isToItself({ actor, slots }: Call, topic: Topic, target: number): boolean {
    if (slots.length > 1 || slots[0] !== this.kernel.slot || !(actor.isExecuting || actor.isBlocked))
      return false;
    if (target !== topic.key) return this.kernel.find(target) === actor;
    return (
      topic.subscriptions.length === 1 && topic.subscriptions[0]!.actor === actor && !topic.route.exported
    );
  }
}
