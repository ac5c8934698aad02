import * as v from 'valibot';
import { MemoryNetwork } from '../network/memory-network.js';
import type { Network } from '../network/network.js';
import { count, durationOrZero } from '../options/check.js';
import { NetworkService } from './network-service.js';

const time = v.pipe(durationOrZero, v.finite());

const ConfigSchema = v.optional(
  v.strictObject({
    /** How long every packet travels. */
    delay: v.optional(time, 0),
    /** Each packet takes up to this much longer, at random. None overtakes another. */
    jitter: v.optional(time, 0),
    /** Writes are cut into packets of 1 to this many bytes, at random. */
    maxFragment: v.optional(count(1)),
    /** The chance, from 0 to 1, that a write resets its connection instead of arriving. */
    resetRate: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), 0),
  }),
  {},
);

/**
 * Takes the place of `SocketService` in a simulation. It speaks the same messages over a network in memory,
 * whose delays, fragments and resets follow the clock and the seed.
 */
export class MemorySocketService extends NetworkService<v.InferOutput<typeof ConfigSchema>> {
  static readonly config = ConfigSchema;

  protected openNetwork(): Network {
    const { delay, jitter, maxFragment, resetRate } = this.config;
    return new MemoryNetwork({
      now: () => this.clock.now(),
      after: (milliseconds, run) => void this.clock.after(milliseconds, run),
      delay: () => delay + jitter * this.random(),
      fragment: (length) =>
        Math.min(length, maxFragment ? 1 + Math.floor(this.random() * maxFragment) : 65_536),
      resets: () => this.random() < resetRate,
    });
  }
}
