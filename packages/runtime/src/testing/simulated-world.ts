import type { Agent } from '../control/agent.js';
import type { Remote } from '../control/commands.js';
import type { Rig } from '../host/options.js';
import type { Kernel, World } from '../kernel/kernel.js';
import type { Driver } from '../kernel/scheduler.js';
import type { Tap } from '../kernel/taps.js';
import type { ReadManifest } from '../manifest/read-manifest.js';
import type { TimeSource } from '../time/time-source.js';
import { Engine } from './engine/engine.js';
import { overRings } from './engine/over-rings.js';
import { seededRandom, seededUuid } from './engine/seeded.js';
import { type Fakes, withFakes } from './fakes.js';
import { handleFrozen } from './freeze.js';
import type { Settings } from './options.js';
import { Recorder } from './trace/recorder.js';

/** All that a simulation puts under the runtime in place of the real thing. */
export class SimulatedWorld implements World, Rig {
  readonly seed: number;
  readonly engine: Engine;
  readonly recorder: Recorder;
  readonly time: TimeSource;
  readonly random: () => number;
  readonly #fakes: Fakes;
  readonly #id: string;
  #main: Kernel | undefined;

  /** With `beside`, it has that one's clock, interleaving and random numbers. */
  constructor({ seed, epoch, maxSteps, traceLimit, fakes }: Settings, beside: SimulatedWorld | undefined) {
    this.seed = beside?.seed ?? seed;
    this.engine =
      beside?.engine ?? new Engine({ epoch, maxSteps, random: seededRandom(seed, 'interleaving') });
    this.random = beside?.random ?? seededRandom(seed, 'modules');
    this.time = this.engine.time;
    this.recorder = new Recorder(traceLimit);
    this.#fakes = fakes;
    this.#id = seededUuid(this.seed, this.engine.systems.length);
  }

  uuid(): string {
    return this.#id;
  }

  drive(kernel: Kernel): Driver {
    this.#main ??= kernel;
    kernel.taps.attach(this.#tap);
    return this.engine.drive(kernel);
  }

  onCrash(module: string, error: unknown, during: string): void {
    this.recorder.add({ at: this.time.now(), module, during, error });
  }

  outside<T>(work: Promise<T>): Promise<T> {
    return this.engine.realWork.declare(work);
  }

  async adapt(reading: Promise<ReadManifest>): Promise<ReadManifest> {
    return withFakes(await this.outside(reading), this.#fakes);
  }

  reach(agent: Agent): Remote<Agent> {
    return overRings(this.#main!, agent, this.engine.realWork);
  }

  readonly #tap: Tap = {
    follow: ({ type, from: senderName, to: receiverName }) =>
      receiverName === undefined
        ? undefined
        : {
            skip: 0,
            around: ({ kind, payload, sender, receiver }, handle) => {
              const at = this.time.now();
              this.recorder.add({
                at,
                kind,
                type,
                payload,
                sender,
                senderName,
                receiver: receiver!,
                receiverName,
              });
              return handleFrozen(type, payload, handle);
            },
          },
  };
}
