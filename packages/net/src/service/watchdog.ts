import type { Clock } from 'ringbus';

/** Barks when it has not been fed for `limit` ms. Feeding moves no timer, so it can be done for every chunk. */
export class Watchdog {
  #fedAt: number | undefined;
  #cancel: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    public limit: number,
    private readonly bark: () => void,
  ) {}

  feed(): void {
    if (this.limit === Infinity) return;
    this.#fedAt = this.clock.now();
    this.#cancel ??= this.clock.after(this.limit, () => this.#check());
  }

  /** Lowers the limit, and counts from now. */
  tighten(limit: number): void {
    const watching = this.#fedAt !== undefined;
    this.stop();
    this.limit = Math.min(this.limit, limit);
    if (watching) this.feed();
  }

  /** No bark until after the next feeding. */
  rest(): void {
    this.#fedAt = undefined;
  }

  /** Rests, and gives up its timer. */
  stop(): void {
    this.#cancel?.();
    this.#cancel = this.#fedAt = undefined;
  }

  #check(): void {
    this.#cancel = undefined;
    if (this.#fedAt === undefined) return;
    const left = this.#fedAt + this.limit - this.clock.now();
    if (left > 0) this.#cancel = this.clock.after(left, () => this.#check());
    else this.bark();
  }
}
