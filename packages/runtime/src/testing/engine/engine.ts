import { clearTimeout, setTimeout } from 'node:timers';
import type { Kernel } from '../../kernel/kernel.js';
import type { Driver } from '../../kernel/scheduler.js';
import { Interleaver } from './interleaver.js';
import { RealWork } from './real-work.js';
import { Turns } from './turns.js';
import { VirtualTime } from './virtual-time.js';

/** The event loop gets a turn, and the limit on steps is checked, once in this many. */
const STEPS_PER_REVIEW = 1000;
/** How long, in real time, a wait that the simulation cannot end is left for something outside to end. */
const STALL_MS = 1000;

/** How a run ends: `reached` its time, `stalled` with nothing left to do, or `endless` past the limit on steps. */
export type Ending = 'reached' | 'stalled' | 'endless';

interface Run {
  readonly until: number;
  readonly firstStep: number;
  readonly onEnd: (ending: Ending) => void;
}

export interface EngineOptions {
  readonly epoch: number;
  readonly random: () => number;
  readonly maxSteps: number;
}

/**
 * Drives every kernel of a simulation, a step at a time. Work takes no virtual time and needs no asking. The clock
 * moves only when nothing else can happen, and only while a run wants it to. Each turn does the first that applies:
 *
 *   real work is pending        look again in a millisecond
 *   a step is possible          take one, and let the microtasks run
 *   one has just been taken     start the requests' timeouts, and let any ticks and immediates that are left run
 *   a run has reached its time  end it, and let its caller go on
 *   a run wants more time       move the clock to the next deadline
 *   otherwise                   sleep
 */
export class Engine {
  readonly time: VirtualTime;
  readonly realWork = new RealWork();
  readonly maxSteps: number;
  /** One that is stopping moves the clock unasked, and is never given up on. */
  readonly systems: { isStopping(): boolean }[] = [];
  readonly #interleaver: Interleaver;
  readonly #turns = new Turns(() => this.#turn());

  /** Kept apart, because there may be thousands of requests and they need no looking at when the clock moves. */
  readonly #timedRuns = new Set<Run>();
  readonly #openRuns = new Set<Run>();
  #steps = 0;
  #stepsAtLastMove = 0;
  #isAwake = false;
  #isQuiet = false;
  #stall: NodeJS.Timeout | undefined;

  constructor({ epoch, random, maxSteps }: EngineOptions) {
    this.time = new VirtualTime(epoch, () => this.#wake());
    this.#interleaver = new Interleaver(this.time, random);
    this.maxSteps = maxSteps;
  }

  get kernels(): ReadonlySet<Kernel> {
    return this.#interleaver.kernels;
  }

  drive(kernel: Kernel): Driver {
    const { kernels } = this.#interleaver;
    kernels.add(kernel);
    return {
      wake: () => (kernels.has(kernel) ? this.#wake() : queueMicrotask(() => kernel.scheduler.finish())),
      extend: () => 0,
      stop: () => void kernels.delete(kernel),
    };
  }

  /** Lets the clock move on by `ms`, which may be `Infinity`. Returns a function that ends the run early. */
  run(ms: number, onEnd: Run['onEnd']): () => void {
    const run = { until: this.time.now() + ms, firstStep: this.#steps, onEnd };
    const runs = ms === Infinity ? this.#openRuns : this.#timedRuns;
    runs.add(run);
    this.#wake();
    return () => void (runs.delete(run) && this.#wake());
  }

  #wake(): void {
    this.#isQuiet = false;
    if (this.#isAwake) return;
    this.#isAwake = true;
    clearTimeout(this.#stall);
    this.realWork.ignoreOpenPorts();
    this.#turns.afterMicrotasks();
  }

  #turn(): void {
    const turns = this.#turns;
    if (this.realWork.isPending()) return turns.afterPause();
    if (this.#interleaver.step()) {
      this.#isQuiet = false;
      if (++this.#steps % STEPS_PER_REVIEW !== 0) return turns.afterMicrotasks();
      this.#review();
      turns.afterEventLoop();
    } else if (!this.#isQuiet) {
      this.#armTimeouts();
      this.#isQuiet = true;
      turns.afterMicrotasks();
    } else if (turns.hadCompany) {
      turns.afterEventLoop();
    } else if (this.#passTime()) {
      turns.afterMicrotasks();
    } else {
      this.#sleep();
    }
  }

  /** False if there is no reason to, or nothing to move on to. */
  #passTime(): boolean {
    let next = this.time.nextDue;
    for (const run of this.#timedRuns) {
      if (run.until <= this.time.now()) return (this.#end(run, 'reached'), true);
      next = Math.min(next, run.until);
    }
    const isWanted = this.#timedRuns.size > 0 || this.#openRuns.size > 0 || this.#isStopping();
    return isWanted && this.#moveTo(next);
  }

  #moveTo(time: number): boolean {
    if (time === Infinity) return false;
    this.time.moveTo(time);
    this.#stepsAtLastMove = this.#steps;
    return true;
  }

  #sleep(): void {
    this.#isAwake = false;
    if (this.#openRuns.size === 0) return;
    this.#stall = setTimeout(() => this.#openRuns.forEach((run) => this.#end(run, 'stalled')), STALL_MS);
  }

  /** Endless traffic keeps the clock from moving, and an interval keeps an open run from stalling. */
  #review(): void {
    const isPastLimit = (since: number): boolean => this.#steps - since >= this.maxSteps;
    this.#armTimeouts();
    if (!this.#isStopping()) {
      for (const run of this.#openRuns) if (isPastLimit(run.firstStep)) this.#end(run, 'endless');
      for (const run of this.#timedRuns) {
        if (isPastLimit(Math.max(run.firstStep, this.#stepsAtLastMove))) this.#end(run, 'endless');
      }
    } else if (isPastLimit(this.#stepsAtLastMove)) {
      this.#moveTo(this.time.nextDue);
    }
  }

  #isStopping(): boolean {
    return this.systems.some((system) => system.isStopping());
  }

  #armTimeouts(): void {
    for (const { calls } of this.kernels) calls.arm();
  }

  #end(run: Run, ending: Ending): void {
    this.#timedRuns.delete(run);
    this.#openRuns.delete(run);
    this.#isQuiet = false;
    run.onEnd(ending);
  }
}
