import { inspect } from 'node:util';
import type { SystemOptions } from '../host/options.js';
import type { Fakes } from './fakes.js';
import type { Simulation } from './simulation.js';

export interface SimulationOptions<Params = never> extends Pick<
  SystemOptions<Params>,
  'params' | 'logLevel'
> {
  /** A whole number. It fixes the interleaving, `random()` and the addresses. Default 1. */
  seed?: number;
  /** What `clock.date()` starts from. Default: the first moment of 2025, in UTC. */
  date?: Date | number | string;
  /** Classes to run in place of others, by the entry's `name`, or for an entry without one by its class's. */
  fakes?: Fakes;
  /**
   * Makes it another system in that simulation's world, as the nodes of a cluster are. They have one clock and one
   * interleaving, so `seed`, `date` and `maxSteps` are not given again.
   */
  beside?: Simulation;
  /** How many of the latest deliveries the trace keeps. Default 10,000; may be `Infinity`. */
  traceLimit?: number;
  /** A wait is given up after about this many messages and timers; `advance`, if all at one instant. Default 1,000,000. */
  maxSteps?: number;
}

/** The options that are a simulation's own, checked and with their defaults. */
export interface Settings extends Required<
  Pick<SimulationOptions, 'seed' | 'fakes' | 'traceLimit' | 'maxSteps'>
> {
  readonly epoch: number;
}

export function settingsOf(options: SimulationOptions<unknown>): Settings {
  const {
    seed = 1,
    date = '2025-01-01T00:00:00Z',
    fakes = {},
    traceLimit = 10_000,
    maxSteps = 1e6,
  } = options;
  const epoch = new Date(date).getTime();
  demand(Number.isSafeInteger(seed), 'seed is a whole number', seed);
  demand(!Number.isNaN(epoch), 'date is a Date, milliseconds since the epoch, or an ISO string', date);
  demand(traceLimit >= 0, 'traceLimit is a number, 0 or more', traceLimit);
  demand(maxSteps >= 1, 'maxSteps is a number, 1 or more', maxSteps);
  for (const key of options.beside ? (['seed', 'date', 'maxSteps'] as const) : []) {
    demand(options[key] === undefined, `${key} is that of the simulation that it is beside`, options[key]);
  }
  return { seed, epoch, fakes, traceLimit, maxSteps };
}

export function demand(isMet: boolean, rule: string, given: unknown): void {
  if (!isMet) throw new RangeError(`${rule}, not ${inspect(given)}`);
}
