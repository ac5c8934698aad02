import { Codec } from '../codec/codec.js';
import { BusError } from '../errors/bus-error.js';
import { messageOf } from '../errors/error-record.js';
import { type LogLevel, LogSink } from '../log/logger.js';
import { AddressBook } from '../messages/address.js';
import { type InputOf, message, type MessageType } from '../messages/message.js';
import { Fault } from '../messages/notices.js';
import { Calls } from '../requests/calls.js';
import { Duties } from '../requests/duties.js';
import type { SharedState } from '../shared/shared-state.js';
import { MAX_THREADS, Status } from '../shared/thread-table.js';
import { realTime, type TimeSource } from '../time/time-source.js';
import { Mesh } from '../transport/mesh.js';
import type { RingStore } from '../transport/ring-store.js';
import { Actor, type Owner } from './actor.js';
import type { Crossing } from './crossing.js';
import { Debts } from './debts.js';
import { Directory } from './directory.js';
import { Losses } from './losses.js';
import { Outbox } from './outbox.js';
import { Pump } from './pump.js';
import { Router } from './router.js';
import { type Driver, Scheduler } from './scheduler.js';
import { Taps } from './taps.js';
import { Topics } from './topic.js';
import { Watches } from './watches.js';

/** What all the threads of a system agree on. */
export interface Settings {
  readonly systemId: string;
  logLevel: LogLevel;
  /** In bytes, for each pair of sender and receiver. */
  senderLimit: number;
}

/** What a kernel takes from the world. A simulation replaces all of it. */
export interface World {
  readonly time: TimeSource;
  readonly random: () => number;
  readonly uuid: () => string;
  readonly drive: (kernel: Kernel) => Driver;
  readonly onCrash?: (module: string, error: unknown, what: string) => void;
}

export const realWorld: World = {
  time: realTime,
  random: Math.random,
  uuid: () => crypto.randomUUID(),
  drive: (kernel) => new Pump(kernel),
};

/** A manifest entry, to those who send to it by name. */
export interface Addressee {
  readonly receiver: Actor | undefined;
}

const ID_BLOCK = 65536;
const MAX_STEPS_UNREAD = 64;
const UNBOUNDED = { messages: Infinity, bytes: Infinity };

export const ListenersChanged = message('ringbus.ListenersChanged');

/** The id of the actor that speaks for a thread's runtime. No block of ids holds it. */
export function agentId(slot: number): number {
  return MAX_THREADS + slot;
}

/** The bus within one thread: the parts, wired together, and the directory of its actors. */
export class Kernel {
  readonly actors = new Directory<Actor>();
  /** This thread's entries, by the symbols of their names. */
  readonly named = new Map<number, Addressee>();
  /** Who gets what was sent to instances that died with this thread's predecessors, by their ids. */
  readonly heirs = new Map<number, Addressee>();
  readonly time: TimeSource;
  readonly random: () => number;
  readonly status: Int32Array;
  /** The low byte, as frames have it. */
  readonly incarnation: number;
  readonly addresses: AddressBook;
  readonly logs: LogSink;
  readonly codec: Codec;
  readonly mesh: Mesh;
  readonly driver: Driver;
  readonly scheduler = new Scheduler(() => this.driver.wake());
  readonly topics = new Topics(this);
  readonly outbox = new Outbox(this);
  readonly router = new Router(this);
  readonly calls = new Calls(this);
  readonly duties = new Duties();
  readonly watches = new Watches(this);
  readonly losses = new Losses(this);
  readonly taps = new Taps(this);
  readonly agent: Actor;
  /** The actor behind `system`, in the main thread. */
  host: Actor | undefined;
  bridge: Crossing | undefined;
  isStopping = false;
  readonly #debtors = new Set<Actor>();
  readonly #farewells = new WeakSet<object>();
  #serial = 0;
  #stepsUnread = 0;
  #isAnnouncing = false;

  constructor(
    readonly slot: number,
    readonly settings: Settings,
    readonly shared: SharedState,
    rings: RingStore,
    private readonly world = realWorld,
  ) {
    this.time = world.time;
    this.random = world.random;
    this.status = shared.threads.status(slot);
    this.incarnation = shared.threads.incarnation(slot) & 0xff;
    this.addresses = new AddressBook(settings.systemId);
    this.logs = new LogSink(settings.logLevel);
    this.codec = new Codec(shared.shapes);
    this.mesh = new Mesh(
      slot,
      rings,
      shared.threads,
      this.router,
      (dead) => this.#onThreadDeath(dead),
      () => this.driver.wake(),
    );
    this.driver = world.drive(this);
    this.agent = new Actor(this.owner('ringbus', slot, UNBOUNDED), agentId(slot));
  }

  /** An owner for an actor that no manifest entry made. */
  owner(label: string, row: number, capacity: Owner['capacity']): Owner {
    const log = this.logs.logger({});
    const counters = this.shared.modules.row(row);
    return { kernel: this, label, group: '', row, counters, capacity, log, spareMailbox: undefined };
  }

  /** A number that nothing else in the system has had, with this thread's slot in its low bits. */
  newId(): number {
    if (this.#serial % ID_BLOCK === 0) this.#serial = ++this.status[Status.AddressBlocks]! * ID_BLOCK;
    return this.#serial++ * MAX_THREADS + this.slot;
  }

  /** The actor for a frame's target. A `stale` frame was sent before its sender knew of this thread. */
  find(target: number, stale = false): Actor | undefined {
    if (target < 0) return this.named.get(-target)?.receiver;
    return this.actors.get(target) ?? (stale ? this.heirs.get(target)?.receiver : undefined);
  }

  /** Does about `limit` pieces of work from each source, and says how many. */
  step(limit: number): number {
    const { scheduler } = this;
    // What has been read comes first, or broadcasts to many would fill the mailboxes faster than they empty.
    if (scheduler.ready.length > 0 && ++this.#stepsUnread < MAX_STEPS_UNREAD) return scheduler.run(limit);
    this.#stepsUnread = 0;
    this.outbox.heard();
    return this.mesh.read(limit, true) + scheduler.run(limit);
  }

  debtsOf(actor: Actor): Debts {
    if (actor.debts) return actor.debts;
    const debts = new Debts(() => {
      actor.debts = undefined;
      this.#debtors.delete(actor);
      for (const waiter of [...debts.waiters]) waiter();
    });
    if (!actor.isMute) this.#debtors.add(actor);
    return (actor.debts = debts);
  }

  /** Takes an actor that has ended out of the directory. */
  remove(actor: Actor): void {
    this.actors.delete(actor);
    if (actor.debts) this.#debtors.delete(actor);
  }

  /** Broadcasts a notice of the runtime's, and says whether anyone is there to get it. It never throws. */
  announce<T extends MessageType>(type: T, payload: InputOf<T>, sender = this.agent): boolean {
    if (!this.isHeard(type)) return false;
    try {
      this.outbox.broadcast(sender, type, payload);
      return true;
    } catch (error) {
      if (error instanceof BusError) return false;
      throw error;
    }
  }

  isHeard(type: MessageType): boolean {
    return this.topics.named(type.name).route.slots.length > 0;
  }

  /** Tells the gateway, if there is one, that this thread has begun or ceased to listen for some type. */
  announceListeners(): void {
    if (this.shared.threads.gateway === 0 || this.#isAnnouncing) return;
    this.#isAnnouncing = true;
    this.scheduler.later(() => {
      this.#isAnnouncing = false;
      this.announce(ListenersChanged, undefined);
    });
  }

  reportCrash({ log, label, group, launchedBy }: Owner, error: unknown, what: string): void {
    this.world.onCrash?.(label, error, what);
    log.error({ err: error, type: what }, `${label} crashed in ${what}`);
    // It would hear of its own crash, and crash again without end.
    if (what === Fault.name || launchedBy?.name === Fault.name) return;
    const groups = group === '' ? [] : [group];
    this.announce(Fault, {
      kind: 'crashed',
      groups,
      module: label,
      type: what,
      description: messageOf(error),
    });
  }

  /** An error that only says that its receiver is going down. Code that ends with one has not crashed. */
  farewell(text: string): BusError {
    const error = new BusError('STOPPED', text);
    this.#farewells.add(error);
    return error;
  }

  isFarewell(error: unknown): boolean {
    return (
      error instanceof Error && (this.#farewells.has(error) || this.#farewells.has(error.cause as object))
    );
  }

  /** Stops reading the rings. Nothing of the kernel's keeps the thread alive afterwards. */
  dispose(): void {
    this.agent.abort();
    this.agent.silence();
    this.driver.stop();
    this.scheduler.finish();
  }

  #onThreadDeath(slot: number): void {
    this.calls.onThreadDeath(slot);
    this.duties.onThreadDeath(slot);
    this.watches.onThreadDeath(slot);
    for (const debtor of [...this.#debtors]) debtor.debts?.forgive(slot);
  }
}
