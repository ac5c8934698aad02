import { AsyncResource } from 'node:async_hooks';
import { performance } from 'node:perf_hooks';
import { Status } from '../shared/thread-table.js';
import type { Kernel } from './kernel.js';
import type { Driver } from './scheduler.js';
import { Spinner } from './spinner.js';

/** How long messages may keep the event loop waiting. */
const SLICE_MS = 1;
/** The clock is read once in this many messages at most, and after each one while they are slow. */
const MAX_STRIDE = 64;
const SLOW_STRIDE_MS = SLICE_MS / 8;
/** Handlers are slow if a slice has time for fewer than this. For quick ones, a mailbox costs more than it saves. */
const SLOW_SLICE_WORK = 500;
const QUICK_HANDLERS_PATIENCE_MS = 1000;

const resolved = Promise.resolve();

/**
 * Runs a kernel on the event loop, in slices. A slice opens with the first piece of work and ends at the next
 * `setImmediate`. Within it the pump goes round: work until there is none; let the microtasks run; spin for
 * more if that has been paying. When a slice ends with nothing to do, the thread sleeps on its bell.
 *
 * The budget belongs to the slice and not to a call, because a chain of promises can enter here again and again
 * without ever returning to the event loop.
 */
export class Pump implements Driver {
  readonly #spinner: Spinner;
  /** Work that a handler wakes must not inherit that handler's trace. */
  readonly #outside = new AsyncResource('ringbus');
  /** `#work` is running, or is sure to. */
  #awake = false;
  #hopping = false;
  #asleep = false;
  #stopped = false;
  #inSlice = false;
  #sliceEnd: NodeJS.Immediate | undefined;
  #deadline = 0;
  #lastReading = 0;
  #workDone = 0;
  #wasSlow = false;
  #stride = 1;
  #untilReading = 1;

  constructor(private readonly kernel: Kernel) {
    this.#spinner = new Spinner(kernel.mesh);
  }

  wake(): void {
    if (this.#awake) return;
    this.#awake = true;
    if (this.kernel.taps.carriesContext) this.#outside.runInAsyncScope(() => void resolved.then(this.#work));
    else void resolved.then(this.#work);
  }

  /** It may run one slice over, since what does not run now goes by way of the mailboxes, at several times the cost. */
  extend(): number {
    return this.#hasTime(SLICE_MS) ? this.#stride : 0;
  }

  stop(): void {
    this.#stopped = true;
    this.kernel.mesh.confirm();
    clearImmediate(this.#sliceEnd);
    if (this.#asleep) this.kernel.shared.threads.rouse(this.kernel.slot);
  }

  readonly #work = (): void => {
    const { kernel } = this;
    if (this.#stopped) return (kernel.scheduler.finish(), void (this.#awake = false));
    if (!this.#inSlice) {
      this.#openSlice();
      this.#sliceEnd = setImmediate(this.#endSlice);
    }
    this.#awake = true;
    for (let hasMore = true; hasMore;) {
      const count = kernel.step(this.#stride);
      this.#workDone += count;
      // Having caught up with a ring, it does not look again at once: see the spinner.
      hasMore = count >= this.#stride || kernel.scheduler.ready.length > 0;
      // When the budget is spent the pump stays awake, so that nothing but the slice's end starts it again.
      if ((this.#untilReading -= count) <= 0 && !this.#hasTime()) return this.#pause();
    }
    this.#awake = false;
    if (this.#hopping || this.#stopped) return;
    // Woken for a message or two, with nothing that waits for the microtasks, it goes straight back to sleep.
    if (this.#sliceEnd === undefined && !kernel.scheduler.hasYielded && this.#spinner.passes())
      return this.#endSlice();
    this.#hopping = true;
    void resolved.then(this.#hop);
  };

  /** A tick that is asked for in a microtask runs when all the microtasks have. */
  readonly #hop = (): void => process.nextTick(this.#afterMicrotasks);

  readonly #afterMicrotasks = (): void => {
    this.#hopping = false;
    this.kernel.scheduler.afterMicrotasks();
    if (this.#awake || this.#stopped) return;
    if (this.#spinner.spin(this.kernel.outbox.takeSent())) this.#work();
    else if (this.#inSlice && this.#sliceEnd === undefined) this.#endSlice();
  };

  #pause(): void {
    this.#sliceEnd ??= setImmediate(this.#endSlice);
    // Twice running, since one slice may only have lost its core.
    const isSlow = this.#workDone < SLOW_SLICE_WORK;
    this.kernel.mesh.relieve(this.#lastReading, isSlow && this.#wasSlow ? 0 : QUICK_HANDLERS_PATIENCE_MS);
    this.#wasSlow = isSlow;
  }

  #openSlice(): void {
    this.kernel.status[Status.Beats]!++;
    this.#inSlice = true;
    this.#workDone = 0;
    this.#lastReading = performance.now();
    this.#deadline = this.#lastReading + SLICE_MS;
    this.#stride = this.#untilReading = 1;
  }

  #hasTime(overtime = 0): boolean {
    const now = performance.now();
    this.#stride = now - this.#lastReading < SLOW_STRIDE_MS ? Math.min(2 * this.#stride, MAX_STRIDE) : 1;
    this.#untilReading = this.#stride;
    this.#lastReading = now;
    return now < this.#deadline + overtime;
  }

  readonly #endSlice = (): void => {
    const { kernel } = this;
    this.#inSlice = false;
    this.#sliceEnd = undefined;
    kernel.mesh.confirm();
    kernel.calls.arm();
    kernel.scheduler.afterMicrotasks();
    if (this.#awake || kernel.mesh.hasWork()) this.#work();
    else if (!this.#asleep) this.#sleep();
  };

  /** The bell stays set while work from within the thread goes on, so there is only ever one wait. */
  #sleep(): void {
    const { shared, slot } = this.kernel;
    const rung = shared.threads.sleep(slot, this.#lastLook);
    if (rung === undefined) return this.#work();
    this.#asleep = true;
    void rung.then(this.#onRung);
  }

  readonly #lastLook = (): boolean => this.#spinner.lastLook();

  /** The event loop has just turned, so this slice needs no further turn to end it unless it runs out of time. */
  readonly #onRung = (): void => {
    this.#asleep = false;
    if (this.#awake || this.#stopped) return;
    if (!this.#inSlice) this.#openSlice();
    this.#work();
  };
}
