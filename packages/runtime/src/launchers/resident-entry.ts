import { messageOf, recordError } from '../errors/error-record.js';
import type { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Topic } from '../kernel/topic.js';
import { BusError } from '../errors/bus-error.js';
import { describe } from '../manifest/spec.js';
import { Column } from '../shared/module-table.js';
import { type Assignment, Entry, type Supervisor } from './entry.js';
import { Instance, Stage, START_HOOKS } from './instance.js';
import { LateTriggers } from './late-triggers.js';
import { Restarts } from './restarts.js';

/**
 * A static or delayed entry. It always has a current instance, though that may be dormant: the successor is made
 * in the very call in which its predecessor closes, so no message finds the place empty.
 *
 *   the instance              its successor inherits          and is launched
 *   crashes                   all mail and subscriptions      after a back-off, or the system stops
 *   is restarted              all mail and subscriptions      at once
 *   deletes itself (delayed)  the triggers                    when there is one
 *
 * In every case the launch waits for the predecessor's `onDestroy`.
 */
export class ResidentEntry extends Entry {
  readonly #trigger: Topic | undefined;
  readonly #restarts: Restarts;
  #current: Instance;
  #isWanted: boolean;
  #cancelBackOff: (() => void) | undefined;
  /** Until the first start is over, a hook that throws fails the start instead of being supervised. */
  #isStarting: boolean;
  #startFailure: BusError | undefined;
  #onceUp: (() => void) | undefined;

  constructor(kernel: Kernel, supervisor: Supervisor, assignment: Assignment) {
    super(kernel, supervisor, assignment);
    const { spec, legacy } = assignment;
    this.#restarts = new Restarts(spec.restart);
    this.#current = new Instance(this);
    this.#trigger = spec.trigger === undefined ? undefined : kernel.topics.named(spec.trigger);
    this.#isWanted = this.#trigger === undefined || legacy?.wasRunning === true;
    this.#isStarting = this.#trigger === undefined && legacy === undefined;
    if (this.#trigger) this.#current.interests.subscribe(this.#trigger, legacy !== undefined).pinned = true;
  }

  override get receiver(): Actor | undefined {
    return this.#isWanted && !this.#current.isEnded ? this.#current : undefined;
  }

  override async advance(stage: Stage): Promise<void> {
    this.stage = stage;
    const hooks = this.#launch() ?? this.#current.advance();
    if (!this.#isStarting) return;
    await hooks;
    if (this.#startFailure) throw this.#startFailure;
    this.#isStarting = stage < Stage.SystemReady;
  }

  override async restart(): Promise<void> {
    const instance = this.#current;
    if (!instance.isLaunched) return;
    instance.hold();
    instance.abort();
    await instance.goDown();
    if (instance !== this.#current) return;
    const up = new Promise<void>((resolve) => (this.#onceUp = resolve));
    this.#succeed(instance, () => true);
    this.counters[Column.Restarts]++;
    instance.whenIdle(() => void instance.destroy('stopped'));
    await up;
  }

  override catchUp(): void {
    if (this.#trigger) void this.#launch();
  }

  override beginStop(): void {
    super.beginStop();
    this.#cancelBackOff?.();
    this.#onceUp?.();
    if (this.#current.isLaunched) return;
    if (this.kernel.isStopping && this.#trigger && this.#current.isOpen) new LateTriggers(this);
    void this.#current.destroy('stopped');
  }

  override onDeleted(instance: Instance): void {
    const isTrigger = (topic: Topic, envelope?: Envelope): boolean =>
      topic === this.#trigger && envelope?.isBroadcast !== false;
    if (!instance.hasRead) {
      // Its own trigger is spent, or a module that deletes itself in `onInit` would be launched for ever.
      const own = instance.mailbox?.extract((envelope) => isTrigger(envelope.topic, envelope));
      if (own) this.kernel.losses.abandon(this, own, !instance.interests.in(own.topic)?.listener);
    }
    this.#succeed(instance, isTrigger);
    this.#isWanted = this.#current.hasMail;
  }

  override onCrash(instance: Instance, error: unknown, what: string): void {
    if (this.#isStarting && (!instance.isUp || START_HOOKS.some((hook) => hook === what))) {
      const text = `${describe(this.spec)} failed in ${what}: ${messageOf(error)}`;
      this.#startFailure = new BusError('START_FAILED', text, { cause: error });
      if (error instanceof Error) this.#startFailure.stack += `\nCaused by: ${error.stack}`;
      this.isStopping = true;
      return instance.close();
    }
    if (this.isStopping || instance !== this.#current) return super.onCrash(instance, error, what);
    this.kernel.reportCrash(this, error, what);
    const backOff = this.#restarts.fail(this.kernel.time.now());
    if (backOff === undefined) {
      this.isStopping = true;
      const reason = `${describe(this.spec)} crashed in ${what}, and ${this.#restarts.verdict}: ${messageOf(error)}`;
      return this.supervisor.escalate(reason, recordError(error));
    }
    this.#succeed(instance, () => true);
    this.counters[Column.Restarts]++;
    this.#cancelBackOff = this.kernel.time.after(backOff, () => {
      this.#cancelBackOff = undefined;
      void this.#launch();
    });
  }

  override onUp(instance: Instance): void {
    if (instance !== this.#current) return;
    this.counters[Column.Instance] = instance.id;
    this.#onceUp?.();
  }

  override onEnded(instance: Instance): void {
    if (this.counters[Column.Instance] === instance.id) this.counters[Column.Instance] = 0;
    this.#launchSoon();
  }

  override onMailForDormant(): void {
    if (this.#isWanted) return;
    this.#isWanted = true;
    this.#launchSoon();
  }

  #succeed(instance: Instance, passes: Parameters<Instance['close']>[1]): void {
    if (this.isStopping) return instance.close();
    this.counters[Column.Instance] = 0;
    this.#current = new Instance(this);
    instance.close(this.#current, passes);
  }

  #launchSoon(): void {
    if (this.#isWanted) this.kernel.scheduler.later(() => void this.#launch());
  }

  #launch(): Promise<void> | undefined {
    const isFree =
      this.instances.size === 0 && this.#cancelBackOff === undefined && !this.#current.isLaunched;
    const mayLaunch = this.#isWanted && this.stage >= Stage.Started && !this.isStopping;
    return isFree && mayLaunch ? this.#current.launch() : undefined;
  }
}
