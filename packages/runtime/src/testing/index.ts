export { ExplorationError, explore, type ExploreOptions } from './explore.js';
export type { SimulationOptions } from './options.js';
export type { Probe } from './probe.js';
export { simulate, type Simulation } from './simulation.js';
export type { Crash, TraceEntry } from './trace/recorder.js';
