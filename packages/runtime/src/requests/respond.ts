import type { Actor } from '../kernel/actor.js';
import { drained } from '../kernel/drained.js';
import { Envelope } from '../kernel/envelope.js';
import { type Handler, isPromise } from '../kernel/subscription.js';
import type { MessageType } from '../messages/message.js';
import { Column } from '../shared/module-table.js';
import { slotOf } from '../shared/thread-table.js';
import { Expects, Kind } from '../transport/frame.js';
import type { Duty } from './duty.js';
import { DONE } from './outcome.js';

export function envelopeOf(received: unknown): Envelope {
  if (received instanceof Envelope) return received;
  throw new TypeError("Expected a handler's second argument, `received`. To reach an address, use send()");
}

/** Sends to the sender of a message: as the reply that it awaits, or else as an ordinary message. */
export function respond(actor: Actor, type: MessageType, payload: unknown, envelope: Envelope): boolean {
  const { outbox, topics, losses } = actor.kernel;
  const { duty, extras, senderId } = envelope;
  const topic = topics.of(type);
  if (duty?.replyType !== topic.id || actor.isMute) {
    return outbox.send(
      actor,
      type,
      payload,
      extras?.from ? outbox.locate(extras.from) : { target: senderId },
    );
  }
  const size = outbox.compose(actor, topic, type.schema, payload, Kind.Reply, 0, undefined);
  if (duty.isOpen && (duty.server ?? actor) === actor) {
    if (duty.expects === Expects.Stream) [duty.server, duty.credit] = [actor, duty.credit - 1];
    else duty.close();
    outbox.correlate(duty.correlation, 0);
    outbox.post(slotOf(senderId), senderId, size, undefined, 0);
  } else if (
    duty.cancellation === undefined ||
    duty.cancellation === 'SATISFIED' ||
    duty.expects === Expects.Stream
  ) {
    actor.owner.counters[Column.Dropped]++;
  } else {
    const reason = duty.cancellation === 'DEADLOCK' ? 'ABORTED' : duty.cancellation;
    losses.lateReply(
      actor.owner,
      { type: type.name, payload, sender: actor.address },
      reason,
      envelope.sender,
    );
  }
  return true;
}

/** Fails a request. If the message was none, nobody is waiting to hear, so the failure is logged. */
export function reject(actor: Actor, error: unknown, envelope: Envelope): void {
  if (envelope.duty) return envelope.duty.reject(error);
  if (actor.kernel.isFarewell(error)) return;
  actor.owner.log.error(
    { err: error },
    `Serving ${envelope.type} failed, and its sender was not waiting to hear`,
  );
  actor.kernel.losses.deadLetter(actor.owner, envelope, 'CRASHED');
}

/** Makes a handler out of a function whose result is the reply. */
export function serving(actor: Actor, reply: MessageType, serve: Handler): Handler {
  const answer = (result: unknown, envelope: Envelope): void => {
    if (isAsyncIterable(result)) return void pipe(actor, reply, result, envelope);
    respond(actor, reply, result, envelope);
    if (envelope.duty?.expects === Expects.Stream) endStream(actor, envelope.duty);
  };
  return (payload, envelope) => {
    try {
      const result = serve(payload, envelope);
      if (!isPromise(result)) return answer(result, envelope);
      return Promise.resolve(result)
        .then((value) => answer(value, envelope))
        .catch((error) => reject(actor, error, envelope));
    } catch (error) {
      return reject(actor, error, envelope);
    }
  };
}

/** Sends a generator's items as fast as the reader takes them. It runs beside the mailbox, and never rejects. */
async function pipe(
  actor: Actor,
  reply: MessageType,
  items: AsyncIterable<unknown>,
  envelope: Envelope,
): Promise<void> {
  const { duty } = envelope;
  const finish = actor.linger();
  // A generator cannot be ended while it awaits something, but nobody need wait for one whose reader has left.
  duty?.signal.addEventListener('abort', finish);
  try {
    for await (const item of items) {
      if (actor.isMute || duty?.isOpen === false) return;
      respond(actor, reply, item, envelope);
      if (duty === undefined || duty.expects === Expects.Receipt) await drained(actor);
      else if (!(await hasRoom(actor, duty))) return;
    }
    if (duty?.expects === Expects.Stream) endStream(actor, duty);
    else if (duty?.expects === Expects.Reply)
      duty.releaseBy(actor, { code: 'NO_RECEIVER', module: actor.label });
  } catch (error) {
    reject(actor, error, envelope);
  } finally {
    finish();
  }
}

async function hasRoom(actor: Actor, duty: Duty): Promise<boolean> {
  if (duty.server !== actor) return false;
  while (duty.isOpen && duty.credit <= 0) await new Promise<void>((resolve) => (duty.onCredit = resolve));
  return duty.isOpen;
}

function endStream(actor: Actor, duty: Duty): void {
  duty.releaseBy(actor, DONE);
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}
