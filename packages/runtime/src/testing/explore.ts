import { messageOf } from '../errors/error-record.js';
import type { Manifest } from '../manifest/manifest.js';
import { demand, settingsOf, type SimulationOptions } from './options.js';
import { simulate, type Simulation } from './simulation.js';
import { type Crash, list } from './trace/recorder.js';

export interface ExploreOptions<Params = never> extends Omit<SimulationOptions<Params>, 'beside'> {
  /** How many seeds to try, counting up from `seed`. Default 100. */
  runs?: number;
  /** With `false`, the test starts each simulation itself, and so can set probes first. */
  start?: boolean;
  /** Otherwise a run fails if a module has crashed, unless `crash` did it. */
  allowCrashes?: boolean;
}

/** The first run of an exploration that failed. Its `cause` is what the test threw, or what a module did. */
export class ExplorationError extends Error {
  readonly seed: number;
  /** It has stopped, and has its `trace`, `crashes` and `mermaid()`. */
  readonly simulation: Simulation;

  /** @internal */
  constructor(simulation: Simulation, cause: unknown) {
    const { seed } = simulation;
    const text = messageOf(cause);
    const crashes = list('Crashes', crashesOf(simulation));
    const advice = `To run it alone, explore with { seed: ${seed}, runs: 1 }`;
    super(`Seed ${seed} fails: ${text}${text.includes(crashes) ? '' : crashes}\n${advice}`, { cause });
    this.seed = seed;
    this.simulation = simulation;
    // Test runners print an error's own fields, and this one leads to the whole runtime.
    Object.defineProperty(this, 'simulation', { enumerable: false });
  }

  static {
    this.prototype.name = 'ExplorationError';
  }
}

/**
 * Runs a test once for each of many seeds, on a fresh simulation that it starts and stops. It rejects with an
 * {@link ExplorationError} at the first seed for which the start fails, the test throws or a module crashes.
 */
export async function explore<Params>(
  manifest: Manifest<Params> | string | URL,
  options: ExploreOptions<NoInfer<Params>>,
  test: (simulation: Simulation) => unknown,
): Promise<void> {
  if (typeof test !== 'function') throw new TypeError('Call it as explore(manifest, { runs }, test)');
  const { runs = 100, start = true, allowCrashes = false } = options;
  demand(Number.isSafeInteger(runs) && runs > 0, 'runs is a whole number, 1 or more', runs);
  const first = settingsOf(options).seed;
  for (let seed = first; seed < first + runs; seed++) {
    const simulation = simulate(manifest, { ...options, seed });
    try {
      if (start) await simulation.start();
      await test(simulation);
      await stopAll(simulation);
      if (!allowCrashes) assertNoCrash(simulation);
    } catch (error) {
      await stopAll(simulation);
      throw new ExplorationError(simulation, error);
    }
  }
}

async function stopAll({ family }: Simulation): Promise<void> {
  for (const simulation of family.toReversed()) await simulation.stop();
}

function crashesOf({ family }: Simulation): Crash[] {
  return family.flatMap(({ crashes }) => crashes);
}

function assertNoCrash(simulation: Simulation): void {
  const crashes = crashesOf(simulation);
  if (crashes.length === 0) return;
  throw new Error('a module crashed. If that is meant, give allowCrashes: true', {
    cause: crashes[0]!.error,
  });
}
