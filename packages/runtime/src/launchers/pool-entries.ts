import { Envelope } from '../kernel/envelope.js';
import type { Kernel } from '../kernel/kernel.js';
import { Duty } from '../requests/duty.js';
import { DONE, NOBODY } from '../requests/outcome.js';
import { Column } from '../shared/module-table.js';
import { Expects, type Extras, Kind } from '../transport/frame.js';
import { DynamicEntry, PerTriggerEntry } from './dynamic-entry.js';
import type { Assignment, Supervisor } from './entry.js';

/** A trigger on its way to a pool thread. */
export interface Handover extends Pick<Envelope, 'payload' | 'senderId' | 'senderRow' | 'size'> {
  readonly extras: Extras | undefined;
  readonly duty: Terms | undefined;
}

interface Terms extends Pick<Duty, 'correlation' | 'expects' | 'replyType' | 'cancellation'> {
  /** Nobody else in the main thread has the request. */
  readonly isSole: boolean;
}

/**
 * Runs a trigger's instance in a pool thread, to its end. It gives false if the entry stopped first, and rejects
 * if the thread died.
 */
export type RunInPool = (trigger: Handover) => Promise<boolean>;

/** The main thread's half of a `dynamicThread` entry: it listens, keeps the limit, and hands triggers over. */
export class PoolFrontEntry extends DynamicEntry {
  readonly #handovers = new Set<Promise<void>>();

  constructor(
    kernel: Kernel,
    supervisor: Supervisor,
    assignment: Assignment,
    private readonly run: RunInPool,
  ) {
    super(kernel, supervisor, assignment);
  }

  /** Only a task's result tells whether its trigger was handled, so the pool must not close before they are in. */
  override async destroy(): Promise<void> {
    await Promise.all(this.#handovers);
  }

  protected override onTrigger(trigger: Envelope): void {
    const handover: Promise<void> = this.#handOver(trigger).then(() => void this.#handovers.delete(handover));
    this.#handovers.add(handover);
  }

  /** The pool thread may die before it has told the requester, so this one keeps its duty until the task is over. */
  async #handOver(trigger: Envelope): Promise<void> {
    // By now the router may not have offered the request to everyone.
    await Promise.resolve();
    const { payload, senderId, senderRow, size, extras, duty } = trigger;
    const terms = duty && {
      correlation: duty.correlation,
      expects: duty.expects,
      replyType: duty.replyType,
      cancellation: duty.cancellation,
      isSole: duty.holders === 1,
    };
    try {
      const launched = await this.run({ payload, senderId, senderRow, size, extras, duty: terms });
      if (launched) duty?.release(duty.expects === Expects.Receipt ? DONE : NOBODY);
      else this.kernel.losses.abandon(this, trigger);
    } catch {
      this.counters[Column.Lost]++;
      duty?.release({ code: 'RECEIVER_GONE', module: this.label, crash: 'its thread died' });
    }
    this.triggers.vacate();
  }
}

/** A pool thread's half: one instance at a time. */
export class PoolBackEntry extends PerTriggerEntry {
  #onEnded: (() => void) | undefined;

  /** Resolves when the instance has ended; to false if there was none, because the entry is stopping. */
  run({ payload, senderId, senderRow, size, extras, duty: terms }: Handover): Promise<boolean> {
    if (this.isStopping) return Promise.resolve(false);
    const topic = this.launchedBy;
    const duty = terms && new Duty(this.kernel, senderId, terms.correlation, terms.expects, terms.replyType);
    if (terms?.cancellation) duty!.cancel(terms.cancellation);
    else if (terms) this.kernel.outbox.signal(Kind.Taken, senderId, terms.correlation, terms.isSole);
    return new Promise((resolve) => {
      this.#onEnded = () => resolve(true);
      if (duty) duty.holders++;
      this.launch(new Envelope(topic, payload, senderId, senderRow, topic.key, size, extras, duty));
      duty?.routed();
    });
  }

  override onEnded(): void {
    this.#onEnded?.();
  }
}
