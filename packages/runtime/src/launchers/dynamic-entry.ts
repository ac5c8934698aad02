import type { Envelope } from '../kernel/envelope.js';
import type { Topic } from '../kernel/topic.js';
import { NOBODY } from '../requests/outcome.js';
import { Entry } from './entry.js';
import { Instance, Stage } from './instance.js';
import { LateTriggers } from './late-triggers.js';
import { TriggerQueue } from './trigger-queue.js';

/** An entry with an instance for each trigger. A crash ends that instance and no more. */
export abstract class PerTriggerEntry extends Entry {
  readonly launchedBy: Topic = this.kernel.topics.named(this.spec.trigger!);

  override advance(stage: Stage): Promise<void> {
    this.stage = stage;
    for (const instance of this.instances) void instance.advance();
    return Promise.resolve();
  }

  override async restart(): Promise<void> {
    await this.forEach(async (instance) => {
      instance.abort();
      await instance.goDown();
      instance.close();
      await new Promise<void>((resolve) => instance.whenIdle(resolve));
      await instance.destroy('stopped');
    });
  }

  /** Takes over a hold on the trigger's duty. */
  protected launch(trigger: Envelope): void {
    const instance = new Instance(this);
    instance.accept(trigger, undefined, false);
    trigger.duty?.release(NOBODY);
    void instance.launch();
  }
}

/** A dynamic entry whose instances run in the thread that listens for its trigger. */
export class DynamicEntry extends PerTriggerEntry {
  protected readonly triggers = new TriggerQueue(this, (trigger) => this.onTrigger(trigger));

  override advance(stage: Stage): Promise<void> {
    if (this.stage === Stage.Placed) this.triggers.release();
    return super.advance(stage);
  }

  override catchUp(): void {
    this.triggers.run(this.capacity.messages);
  }

  override beginStop(): void {
    super.beginStop();
    if (this.kernel.isStopping && this.triggers.isOpen) new LateTriggers(this);
    this.triggers.retire();
  }

  override onEnded(): void {
    this.triggers.vacate();
  }

  protected onTrigger(trigger: Envelope): void {
    this.launch(trigger);
  }
}
