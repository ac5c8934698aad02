import { type Duration, parseDuration } from '../time/duration.js';
import type { Ending, Engine } from './engine/engine.js';
import type { Recorder } from './trace/recorder.js';

/** A test's waits on a simulation. Each moves the clock while it lasts, and one that cannot end says why. */
export class Waits {
  constructor(
    private readonly engine: Engine,
    private readonly recorder: Recorder,
    private readonly seed: number,
  ) {}

  async advance(duration: Duration): Promise<void> {
    const ms = parseDuration(duration);
    if (ms === Infinity) throw new RangeError('The clock cannot advance for ever: use until(promise)');
    await this.within(ms, `the clock to advance by ${ms} ms`);
  }

  until<T>(what: string, work: PromiseLike<T>): Promise<T> {
    const result = this.within(Infinity, what, work) as Promise<T>;
    // As in a real system, a request that nobody awaits is no unhandled rejection when the system stops.
    const kernels = [...this.engine.kernels];
    Promise.resolve(work).catch((error) => {
      if (kernels.some((each) => each.isFarewell(error))) result.catch(() => {});
    });
    return result;
  }

  /** Gives what `work` does, or `undefined` if `ms` pass first. */
  async within<T>(ms: number, what: string, work?: PromiseLike<T>): Promise<T | undefined> {
    let stop!: () => void;
    const outcome = await new Promise<Ending | { value: T }>((resolve, reject) => {
      stop = this.engine.run(ms, resolve);
      work?.then((value) => resolve({ value }), reject);
    }).finally(() => stop());
    if (typeof outcome === 'object') return outcome.value;
    if (outcome === 'reached') return undefined;
    throw this.failure(`Gave up waiting for ${what}: ${this.#explain(outcome, ms)}`);
  }

  /** An error that goes on to say where the simulation stands, since the cause is often a crash elsewhere. */
  failure(text: string): Error {
    return new Error(`${text} (seed ${this.seed}, at ${this.engine.time.now()} ms)${this.recorder.recent()}`);
  }

  #explain(ending: Exclude<Ending, 'reached'>, ms: number): string {
    const advice = 'If it only needs longer, raise maxSteps';
    if (ending === 'endless' && ms < Infinity) return `messages never cease, so no time can pass. ${advice}`;
    if (ending === 'endless') return `it has not come in ${this.engine.maxSteps} steps. ${advice}`;
    const doing = [...this.engine.kernels]
      .flatMap(({ shared, slot }) => shared.activities(slot))
      .map(({ module, type }) => `${module} is in ${type}`);
    return ['no message or timer is left', ...doing].join('; ');
  }
}
