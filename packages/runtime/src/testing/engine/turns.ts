import { executionAsyncId } from 'node:async_hooks';
import { setImmediate, setTimeout } from 'node:timers';

const MAX_ROUNDS = 16;

const resolved = Promise.resolve();

/** The ways to ask for the engine's next turn. Whichever is used, no microtask is pending when it comes. */
export class Turns {
  /**
   * Other code may have asked for a tick or an immediate since the event loop last went round. Those take their
   * async ids from the same counter as the turns do, and so leave a gap. Knowing it halves the cost of a deadline.
   */
  hadCompany = true;
  #lastId = 0;

  constructor(private readonly turn: () => void) {}

  afterMicrotasks(): void {
    void resolved.then(this.#hop);
  }

  /** It goes round again while other immediates are pending, but not for ever: they may be anyone's. */
  afterEventLoop(rounds = MAX_ROUNDS): void {
    setImmediate(() => {
      if (rounds > 1 && process.getActiveResourcesInfo().includes('Immediate'))
        return this.afterEventLoop(rounds - 1);
      this.hadCompany = false;
      this.#lastId = executionAsyncId();
      this.turn();
    });
  }

  afterPause(): void {
    setTimeout(this.#take, 1);
  }

  /** A tick that is asked for in a microtask runs when all the microtasks have. */
  readonly #hop = (): void => process.nextTick(this.#take);

  readonly #take = (): void => {
    const id = executionAsyncId();
    this.hadCompany ||= id !== this.#lastId + 1;
    this.#lastId = id;
    this.turn();
  };
}
