/*
 * What every thread may know about the others. A thread has a slot, which its replacement inherits.
 *
 *   header     VERSION      bumped by whoever changes INCARNATION or OPENED
 *              GATEWAY      the symbol of the patterns that the gateway exports, or 0; the gateway stores it
 *   per slot   BELL         ASLEEP while the owner waits on it; whoever wakes the owner resets it
 *              INCARNATION  bumped by the host when the slot's thread has died
 *              the rest     stored by the owner alone, plainly. Others load them to report, or once it is dead.
 *   OPENED     a flag for each pair of reader and writer, set by the writer before its first record
 */

export const MAX_THREADS = 128;
export const MAIN = 0;

const VERSION = 0;
const GATEWAY = 1;
const BELL = 0;
const INCARNATION = 1;
const OWN_FIELDS = 32;
const STRIDE = 64;
const ASLEEP = 1;
const OPENED = STRIDE * (1 + MAX_THREADS);

/** The fields that a thread stores about itself. */
export const enum Status {
  /** The row of the module that is running, and the type that it is handling, as `row << 16 | type`; or 0. */
  Doing,
  /** Counts turns of the event loop, for the watchdog. */
  Beats,
  /** 1 while a message may have left a ring and reached no mailbox. */
  Reading,
  /** Messages on this thread's heap and in no mailbox: waiting for room in a ring, or for their last piece. */
  InTransit,
  /** At least as many as the listeners that have yet to be offered the broadcast in hand. */
  Unoffered,
  /** Counts the blocks of addresses that the slot's threads have taken. */
  AddressBlocks,
  /** What `Beats` was when the watchdog last found the thread blocked. The host stores this one. */
  StuckAt,
}

/** The slot in the id of an instance. */
export function slotOf(id: number): number {
  return id & (MAX_THREADS - 1);
}

export class ThreadTable {
  static readonly BYTES = 4 * (OPENED + MAX_THREADS * MAX_THREADS);

  readonly #words: Int32Array;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.#words = new Int32Array(buffer, byteOffset, length / 4);
  }

  /** A plain load: it is read after the atomic load of a ring's head, which orders it. */
  get version(): number {
    return this.#words[VERSION]!;
  }

  get gateway(): number {
    return Atomics.load(this.#words, GATEWAY);
  }

  set gateway(patterns: number) {
    Atomics.store(this.#words, GATEWAY, patterns);
  }

  status(slot: number): Int32Array {
    return this.#words.subarray(base(slot) + OWN_FIELDS, base(slot) + STRIDE);
  }

  incarnation(slot: number): number {
    return Atomics.load(this.#words, base(slot) + INCARNATION);
  }

  /** Tells everyone that a slot's thread is dead. It may have died halfway through waking one of them. */
  bury(slot: number): void {
    Atomics.add(this.#words, base(slot) + INCARNATION, 1);
    Atomics.add(this.#words, VERSION, 1);
    for (let other = 0; other < MAX_THREADS; other++) this.rouse(other);
  }

  open(writer: number, reader: number): void {
    Atomics.store(this.#words, OPENED + reader * MAX_THREADS + writer, 1);
    Atomics.add(this.#words, VERSION, 1);
  }

  isOpen(writer: number, reader: number): boolean {
    return Atomics.load(this.#words, OPENED + reader * MAX_THREADS + writer) === 1;
  }

  /** A plain load, for a writer that will `wake` the thread later in any case. */
  seemsAsleep(slot: number): boolean {
    return this.#words[base(slot) + BELL] === ASLEEP;
  }

  /** Wakes a thread, and says whether it slept. Call it after the atomic store that gives it something to do. */
  wake(slot: number): boolean {
    if (Atomics.load(this.#words, base(slot) + BELL) !== ASLEEP) return false;
    this.rouse(slot);
    return true;
  }

  /**
   * Sleeps until woken, unless `hasWork`. The flag goes up before the check, and a writer checks the flag
   * after it has written, so one of the two always sees the other.
   */
  sleep(slot: number, hasWork: () => boolean): Promise<unknown> | undefined {
    const bell = base(slot) + BELL;
    Atomics.store(this.#words, bell, ASLEEP);
    if (hasWork()) return void Atomics.store(this.#words, bell, 0);
    const wait = Atomics.waitAsync(this.#words, bell, ASLEEP);
    return wait.async ? wait.value : undefined;
  }

  rouse(slot: number): void {
    Atomics.store(this.#words, base(slot) + BELL, 0);
    Atomics.notify(this.#words, base(slot) + BELL);
  }
}

function base(slot: number): number {
  return STRIDE * (1 + slot);
}
