import { setMaxListeners } from 'node:events';

/** Something that must be let go of when an actor ends: a request, a duty, a watch, a timer. */
export interface Belonging {
  abandon(owner: Lifetime): void;
}

/** The part of an actor that is about ending: its signal, what it owns, and the work that it has yet to finish. */
export abstract class Lifetime {
  /** True once it may send no more. */
  isMute = false;
  isEnded = false;
  /** Handlers, tasks, hooks and served streams that have not finished. */
  running = 0;
  #belongings: Set<Belonging> | undefined;
  #idleWaiters: Set<{ patience: number; callback: () => void }> | undefined;
  /** `true` stands for one that is aborted and that nobody has asked for, which saves making an error. */
  #goingDown: AbortController | true | undefined;

  abstract readonly label: string;

  /** What `signal` is aborted with. */
  protected abstract farewell(): Error;

  get signal(): AbortSignal {
    if (typeof this.#goingDown !== 'object') {
      const aborted = this.#goingDown;
      this.#goingDown = new AbortController();
      // Each wait that is given the signal listens to it, and any number of those is no leak.
      setMaxListeners(Infinity, this.#goingDown.signal);
      if (aborted) this.abort();
    }
    return this.#goingDown.signal;
  }

  get isGoingDown(): boolean {
    return this.#goingDown === true || this.#goingDown?.signal.aborted === true;
  }

  abort(): void {
    if (typeof this.#goingDown !== 'object') this.#goingDown = true;
    else if (!this.isGoingDown) this.#goingDown.abort(this.farewell());
  }

  /** Calls back when nothing is `running`, or when `patience` of those things have finished. */
  whenIdle(callback: () => void, patience = Infinity): void {
    if (this.running === 0) callback();
    else (this.#idleWaiters ??= new Set()).add({ patience, callback });
  }

  own(belonging: Belonging): void {
    if (this.isEnded) belonging.abandon(this);
    else (this.#belongings ??= new Set()).add(belonging);
  }

  disown(belonging: Belonging): void {
    this.#belongings?.delete(belonging);
  }

  /** Ends its voice, and lets go of all that it has. */
  silence(): void {
    this.isMute = true;
    const belongings = this.#belongings;
    this.#belongings = undefined;
    if (belongings) for (const belonging of belongings) belonging.abandon(this);
  }

  /** Lets go of what it has got since it was silenced, such as the timers of its `onDestroy`. */
  end(): void {
    this.isEnded = true;
    this.silence();
  }

  protected finishOne(): void {
    this.running--;
    if (this.#idleWaiters === undefined) return;
    for (const waiter of [...this.#idleWaiters]) {
      if ((--waiter.patience === 0 || this.running === 0) && this.#idleWaiters.delete(waiter))
        waiter.callback();
    }
  }
}
