import { messageOf } from '../errors/error-record.js';
import type { Actor } from '../kernel/actor.js';
import type { PressureReport } from '../kernel/congestion.js';
import type { ForeignWatch } from '../kernel/crossing.js';
import { ListenersChanged } from '../kernel/kernel.js';
import { isFlowing } from '../kernel/outbox.js';
import type { Handler } from '../kernel/subscription.js';
import { GATEWAY, type GatewayPatterns, PARCEL } from '../kernel/topic.js';
import type { Instance } from '../launchers/instance.js';
import type { Address } from '../messages/address.js';
import { isBuiltIn, type MessageType, type PayloadOf } from '../messages/message.js';
import type { ModuleDown } from '../messages/notices.js';
import { actorOf } from '../modules/endpoint.js';
import type { Module } from '../modules/module.js';
import { Column } from '../shared/module-table.js';
import { Kind } from '../transport/frame.js';
import { Parcel, speakFor, type Speaker } from './parcel.js';
import { type Asked, type Question, RelayedCall } from './relayed-call.js';

export interface BridgeOptions {
  /** Patterns, with `*` and `?`, of the broadcasts to carry. The runtime's own, `ringbus.*`, never are. */
  readonly broadcasts: readonly string[];
  /** Patterns of those among them that this system's listeners get only if the gateway will `tell` them. */
  readonly shared: readonly string[];
  /** Handles each outgoing message, in the gateway's mailbox: while its promise is pending, senders feel it. */
  carry(parcel: Parcel): unknown;
  /** Begins a watch on a foreign address or name, and gives a function that ends it. */
  watch(target: string, onDown: (down: Partial<PayloadOf<typeof ModuleDown>>) => void): () => void;
  /** Called some time after `listenedTypes()` may have changed. */
  onListenersChanged(): unknown;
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
    const handler: Handler = (_, envelope) => options.carry(new Parcel(actor, envelope));
    actor.interests.listen(parcels, { handler, concurrency: 1, overflow: undefined, schema: undefined });
    module.on(ListenersChanged, () => options.onListenersChanged());
    kernel.bridge!.watch = (target, known, tell) => watchThrough(actor, options, target, known, tell);
    shared.threads.gateway = shared.publish({
      broadcasts: options.broadcasts,
      shared: options.shared,
    } satisfies GatewayPatterns);
    for (let type = 1; type <= shared.types.size; type++) shared.listeners.invalidate(type);
  }

  /** The types that any thread of this system listens for, apart from the runtime's own. */
  listenedTypes(): string[] {
    const { shared, topics } = this.#actor.kernel;
    const names = Array.from({ length: shared.types.size }, (_, index) => topics.withId(index + 1).name);
    return names.filter((name) => !isBuiltIn(name) && this.isListenedFor(name));
  }

  isListenedFor(type: string): boolean {
    const { shared, mesh } = this.#actor.kernel;
    const id = shared.types.find(type);
    for (let slot = 0; slot < mesh.rings.slots; slot++)
      if (shared.listeners.isListening(slot, id)) return true;
    return false;
  }

  /** The manifest's named entries, each with the address of its instance while that is up. */
  namedModules(): { name: string; address?: Address }[] {
    const { shared, addresses } = this.#actor.kernel;
    const modules = new Map<string, { name: string; address?: Address }>();
    for (const [row, { name }] of shared.cards()) {
      if (shared.homeOf(shared.names.find(name)) < 0) continue;
      const id = shared.modules.cell(row, Column.Instance);
      if (id !== 0) modules.set(name, { name, address: addresses.addressOf(id) });
      else if (!modules.has(name)) modules.set(name, { name });
    }
    return [...modules.values()];
  }

  /** Whether this system has ever used a type. It has room for 8,191, so do not let strangers make new ones. */
  knows(type: string): boolean {
    return this.#actor.kernel.shared.types.find(type) !== 0;
  }

  /** Whether a module of this system has listened for a request type that `repliesWith` this reply. */
  declares(request: string, reply: string): boolean {
    return this.#actor.kernel.shared.names.find(JSON.stringify([request, reply])) !== 0;
  }

  /** Broadcasts, or sends `to` one, in the name of a remote module. It returns and throws as those verbs do. */
  tell(speaker: Speaker, type: MessageType, payload: unknown, to: string | undefined): boolean {
    const actor = this.#actor;
    const { outbox } = actor.kernel;
    return speakFor(actor, speaker, () =>
      to === undefined
        ? outbox.broadcast(actor, type, payload)
        : outbox.send(actor, type, payload, outbox.locate(to)),
    );
  }

  /** Makes a request in the name of a remote module, with no timeout. It never throws: `onEnd` hears of it. */
  ask(speaker: Speaker, question: Question): Asked {
    const actor = this.#actor;
    const call = new RelayedCall(actor, question);
    try {
      speakFor(actor, speaker, () => actor.kernel.calls.start(call, question.payload));
    } catch (error) {
      const { code = 'BAD_PAYLOAD' } = error as { code?: 'OVERLOADED' | 'TOO_LARGE' | 'STOPPED' };
      call.onOutcome({ code, module: question.to, crash: messageOf(error) }, -1);
    }
    return call;
  }

  /** Whether the receivers of a broadcast of this type, or the one at `to`, have room for more. */
  isFlowing(type: MessageType, to: string | undefined): boolean {
    const { outbox, topics } = this.#actor.kernel;
    return isFlowing(this.#actor, to === undefined ? topics.of(type).key : outbox.locate(to).target);
  }

  /**
   * Tells a module of this system to pause its broadcasts of a type, or without one its sends to other systems,
   * as a full mailbox would. Returns a function that lets it go on.
   */
  pause(sender: string, type: MessageType | undefined): () => void {
    const actor = this.#actor;
    const { kernel } = actor;
    const { target: id } = kernel.outbox.locate(sender);
    const targets = [type ? kernel.topics.of(type).key : kernel.outbox.abroad('').target];
    const congestion = kernel.newId();
    const report = (bytes: number): void => {
      if (id > 0)
        kernel.outbox.signal(Kind.Pressure, id, 0, { congestion, bytes, targets } satisfies PressureReport);
    };
    const pause = { abandon: () => (actor.disown(pause), report(0)) };
    report(1);
    actor.own(pause);
    return pause.abandon;
  }
}

/** Both ways, a watch waits in the gateway's mailbox, so that it keeps its order with the messages around it. */
function watchThrough(
  actor: Actor,
  options: BridgeOptions,
  ...[target, known, tell]: Parameters<ForeignWatch>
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
