import { slotOf } from '../shared/thread-table.js';
import type { PressureReport } from './congestion.js';

/**
 * The traffic of one sender that is stuck: in full mailboxes, as they report it, and on this thread's heap for
 * want of room in a ring. A sender has debts only while it should pause.
 */
export class Debts {
  /** Whether the sender has been told to pause. One that has not is never refused. */
  warned = false;
  readonly waiters = new Set<() => void>();
  readonly #reports = new Map<number, PressureReport>();
  /** Bytes by slot, by target. */
  readonly #parked = new Map<number, Map<number, number>>();

  constructor(private readonly onCleared: () => void) {}

  /** The most that any one receiver of a target has waiting. */
  owedTo(target: number): number {
    let parked = 0;
    for (const bytes of this.#parked.get(target)?.values() ?? []) parked = Math.max(parked, bytes);
    let queued = 0;
    for (const { bytes, targets } of this.#reports.values()) {
      if (bytes > queued && targets.includes(target)) queued = bytes;
    }
    return parked + queued;
  }

  /** Counts bytes that wait for a ring. Negative once they have gone. */
  park(target: number, slot: number, bytes: number): void {
    const bySlot = this.#parked.get(target) ?? new Map<number, number>();
    const total = (bySlot.get(slot) ?? 0) + bytes;
    if (total > 0) return void this.#parked.set(target, bySlot.set(slot, total));
    bySlot.delete(slot);
    if (bySlot.size === 0) this.#parked.delete(target);
    this.#check();
  }

  report(report: PressureReport): void {
    if (report.bytes > 0) this.#reports.set(report.congestion, report);
    else this.#reports.delete(report.congestion);
    this.#check();
  }

  /** The mailboxes of a dead thread are gone, and will never report again. */
  forgive(slot: number): void {
    for (const congestion of this.#reports.keys())
      if (slotOf(congestion) === slot) this.#reports.delete(congestion);
    this.#check();
  }

  isOwedTo(congestion: number | undefined): boolean {
    return congestion !== undefined && this.#reports.has(congestion);
  }

  #check(): void {
    if (this.#reports.size === 0 && this.#parked.size === 0) this.onCleared();
  }
}
