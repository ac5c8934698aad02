import type { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import { type Crossing, ListenersChanged } from '../kernel/kernel.js';
import type { Handler } from '../kernel/subscription.js';
import { GATEWAY, PARCEL } from '../kernel/topic.js';
import type { Instance } from '../launchers/instance.js';
import type { Address } from '../messages/address.js';
import type { InputOf, MessageType, PayloadOf } from '../messages/message.js';
import type { DeadLetterReason, ModuleDown } from '../messages/notices.js';
import type { Received } from '../messages/received.js';
import { actorOf, callOptions } from '../modules/endpoint.js';
import type { Module } from '../modules/module.js';
import type { RequestOptions } from '../modules/options.js';
import { Request } from '../requests/call.js';
import { envelopeOf, pipe } from '../requests/respond.js';
import { Expects } from '../transport/frame.js';

/** A message on its way out of this system. */
export interface Parcel {
  readonly type: string;
  readonly payload: unknown;
  /** An address in another system, or a name that this one does not have. Absent for a broadcast. */
  readonly to: string | undefined;
  /** Set if the sender waits for a response of this type: one, or with `isStream` many. */
  readonly reply: string | undefined;
  readonly isStream: boolean;
  /** What a tracer has attached. */
  readonly context: unknown;
}

/** Whom a gateway speaks for. */
export interface Speaker {
  /** What receivers see as `received.sender`, and where their responses go. */
  readonly sender: Address | string;
  /** What they see as `received.id`. */
  readonly id?: string;
  readonly context?: unknown;
}

export interface BridgeOptions {
  /** Patterns, with `*` and `?`, of the broadcasts to carry. The runtime's own, `ringbus.*`, never are. */
  readonly broadcasts: readonly string[];
  /**
   * Handles each outgoing message, in the gateway's mailbox: while its promise is pending, senders feel the
   * pressure. A request stays open until the gateway calls `respond`, `reject`, `pipe` or `refuse` with `received`.
   */
  carry(parcel: Parcel, received: Received): unknown;
  /** Begins a watch on a foreign address or name, and gives a function that ends it. */
  watch(target: string, onDown: (down: Partial<PayloadOf<typeof ModuleDown>>) => void): () => void;
  /** Called some time after `listenedTypes()` may have changed. */
  onListenersChanged?(): unknown;
}

/**
 * Makes a static module its system's one gateway. It gets what is meant for other systems, and speaks for their
 * modules. What it says for them is checked against the receivers' schemas, and is never handed back to it.
 */
export class Bridge {
  readonly #actor: Instance;

  constructor(module: Module<unknown>, options: BridgeOptions) {
    const actor = (this.#actor = actorOf(module) as Instance);
    const { kernel, entry } = actor;
    const { shared, topics } = kernel;
    if (!entry.assignment.names.includes(GATEWAY)) {
      throw new TypeError(`${entry.label} cannot have a Bridge unless it says static service = '${GATEWAY}'`);
    }
    const parcels = topics.named(PARCEL);
    const carry: Handler = (parcel, envelope) => options.carry(parcel as Parcel, envelope);
    actor.interests.listen(parcels, {
      handler: carry,
      concurrency: 1,
      overflow: undefined,
      schema: undefined,
    });
    module.on(ListenersChanged, () => options.onListenersChanged?.());

    // It goes by the entry, so that while the gateway is restarted its mail waits for the replacement.
    kernel.bridge = {
      carry: (envelope) => {
        const { receiver } = entry;
        if (envelope.extras?.from !== undefined || !receiver?.isOpen) return false;
        kernel.router.arrivals++;
        receiver.accept(envelope.holding(parcels, parcelOf(envelope)), undefined, false);
        return true;
      },
      watch: (target, known, tell) => watchThrough(actor, options, target, known, tell),
    };
    shared.threads.gateway = shared.publish(options.broadcasts);
    for (let type = 1; type <= shared.types.size; type++) shared.listeners.invalidate(type);
  }

  /** The types that any thread of this system listens for. */
  listenedTypes(): string[] {
    const { shared, topics, mesh } = this.#actor.kernel;
    const slots = Array.from({ length: mesh.rings.slots }, (_, slot) => slot);
    const ids = Array.from({ length: shared.types.size }, (_, index) => index + 1);
    return ids
      .filter((id) => slots.some((slot) => shared.listeners.isListening(slot, id)))
      .map((id) => topics.withId(id).name)
      .filter((name) => !name.startsWith('ringbus.'));
  }

  /** Whether this system has ever used a type. It has room for 8,191, so do not let strangers make new ones. */
  knows(type: string): boolean {
    return this.#actor.kernel.shared.types.find(type) !== 0;
  }

  /** Runs `verb`, a synchronous call of one of the gateway's own verbs, in the name of a remote module. */
  speakFor<T>({ sender, id, context }: Speaker, verb: () => T): T {
    this.#actor.extras = { from: sender, id, context };
    try {
      return verb();
    } finally {
      this.#actor.extras = undefined;
    }
  }

  /**
   * Broadcasts, or sends `to` one, and resolves when every handler has finished. It rejects as `request` does:
   * with `NO_RECEIVER` if there was none, and with `RECEIVER_GONE` if one crashed or ended first.
   */
  async deliver<T extends MessageType>(
    type: T,
    payload: InputOf<T>,
    options?: RequestOptions,
  ): Promise<void> {
    const request = new Request(this.#actor, type, undefined, callOptions(options));
    this.#actor.kernel.calls.start(request, payload);
    await request.promise;
  }

  /** Answers a parcel's stream with items, as a generator in `serve` would. It never rejects. */
  pipe(
    reply: MessageType,
    items: AsyncIterable<unknown>,
    received: Received,
    speaker?: Speaker,
  ): Promise<void> {
    return pipe(
      this.#actor,
      reply,
      items,
      envelopeOf(received),
      speaker && ((verb) => this.speakFor(speaker, verb)),
    );
  }

  /**
   * Gives up on a parcel. A request fails with `reason`, unless a module of this system may still answer it.
   * Anything else becomes a dead letter, except a broadcast that has `NO_RECEIVER`.
   */
  refuse(received: Received, reason: Exclude<DeadLetterReason, 'CRASHED'>): void {
    const { duty, payload, sender } = envelopeOf(received);
    const parcel = payload as Parcel;
    const actor = this.#actor;
    if (duty) duty.releaseBy(actor, { code: reason, module: parcel.to });
    else if (parcel.to !== undefined || reason !== 'NO_RECEIVER') {
      actor.kernel.losses.deadLetter(actor.owner, { ...parcel, sender }, reason, parcel.to);
    }
  }
}

function parcelOf({ topic, payload, extras, duty }: Envelope): Parcel {
  return {
    type: topic.name,
    payload,
    to: extras?.to,
    reply: duty?.replyType ? topic.kernel.topics.withId(duty.replyType).name : undefined,
    isStream: duty?.expects === Expects.Stream,
    context: extras?.context,
  };
}

/** Both ways, a watch waits in the gateway's mailbox, so that it keeps its order with the messages around it. */
function watchThrough(
  actor: Actor,
  options: BridgeOptions,
  ...[target, known, tell]: Parameters<Crossing['watch']>
): () => void {
  let stop: (() => void) | undefined;
  let isOver = false;
  const end = (down?: Partial<PayloadOf<typeof ModuleDown>>): void => {
    if (isOver) return;
    isOver = true;
    actor.disown(watch);
    if (down) tell({ ...known, reason: 'node-down', ...down });
    else actor.enqueue(() => stop?.());
  };
  const watch = { abandon: () => end({}) };
  actor.own(watch);
  actor.enqueue(() => void (isOver || (stop = options.watch(target, end))));
  return () => end();
}
