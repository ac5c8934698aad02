import { Kind } from '../transport/frame.js';
import type { Envelope } from './envelope.js';
import type { Kernel } from './kernel.js';

/** How much of one sender's traffic waits in one full mailbox. 0 bytes lets the sender go on. */
export interface PressureReport {
  /** Unique in the system, and in the slot of the mailbox. */
  readonly congestion: number;
  readonly bytes: number;
  /** The targets under which the sender reaches the mailbox. */
  readonly targets: readonly number[];
}

interface Account {
  bytes: number;
  reported: number;
  targets: number[];
}

/** A sender hears again each time that its bytes have moved by this share of its limit. */
const REPORT_STEP = 1 / 64;

/** The accounts of a full mailbox. They exist only while it is full, so that ordinary traffic keeps none. */
export class Congestion {
  readonly id: number;
  readonly #step: number;
  readonly #accounts = new Map<number, Account>();

  constructor(
    private readonly kernel: Kernel,
    waiting: Iterable<Envelope>,
  ) {
    this.id = kernel.newId();
    this.#step = kernel.settings.senderLimit * REPORT_STEP;
    for (const envelope of waiting) this.add(envelope);
  }

  add({ senderId, size }: Envelope): void {
    const account = this.#accounts.get(senderId);
    if (account) account.bytes += size;
    else this.#accounts.set(senderId, { bytes: size, reported: 0, targets: [] });
  }

  pause({ senderId, target }: Envelope): void {
    const account = this.#accounts.get(senderId)!;
    if (!account.targets.includes(target)) account.targets.push(target);
    else if (account.bytes - account.reported < this.#step) return;
    this.#report(senderId, account);
  }

  remove({ senderId, size }: Envelope): void {
    const account = this.#accounts.get(senderId)!;
    account.bytes -= size;
    if (account.bytes === 0) this.#accounts.delete(senderId);
    if (account.reported === 0) return;
    if (account.bytes === 0 || account.reported - account.bytes >= this.#step)
      this.#report(senderId, account);
  }

  end(): void {
    for (const [senderId, account] of this.#accounts) {
      if (account.reported > 0) this.#report(senderId, { ...account, bytes: 0 });
    }
  }

  #report(senderId: number, account: Account): void {
    const { bytes, targets } = account;
    account.reported = bytes;
    const report: PressureReport = { congestion: this.id, bytes, targets };
    this.kernel.outbox.signal(Kind.Pressure, senderId, 0, report);
  }
}
