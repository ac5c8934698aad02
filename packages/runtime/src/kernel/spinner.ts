import { performance } from 'node:perf_hooks';
import type { Mesh } from '../transport/mesh.js';

/** Long enough for a sleeping partner to wake and answer, or two threads would never both be spinning. */
const SPIN_MS = 0.05;
const POLLS_PER_READING = 16;
const MAX_SKIPS = 256;
/** How long a thread that only receives leaves the ring alone. */
const LET_BATCH_MS = 0.004;
const IN_FLIGHT_MS = 0.002;

/**
 * Waits for the next message without sleeping, which saves a wake-up, for as long as that pays. Each
 * miss doubles the number of chances that it passes up, so sparse traffic and crowded cores cost next to nothing.
 */
export class Spinner {
  #skips = 0;
  #penalty = 0;

  constructor(private readonly mesh: Mesh) {}

  /** Passes up a chance to spin, if that is what it would do. */
  passes(): boolean {
    return this.#skips > 0 && (this.#skips--, true);
  }

  /** Says whether work has come. `answering` means that this thread has sent something since it last spun. */
  spin(answering: boolean): boolean {
    if (this.mesh.inlets.length === 0 || this.passes()) return false;
    const start = performance.now();
    // Each poll takes the head's cache line from the writer. In a one-way stream, nobody waits for the reader.
    if (!answering) while (performance.now() - start < LET_BATCH_MS);
    const found = this.#pollUntil(start + SPIN_MS);
    if (found && this.#penalty === 0) return true;
    // Work that came while this thread was off its core has not come by spinning.
    if (found && performance.now() < start + SPIN_MS) return ((this.#penalty >>= 1), true);
    this.#skips = this.#penalty;
    this.#penalty = Math.min(2 * this.#penalty + 1, MAX_SKIPS);
    return found;
  }

  /** Before sleeping. A frame of a burst may still be leaving its writer's core, and that writer may block next. */
  lastLook(): boolean {
    for (const { ring } of this.mesh.inlets)
      if (ring.isInBurst) return this.#pollUntil(performance.now() + IN_FLIGHT_MS);
    return this.mesh.hasWork();
  }

  #pollUntil(deadline: number): boolean {
    do {
      for (let poll = 0; poll < POLLS_PER_READING; poll++) if (this.mesh.hasWork()) return true;
    } while (performance.now() < deadline);
    return false;
  }
}
