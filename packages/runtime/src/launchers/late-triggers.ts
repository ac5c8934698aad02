import { Actor } from '../kernel/actor.js';
import type { Envelope } from '../kernel/envelope.js';
import { Subscription } from '../kernel/subscription.js';
import type { Entry } from './entry.js';

/** Listens in a launcher's place during shutdown, so that the triggers which launch nothing are reported. */
export class LateTriggers extends Actor {
  constructor(entry: Entry) {
    super(entry);
    const trigger = entry.kernel.topics.named(entry.spec.trigger!);
    trigger.add(new Subscription(trigger, this), true);
  }

  override accept(trigger: Envelope): void {
    if (trigger.duty) trigger.duty.holders++;
    this.kernel.losses.drop(this.owner, trigger, 'STOPPED');
  }
}
