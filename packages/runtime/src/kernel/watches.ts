import { type Address, systemOf } from '../messages/address.js';
import type { PayloadOf } from '../messages/message.js';
import { ModuleDown } from '../messages/notices.js';
import { slotOf } from '../shared/thread-table.js';
import { Kind } from '../transport/frame.js';
import type { Actor } from './actor.js';
import type { Belonging } from './lifetime.js';
import { Envelope, ENVELOPE_OVERHEAD } from './envelope.js';
import type { Kernel } from './kernel.js';

export type Down = PayloadOf<typeof ModuleDown>;
/** What the watched side says: first who it is, in case its thread dies, and at the end why it has ended. */
type News = Pick<Down, 'address' | 'name'> & Partial<Down>;

/** The watcher's half of a watch. Calls of `watch` by one actor on one target share it. */
interface Watch extends Belonging {
  readonly watcher: Actor;
  readonly key: string;
  readonly correlation: number;
  readonly slot: number;
  known: News;
  users: number;
}

/** Both halves of `watch`. The news travels as the watched instance's messages do, so it cannot pass them. */
export class Watches {
  readonly #byKey = new Map<string, Watch>();
  readonly #byCorrelation = new Map<number, Watch>();
  /** For each watched actor in this thread, whom to tell. */
  readonly #audiences = new Map<Actor, Set<(down: Down) => void>>();
  /** How to undo each watch on this thread, by the watcher's slot and then its correlation. */
  readonly #undo = new Map<number, Map<number, () => void>>();
  #correlation = 0;

  constructor(private readonly kernel: Kernel) {}

  /** Returns a function that stops watching. */
  watch(watcher: Actor, to: string): () => void {
    if (watcher.isMute && !watcher.isGoingDown) throw this.kernel.losses.stopped(watcher, `a watch on ${to}`);
    const watch = this.#byKey.get(`${watcher.id} ${to}`) ?? this.#begin(watcher, to);
    watch.users++;
    let stopped = false;
    return () => {
      if (!stopped && --watch.users === 0) watch.abandon(watcher);
      stopped = true;
    };
  }

  /** Tells those who watch an actor that it has ended. */
  ended(actor: Actor, reason: Down['reason'], error?: string): void {
    const audience = this.#audiences.get(actor);
    if (audience === undefined) return;
    this.#audiences.delete(actor);
    const down = { address: actor.address, name: actor.label, reason, ...(error !== undefined && { error }) };
    for (const tell of audience) tell(down);
  }

  onWatch(correlation: number, { target, payload }: Envelope): void {
    const { watcher, foreign, known } = payload as { watcher: number; foreign?: string; known: News };
    const { outbox, bridge } = this.kernel;
    const undo = this.#undo.get(slotOf(watcher)) ?? new Map<number, () => void>();
    this.#undo.set(slotOf(watcher), undo);
    const tell = (news: News): void => {
      if (news.reason) undo.delete(correlation);
      outbox.signal(Kind.Watched, watcher, correlation, news);
    };
    if (foreign !== undefined && bridge?.watch)
      return void undo.set(correlation, bridge.watch(foreign, known, tell));
    const actor = foreign === undefined ? this.kernel.find(target) : undefined;
    if (actor === undefined) return tell({ ...known, reason: 'gone' });
    const audience = this.#audiences.get(actor) ?? new Set();
    this.#audiences.set(actor, audience.add(tell));
    undo.set(
      correlation,
      () => audience.delete(tell) && audience.size === 0 && this.#audiences.delete(actor),
    );
    tell({ address: actor.address, name: actor.label });
  }

  onUnwatch(correlation: number, { senderId }: Envelope): void {
    const undo = this.#undo.get(slotOf(senderId));
    undo?.get(correlation)?.();
    undo?.delete(correlation);
  }

  onWatched(correlation: number, { target, payload }: Envelope): void {
    const watch = this.#byCorrelation.get(correlation);
    if (watch?.watcher.id !== target) return;
    watch.known = payload as News;
    if (watch.known.reason) this.#fire(watch, watch.known as Down);
  }

  onThreadDeath(slot: number): void {
    for (const undo of this.#undo.get(slot)?.values() ?? []) undo();
    this.#undo.delete(slot);
    for (const watch of [...this.#byCorrelation.values()]) {
      if (watch.slot === slot) this.#fire(watch, { ...watch.known, reason: 'thread-died' });
    }
  }

  #begin(watcher: Actor, to: string): Watch {
    const { outbox, addresses } = this.kernel;
    const { target, foreign } = outbox.locate(to);
    const known = {
      address: systemOf(to) === undefined ? addresses.addressOf(0) : (to as Address),
      name: to,
    };
    const watch: Watch = {
      watcher,
      key: `${watcher.id} ${to}`,
      correlation: (this.#correlation = (this.#correlation + 1) | 0),
      slot: outbox.slotFor(target),
      known,
      users: 0,
      abandon: () => {
        if (this.#forget(watch)) outbox.signal(Kind.Unwatch, 0, watch.correlation, undefined, watch.slot);
      },
    };
    if (watcher.isMute) return watch;
    this.#byKey.set(watch.key, watch);
    this.#byCorrelation.set(watch.correlation, watch);
    watcher.own(watch);
    outbox.signal(Kind.Watch, target, watch.correlation, { watcher: watcher.id, foreign, known }, watch.slot);
    return watch;
  }

  #forget(watch: Watch): boolean {
    if (!this.#byCorrelation.delete(watch.correlation)) return false;
    this.#byKey.delete(watch.key);
    watch.watcher.disown(watch);
    return true;
  }

  /** The notice is addressed as a broadcast is, so that a watcher without a handler makes no dead letter. */
  #fire(watch: Watch, down: Down): void {
    const { agent, topics, router } = this.kernel;
    const topic = topics.of(ModuleDown);
    this.#forget(watch);
    if (!watch.watcher.isOpen) return;
    router.arrivals++;
    const notice = new Envelope(
      topic,
      down,
      agent.id,
      agent.owner.row,
      topic.key,
      ENVELOPE_OVERHEAD,
      undefined,
      undefined,
    );
    watch.watcher.accept(notice, undefined, false);
  }
}
