import { Actor } from '../../kernel/actor.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { VirtualTime } from './virtual-time.js';

/** The fastest lane is up to this many times as likely to be chosen as the slowest. */
const SPEED_RANGE = 256;
/** The lanes get new speeds once in about this many choices. */
const CHOICES_PER_SPEED = 64;

/** The next piece of work of a lane: a queue whose own order is fixed, and which may pass any other. */
interface Step {
  readonly lane: object | string;
  take(): void;
}

/**
 * Chooses what happens next. The lanes are the due timers, each ring, and each group's ready mailboxes. A lane is
 * never reordered, so every choice is within the delivery rules.
 *
 * With even odds, a race that needs one group to fall ten messages behind would take a thousand seeds to find. So
 * each lane has a speed for a while, as a thread has that shares its core.
 */
export class Interleaver {
  readonly kernels = new Set<Kernel>();
  readonly #speeds = new Map<Step['lane'], number>();

  constructor(
    private readonly time: VirtualTime,
    private readonly random: () => number,
  ) {}

  /** Does one piece of work, if there is any at this instant. The microtasks must have run since the last. */
  step(): boolean {
    const steps = this.#possibleSteps();
    (steps.length > 1 ? this.#choose(steps) : steps[0])?.take();
    return steps.length > 0;
  }

  #possibleSteps(): Step[] {
    const { time, kernels } = this;
    for (const { scheduler, mesh, outbox } of kernels) {
      scheduler.afterMicrotasks();
      mesh.maintain();
      outbox.heard();
    }
    const steps: Step[] = [];
    if (time.nextDue <= time.now()) steps.push({ lane: time, take: () => time.fireNext() });
    for (const { scheduler, mesh, settings } of kernels) {
      for (const inlet of mesh.inlets) {
        if (inlet.ring.poll()) steps.push({ lane: inlet, take: () => mesh.readFrom(inlet, 1, false) });
      }
      for (let i = 0; i < scheduler.ready.length; i++) {
        const runnable = scheduler.ready.at(i);
        const group = runnable instanceof Actor && runnable.owner.group;
        const lane = group ? settings.systemId + group : scheduler;
        if (steps.some((step) => step.lane === lane)) continue;
        steps.push({ lane, take: () => (scheduler.ready.promote(i), scheduler.run(1)) });
      }
    }
    return steps;
  }

  #choose(steps: readonly Step[]): Step {
    if (this.random() < 1 / CHOICES_PER_SPEED) this.#speeds.clear();
    const speeds = steps.map(({ lane }) => this.#speedOf(lane));
    let left = this.random() * speeds.reduce((sum, speed) => sum + speed);
    return steps.find((_, i) => (left -= speeds[i]!) < 0) ?? steps[0]!;
  }

  #speedOf(lane: Step['lane']): number {
    if (!this.#speeds.has(lane)) this.#speeds.set(lane, SPEED_RANGE ** this.random());
    return this.#speeds.get(lane)!;
  }
}
