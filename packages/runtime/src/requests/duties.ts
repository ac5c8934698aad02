import type { Envelope } from '../kernel/envelope.js';
import { slotOf } from '../shared/thread-table.js';
import type { Cancellation, Duty } from './duty.js';

/** The open duties of one thread, where their requesters' signals can find them. */
export class Duties {
  /** By the requester's slot, then by correlation. */
  readonly #open: Map<number, Duty>[] = [];
  /** Most are closed before the next is filed, so the latest waits here and never touches a map. */
  #latest: Duty | undefined;

  file(duty: Duty | undefined): void {
    const latest = this.#latest;
    if (latest) (this.#open[slotOf(latest.requester)] ??= new Map()).set(latest.correlation, latest);
    this.#latest = duty;
  }

  unfile(duty: Duty): void {
    if (duty === this.#latest) return void (this.#latest = undefined);
    const open = this.#open[slotOf(duty.requester)]!;
    if (open.get(duty.correlation) === duty) open.delete(duty.correlation);
  }

  onCredit(correlation: number, { senderId, payload }: Envelope): void {
    this.#owedTo(slotOf(senderId))
      ?.get(correlation)
      ?.addCredit(payload as number);
  }

  onCancel(correlation: number, { senderId, payload }: Envelope): void {
    this.#owedTo(slotOf(senderId))
      ?.get(correlation)
      ?.cancel(payload as Cancellation);
  }

  onThreadDeath(slot: number): void {
    for (const duty of this.#owedTo(slot)?.values() ?? []) duty.cancel('RECEIVER_GONE');
  }

  #owedTo(slot: number): Map<number, Duty> | undefined {
    this.file(undefined);
    return this.#open[slot];
  }
}
