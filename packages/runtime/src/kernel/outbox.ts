import type { StandardSchemaV1 } from '@standard-schema/spec';
import { BusError } from '../errors/bus-error.js';
import { systemOf } from '../messages/address.js';
import { checkPayload } from '../messages/check-payload.js';
import type { MessageType } from '../messages/message.js';
import { slotOf } from '../shared/thread-table.js';
import { type Extras, Float, HAS_EXTRAS, HEADER_BYTES, Kind, Word } from '../transport/frame.js';
import type { Actor } from './actor.js';
import { ENVELOPE_OVERHEAD } from './envelope.js';
import type { Kernel } from './kernel.js';
import { GATEWAY, type Route, type Topic } from './topic.js';

/** A sender that never yields reads its rings once in this many bytes, to learn whether it should pause. */
const LISTEN_EVERY_BYTES = 128 * 1024;
const TARGET_CACHE_LIMIT = 4096;
const TRIM_ABOVE_BYTES = 1024 * 1024;

/** Where a send goes. */
export interface Destination {
  /** An instance's id, or a name's symbol negated; 0 if there is nobody. */
  readonly target: number;
  /** The address or name, if this system does not have it. */
  readonly foreign?: string;
}

/**
 * Sends for the actors of one thread. A message is encoded once, into the codec's scratch, and copied from there to
 * each ring. A message for this thread is decoded from the same scratch, which is what makes it a snapshot. Taking
 * it in may send others and overwrite the scratch, so this thread always comes last.
 */
export class Outbox {
  readonly #known = new Map<string, Destination>();
  #encoding = false;
  #hasSent = false;
  /** Bytes put in rings since this thread last read its own. */
  #deaf = 0;

  constructor(private readonly kernel: Kernel) {}

  broadcast(actor: Actor, type: MessageType, payload: unknown): boolean {
    const topic = this.kernel.topics.of(type);
    if (actor.isMute) return this.kernel.losses.mute(actor, topic, payload);
    const size = this.compose(actor, topic, type.schema, payload, Kind.Broadcast, topic.key, undefined);
    const { route } = topic;
    this.publish(actor, topic, route.detour && actor.extras === undefined ? route.detour : route, size);
    if (route.slots.length === 0 && this.kernel.taps.isOn) this.kernel.taps.unheard(actor, topic, payload);
    return actor.debts === undefined || isFlowing(actor, topic.key);
  }

  send(actor: Actor, type: MessageType, payload: unknown, { target, foreign }: Destination): boolean {
    const topic = this.kernel.topics.of(type);
    if (actor.isMute) return this.kernel.losses.mute(actor, topic, payload);
    const size = this.compose(actor, topic, type.schema, payload, Kind.Send, target, foreign);
    this.post(this.slotFor(target), target, size, actor, target);
    return actor.debts === undefined || isFlowing(actor, target);
  }

  /** Sends one of the runtime's own frames to the thread of an id. These are exempt from every limit. */
  signal(kind: Kind, target: number, correlation: number, payload?: unknown, slot = slotOf(target)): void {
    const { agent, topics } = this.kernel;
    const size = this.#frame(agent, topics.withId(0), payload, kind, undefined);
    this.correlate(correlation, 0);
    this.post(slot, target, size, undefined, 0);
  }

  /** Resolves an address or a name. What this system does not have goes to its gateway, if it has one. */
  locate(to: string): Destination {
    const { shared, addresses, mesh } = this.kernel;
    let destination = this.#known.get(to);
    if (destination === undefined) {
      if (typeof to !== 'string') throw new TypeError(`A receiver is an address or a name, not ${typeof to}`);
      const target = systemOf(to) === undefined ? -shared.names.find(to) : addresses.idOf(to);
      if (target === 0 || (target > 0 && slotOf(target) >= mesh.rings.slots)) return this.abroad(to);
      if (this.#known.size === TARGET_CACHE_LIMIT) this.#known.clear();
      this.#known.set(to, (destination = { target }));
    }
    return destination.target > 0 || shared.homeOf(-destination.target) >= 0 ? destination : this.abroad(to);
  }

  abroad(foreign: string): Destination {
    const { shared } = this.kernel;
    return { target: shared.threads.gateway === 0 ? 0 : -shared.names.find(GATEWAY), foreign };
  }

  /** The thread that takes in what is sent to a target. If nobody has it, this one makes the dead letter. */
  slotFor(target: number): number {
    if (target > 0) return slotOf(target);
    const home = this.kernel.shared.homeOf(-target);
    return home < 0 ? this.kernel.slot : home;
  }

  /**
   * Checks a message and leaves its frame in the scratch. `charge` is the target whose limit it counts against,
   * or 0. If this throws, nobody gets the message.
   */
  compose(
    actor: Actor,
    topic: Topic,
    schema: StandardSchemaV1 | undefined,
    payload: unknown,
    flags: number,
    charge: number,
    foreign: string | undefined,
  ): number {
    const { kernel } = this;
    if (this.#deaf > LISTEN_EVERY_BYTES && actor !== kernel.agent && !this.#encoding) this.#listen();
    try {
      if (schema !== undefined) payload = checkPayload(schema, payload);
      const plain = foreign === undefined && actor.extras === undefined && !kernel.taps.carriesContext;
      const size = this.#frame(
        actor,
        topic,
        payload,
        flags,
        plain ? undefined : this.#extras(actor, foreign),
      );
      if (actor.debts?.warned && charge !== 0) this.#checkLimit(actor.debts.owedTo(charge), size);
      return size;
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      throw new BusError(error.code, `${actor.label} could not send ${topic.name}: ${error.message}`);
    }
  }

  /** Marks the frame in the scratch as part of a request or a watch. */
  correlate(correlation: number, replyType: number): void {
    const { i32 } = this.kernel.codec.out;
    i32[Word.Types]! |= replyType << 16;
    i32[Word.Correlation] = correlation;
  }

  publish(actor: Actor, topic: Topic, { slots, stamps }: Route, size: number): void {
    for (let i = 0; i < slots.length; i++) this.post(slots[i]!, stamps[i]!, size, actor, topic.key);
  }

  /** Sends the frame in the scratch to one thread. If it has to wait, `debtor` owes it to `charge`. */
  post(slot: number, target: number, size: number, debtor: Actor | undefined, charge: number): void {
    const { kernel } = this;
    const { out } = kernel.codec;
    out.f64[Float.Target] = target;
    if (size > TRIM_ABOVE_BYTES) kernel.scheduler.later(() => kernel.codec.trim());
    if (slot === kernel.slot) return void kernel.router.accept(out, 0, 0, true);
    const outlet = kernel.mesh.outlet(slot);
    out.i32[Word.Flags] = (out.i32[Word.Flags]! & ~0xff00) | ((outlet.incarnation & 0xff) << 8);
    this.#hasSent = true;
    this.#deaf += size;
    if (!outlet.write(out, size)) this.#park(slot, size, debtor, charge);
  }

  /** The pump has just read the rings. */
  heard(): void {
    this.#deaf = 0;
  }

  /** Whether anything has gone to another thread since this was last asked. */
  takeSent(): boolean {
    const hasSent = this.#hasSent;
    this.#hasSent = false;
    return hasSent;
  }

  #frame(actor: Actor, topic: Topic, payload: unknown, flags: number, extras: Extras | undefined): number {
    if (this.#encoding) throw new BusError('BAD_PAYLOAD', 'it was sent by a getter of another payload');
    const { codec, topics } = this.kernel;
    let start = HEADER_BYTES;
    let size;
    this.#encoding = true;
    try {
      if (extras !== undefined) start = codec.encode(extras, HEADER_BYTES + 8, topics.withId(0).hint);
      size = codec.encode(payload, start, topic.hint);
    } finally {
      this.#encoding = false;
    }
    const { i32, f64 } = codec.out;
    if (extras !== undefined) i32[Word.PayloadOffset] = start;
    i32[Word.Size] = size;
    i32[Word.Flags] = flags | (extras === undefined ? 0 : HAS_EXTRAS) | (actor.owner.row << 16);
    i32[Word.Types] = topic.id;
    f64[Float.Sender] = actor.id;
    return size;
  }

  #extras(actor: Actor, foreign: string | undefined): Extras | undefined {
    const { from, id, context = this.kernel.taps.context() } = actor.extras ?? {};
    return (from ?? id ?? foreign ?? context) === undefined ? undefined : { from, to: foreign, id, context };
  }

  #park(slot: number, size: number, debtor: Actor | undefined, charge: number): void {
    const { mesh, codec, driver } = this.kernel;
    const outlet = mesh.outlet(slot);
    const cost = size + ENVELOPE_OVERHEAD;
    const debts = debtor && this.kernel.debtsOf(debtor);
    debts?.park(charge, slot, cost);
    outlet.park(codec.out, size, debts && (() => debts.park(charge, slot, -cost)));
    mesh.tend(outlet);
    driver.wake();
  }

  #listen(): void {
    this.#deaf = 0;
    this.kernel.mesh.ingest();
  }

  #checkLimit(owed: number, size: number): void {
    const limit = this.kernel.settings.senderLimit;
    if (owed === 0 || owed + size <= limit) return;
    throw new BusError(
      'OVERLOADED',
      `${owed} bytes that it sent earlier still wait for a slow receiver, and the limit is ${limit}. ` +
        'When a verb returns false, await drained() before sending more',
    );
  }
}

/** Whether a sender with debts may go on sending to a target. If not, it has now been told. */
export function isFlowing({ debts }: Actor, target: number): boolean {
  if (debts === undefined || debts.owedTo(target) === 0) return true;
  debts.warned = true;
  return false;
}
