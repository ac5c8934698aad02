import { Queue } from '../collections/queue.js';
import type { Actor } from './actor.js';

/** Something with work to do. If it has more after its turn, it schedules itself again. */
export interface Runnable {
  /** Does up to `limit` pieces of work, and says how many. */
  run(limit: number): number;
}

/** Decides when a kernel's work runs: the event loop's {@link Pump}, or a simulation. */
export interface Driver {
  /** There is work. It must not be run inside this call. */
  wake(): void;
  /** A broadcast has used up its budget. Says how many more of its handlers may run there and then. */
  extend(): number;
  stop(): void;
}

/** Takes turns among the actors of one thread that have mail. */
export class Scheduler {
  readonly ready = new Queue<Runnable>();
  readonly #chores = new Queue<() => void>();
  readonly #runChores: Runnable = { run: (limit) => this.#doChores(limit) };
  #choresScheduled = false;
  #yielding: Actor[] = [];

  constructor(private readonly wake: () => void) {}

  /** Whether `afterMicrotasks` has anything to do. */
  get hasYielded(): boolean {
    return this.#yielding.length > 0;
  }

  schedule(runnable: Runnable): void {
    this.ready.push(runnable);
    this.wake();
  }

  /** Runs a piece of the runtime's own work in turn: outside the caller's stack, and within the budget. */
  later(chore: () => void): void {
    this.#chores.push(chore);
    if (this.#choresScheduled) return;
    this.#choresScheduled = true;
    this.schedule(this.#runChores);
  }

  /** Does up to `limit` pieces of work, and says how many. */
  run(limit: number): number {
    let count = 0;
    while (count < limit && this.ready.length > 0) count += this.ready.shift().run(limit - count) || 1;
    return count;
  }

  /**
   * Holds an actor's mailbox until the microtasks have run. A promise of its has just been settled, and the code
   * that awaits it must run before the handler of a message that was sent after the reply.
   */
  yieldTo(actor: Actor): void {
    if (actor.isYielding) return;
    actor.isYielding = true;
    actor.hold();
    this.#yielding.push(actor);
    this.wake();
  }

  /** The driver calls it when the microtask queue has been empty. */
  afterMicrotasks(): void {
    for (let actor; (actor = this.#yielding.pop());) {
      actor.isYielding = false;
      actor.release();
    }
  }

  /** Runs the chores that are left, since promises hang on them. */
  finish(): void {
    this.#doChores(Infinity);
  }

  #doChores(limit: number): number {
    let count = 0;
    for (; count < limit && this.#chores.length > 0; count++) this.#chores.shift()();
    this.#choresScheduled = this.#chores.length > 0;
    if (this.#choresScheduled) this.schedule(this.#runChores);
    return count;
  }
}
