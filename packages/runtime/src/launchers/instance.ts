import { messageOf } from '../errors/error-record.js';
import { Actor } from '../kernel/actor.js';
import type { Topic } from '../kernel/topic.js';
import { type DownReason, ModuleUp } from '../messages/notices.js';
import { construct, type Module } from '../modules/module.js';
import { Column } from '../shared/module-table.js';
import type { Entry } from './entry.js';

/** The hooks of a start, in order. A stage is the number of them that are due. */
export const START_HOOKS = ['onInit', 'onGroupReady', 'onSystemReady'] as const;
type Hook = (typeof START_HOOKS)[number] | 'onGoingDown' | 'onDestroy';

export const enum Stage {
  Placed,
  Started,
  GroupReady,
  SystemReady,
}

/** An `onDestroy` that hangs must not keep a replacement from starting for ever. */
const DESTROY_TIMEOUT_MS = 10_000;

/**
 * The life of one module. It begins as a held mailbox, possibly long before there is a module to read it:
 *
 *   dormant → launch → hooks → mailbox open → leaving (`deleteMe`, a crash, a stop) → onDestroy → ended
 */
export class Instance extends Actor {
  module: Module<unknown> | undefined;
  isLaunched = false;
  /** `onInit` has finished. */
  isUp = false;
  /** It has taken a message from its mailbox. */
  hasRead = false;
  #stage = Stage.Placed;
  #hook: Promise<void> | undefined;
  #isWaitingForHooks = true;
  #isSuspended = false;
  #isDeleted = false;
  #goneDown: Promise<void> | boolean = false;
  #destroyed: Promise<void> | boolean = false;

  constructor(readonly entry: Entry) {
    super(entry);
    this.hold();
  }

  launch(): Promise<void> | undefined {
    const { entry } = this;
    this.isLaunched = true;
    entry.instances.add(this);
    entry.counters[Column.Instances]++;
    void this.invoke('its constructor', () => void (this.module = construct(entry.recipe.Class, this)));
    return this.advance();
  }

  /** Runs the hooks that the entry has reached and this instance has not. The promise never rejects. */
  advance(): Promise<void> | undefined {
    if (!this.isLaunched) return undefined;
    while (this.#hook === undefined && this.#stage < this.entry.stage && this.isOpen && !this.isGoingDown) {
      this.#hook = this.#call(START_HOOKS[this.#stage++]!)?.then(() => {
        this.#hook = undefined;
        this.#afterHook();
        return this.advance();
      });
      if (this.#hook === undefined) this.#afterHook();
    }
    // A module that is launched late begins its last hook before it reads, or one message could end it first.
    if (this.#isWaitingForHooks && this.isUp && (this.#stage >= this.entry.stage || this.isGoingDown)) {
      this.#isWaitingForHooks = false;
      this.release();
    }
    return this.#hook;
  }

  override run(limit: number): number {
    this.hasRead = true;
    return super.run(limit);
  }

  setSuspended(suspended: boolean): void {
    if (suspended === this.#isSuspended || (suspended && this.isGoingDown)) return;
    this.#isSuspended = suspended;
    if (suspended) this.hold();
    else this.release();
  }

  override abort(): void {
    super.abort();
    this.setSuspended(false);
  }

  deleteMe(): void {
    if (this.entry.spec.launcher === 'static') {
      throw new TypeError(
        `${this.label} is static, so it cannot deleteMe(). Launch it delayed or dynamic, or call stopSystem()`,
      );
    }
    if (!this.isOpen) return;
    this.#isDeleted = true;
    this.entry.onDeleted(this);
    this.abort();
    // Later, because the handler that called this may yet return a promise, or a reply.
    this.kernel.scheduler.later(() => this.whenIdle(() => void this.destroy('deleted')));
  }

  /** Runs `onGoingDown`, once, after an `onInit` that is still running. */
  goDown(): Promise<void> | undefined {
    if (!this.isUp && this.#hook) return this.#hook.then(() => this.goDown());
    this.#goneDown ||= (this.isUp && this.isOpen && this.#call('onGoingDown')) || true;
    return pending(this.#goneDown);
  }

  /** Runs `onDestroy`, once, and then tells the watchers. */
  destroy(reason: DownReason, error?: string): Promise<void> | undefined {
    if (this.#destroyed) return pending(this.#destroyed);
    this.#destroyed = true;
    this.close();
    this.abort();
    this.silence();
    const hook = this.isUp ? this.#call('onDestroy') : undefined;
    if (hook === undefined) return void this.#end(reason, error);
    this.#destroyed = new Promise<void>((resolve) => {
      const giveUp = (): void => {
        this.owner.log.warn(`onDestroy has not finished in ${DESTROY_TIMEOUT_MS} ms, and is not waited for`);
        resolve();
      };
      const timer = { abandon: this.kernel.time.after(DESTROY_TIMEOUT_MS, giveUp) };
      if (this.entry.isStopping) timer.abandon();
      this.own(timer);
      void hook.then(resolve);
    }).then(() => this.#end(reason, error));
    return this.#destroyed;
  }

  protected override onCrash(error: unknown, what: string): void {
    if (this.#destroyed) return super.onCrash(error, what);
    this.entry.onCrash(this, error, what);
    void this.destroy('crashed', messageOf(error));
  }

  protected override onMailWhileHeld(): void {
    if (!this.isLaunched) this.entry.onMailForDormant?.();
  }

  /** One that ends before `onInit` has finished has not had its say, unless it chose to go. */
  protected override wants(topic: Topic): boolean {
    return super.wants(topic) || !(this.isUp || this.#isDeleted);
  }

  #call(hook: Hook): Promise<void> | undefined {
    const { module } = this;
    return module && this.invoke(hook, () => module[hook](), hook === 'onInit');
  }

  #afterHook(): void {
    if (this.isMute) return;
    if (!this.isUp) {
      this.isUp = true;
      this.entry.onUp?.(this);
      if (this.kernel.isHeard(ModuleUp))
        this.kernel.announce(ModuleUp, { address: this.address, name: this.label }, this);
    }
    // What it inherited and has not listened for by now, it does not want.
    if (this.#stage === Stage.SystemReady) this.interests.prune();
  }

  #end(reason: DownReason, error: string | undefined): void {
    const { entry } = this;
    this.end();
    if (entry.instances.delete(this)) entry.counters[Column.Instances]--;
    this.kernel.watches.ended(this, reason, error);
    entry.onEnded?.(this);
  }
}

function pending(step: Promise<void> | boolean): Promise<void> | undefined {
  return typeof step === 'boolean' ? undefined : step;
}
