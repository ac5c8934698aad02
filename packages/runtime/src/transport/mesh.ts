import { Status, type ThreadTable } from '../shared/thread-table.js';
import { type FrameSink, Inlet } from './inlet.js';
import { Outlet } from './outlet.js';
import type { RingStore } from './ring-store.js';

/** One thread's rings to and from all the others. They are opened on first use and polled from then on. */
export class Mesh {
  readonly inlets: Inlet[] = [];
  readonly #outlets: (Outlet | undefined)[] = [];
  readonly #backlogged = new Set<Outlet>();
  readonly #status: Int32Array;
  #version = -1;
  readonly #incarnations: number[] = [];
  /** While above 0, a message may be in hand. */
  #reading = 0;

  constructor(
    readonly slot: number,
    readonly rings: RingStore,
    private readonly threads: ThreadTable,
    private readonly sink: FrameSink,
    /** Called once all that a dead thread wrote has been read, and before any handler hears from its successor. */
    private readonly onDeath: (slot: number) => void,
    /** Must see to it that `confirm` is called soon. */
    private readonly onBurst: () => void,
  ) {
    this.#status = threads.status(slot);
    for (let other = 0; other < rings.slots; other++) this.#incarnations[other] = threads.incarnation(other);
  }

  /** Gives a test for whether all that waits for a ring now has gone into it. */
  backlogMark(): () => boolean {
    const marks = [...this.#backlogged].map((outlet) => outlet.backlogMark());
    return () => marks.every((hasGone) => hasGone());
  }

  outlet(slot: number): Outlet {
    return this.#outlets[slot] ?? this.#open(slot);
  }

  /** Has `maintain` flush an outlet until its backlog has gone. */
  tend(outlet: Outlet): void {
    if (outlet.isBacklogged) this.#backlogged.add(outlet);
  }

  confirm(): void {
    for (const outlet of this.#outlets) outlet?.confirm();
  }

  /** Whether `read` would do anything. */
  hasWork(): boolean {
    for (const inlet of this.inlets) if (inlet.ring.poll()) return true;
    if (this.#backlogged.size > 0) for (const outlet of this.#backlogged) if (outlet.canFlush) return true;
    return this.#version !== this.threads.version;
  }

  /** Reads up to `limit` records from each ring, and says how many in all. */
  read(limit: number, direct: boolean): number {
    this.maintain();
    let count = 0;
    for (const inlet of this.inlets) count += this.readFrom(inlet, limit, direct);
    return count;
  }

  readFrom(inlet: Inlet, limit: number, direct: boolean): number {
    if (inlet.ring.waiting === 0 && !inlet.ring.poll()) return 0;
    // After the poll: if that saw a successor's records, this sees its predecessor's death.
    if (this.#version !== this.threads.version) this.#survey();
    return this.#take(inlet, limit, direct);
  }

  /** Moves everything in the rings to the mailboxes. It runs no handler, so it is safe inside one. */
  ingest(): void {
    this.maintain();
    for (const inlet of this.inlets) this.#ingestFrom(inlet);
  }

  /** Empties the rings in which a record has waited for `patience`, so that slow handlers hold up no neighbour. */
  relieve(now: number, patience: number): void {
    for (const inlet of this.inlets) if (inlet.delay(now) >= patience) this.#ingestFrom(inlet);
  }

  /** Notices new and dead threads, and flushes backlogs. */
  maintain(): void {
    if (this.#version !== this.threads.version) this.#survey();
    if (this.#backlogged.size === 0) return;
    for (const outlet of this.#backlogged) {
      outlet.flush();
      if (!outlet.isBacklogged) this.#backlogged.delete(outlet);
    }
  }

  #ingestFrom(inlet: Inlet): void {
    inlet.ring.poll();
    this.readFrom(inlet, Infinity, false);
  }

  #take(inlet: Inlet, limit: number, direct: boolean): number {
    this.#status[Status.Reading] = 1;
    this.#reading++;
    const count = inlet.read(limit, direct);
    if (--this.#reading === 0) this.#status[Status.Reading] = 0;
    return count;
  }

  #open(slot: number): Outlet {
    if (slot >= this.rings.slots) throw new RangeError(`There is no thread in slot ${slot}`);
    const outlet = new Outlet(
      slot,
      this.rings.place(this.slot, slot),
      this.threads,
      this.#status,
      this.onBurst,
    );
    // Frames carry the incarnation whose death this thread has yet to act on, whatever the table says by now.
    outlet.incarnation = this.#incarnations[slot] ??= outlet.incarnation;
    this.threads.open(this.slot, slot);
    return (this.#outlets[slot] = outlet);
  }

  #survey(): void {
    this.#version = this.threads.version;
    for (let slot = 0, slots = this.rings.slots; slot < slots; slot++) {
      if (slot === this.slot) continue;
      const incarnation = this.threads.incarnation(slot);
      const inlet = this.#inletFrom(slot);
      if (incarnation === (this.#incarnations[slot] ??= 0)) continue;
      if (inlet?.ring.poll()) this.#take(inlet, Infinity, false);
      this.#incarnations[slot] = incarnation;
      const outlet = this.#outlets[slot];
      if (outlet) outlet.incarnation = incarnation;
      outlet?.restartPieces();
      this.onDeath(slot);
    }
  }

  #inletFrom(slot: number): Inlet | undefined {
    let inlet = this.inlets.find((known) => known.slot === slot);
    if (inlet === undefined && this.threads.isOpen(slot, this.slot)) {
      inlet = new Inlet(slot, this.rings.place(slot, this.slot), this.threads, this.#status, this.sink);
      this.inlets.push(inlet);
    }
    return inlet;
  }
}
