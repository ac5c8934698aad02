import { BusError, Module } from 'ringbus';
import { Timers, Tokens } from 'ringbus/services';
import { BackedOff, Eating, Full } from './messages.js';

/** In milliseconds. */
const MEAL_TIME = 100;
const REACH_TIME = 50;
const LONGEST_THOUGHT = 200;

/**
 * Takes the left fork and then the right, as every other does. That is the textbook way to deadlock; here the
 * token service refuses the wait that would close the circle.
 */
export class Philosopher extends Module<{ seat: number; seats: number; meals: number }> {
  readonly #timers = new Timers(this);
  readonly #tokens = new Tokens(this);
  #eaten = 0;

  override onSystemReady(): void {
    this.#think(0);
  }

  #think(time: number): void {
    this.#timers.after(time, async () => {
      await this.#dine();
      if (this.#eaten < this.config.meals) this.#think(this.random() * LONGEST_THOUGHT);
      else this.broadcast(Full, { seat: this.config.seat });
    });
  }

  async #dine(): Promise<void> {
    const { seat, seats } = this.config;
    const { clock, signal } = this;
    try {
      await using left = await this.#tokens.acquire(`fork ${seat}`);
      await clock.sleep(REACH_TIME, { signal });
      await using right = await this.#tokens.acquire(`fork ${(seat + 1) % seats}`);
      this.broadcast(Eating, { seat, meal: ++this.#eaten, forks: [left.name, right.name] });
      await clock.sleep(MEAL_TIME, { signal });
    } catch (error) {
      if (!(error instanceof BusError && error.code === 'DEADLOCK')) throw error;
      this.broadcast(BackedOff, { seat, reason: error.message });
    }
  }
}
