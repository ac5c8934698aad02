import type { Actor } from './actor.js';
import { type Listener, Subscription } from './subscription.js';
import type { Topic } from './topic.js';

/** Up to this many, a search beats a `Map`, which would also be a quarter of a small module's memory. */
const FEW = 8;
const NONE: readonly Subscription[] = [];

/** The subscriptions of one actor. */
export class Interests {
  /** Replaced, never changed, so that it can be walked while subscriptions come and go. */
  all = NONE;
  #byTopic: Map<Topic, Subscription> | undefined;

  constructor(private readonly actor: Actor) {}

  in(topic: Topic): Subscription | undefined {
    if (this.#byTopic !== undefined) return this.#byTopic.get(topic);
    const { all } = this;
    for (let i = 0; i < all.length; i++) if (all[i]!.topic === topic) return all[i];
    return undefined;
  }

  /** Returns a function that stops listening. */
  listen(topic: Topic, listener: Listener): () => void {
    if (!this.actor.isOpen) return () => {};
    const subscription = this.in(topic) ?? this.subscribe(topic);
    subscription.add(listener);
    return this.#stopListening.bind(this, subscription, listener);
  }

  /** Holds a place for a type, so that its broadcasts queue whether or not there is a listener yet. */
  subscribe(topic: Topic, retroactive = false): Subscription {
    const subscription = new Subscription(topic, this.actor);
    this.#add(subscription);
    if (topic !== this.actor.owner.launchedBy) topic.add(subscription, retroactive);
    return subscription;
  }

  /** Gives up the places that have no listener. */
  prune(): void {
    for (const subscription of this.all) this.#removeIfUnused(subscription);
  }

  /** Ends them all, except those that pass to a successor. */
  bequeath(successor: Actor | undefined, passes: (topic: Topic) => boolean): void {
    for (const subscription of this.all) {
      if (successor && passes(subscription.topic)) successor.interests.#add(subscription.passTo(successor));
      else subscription.topic.remove(subscription);
    }
    this.all = NONE;
    this.#byTopic = undefined;
  }

  #add(subscription: Subscription): void {
    this.all = this.all.length === 0 ? [subscription] : this.all.concat(subscription);
    this.#byTopic?.set(subscription.topic, subscription);
    if (this.all.length > FEW) this.#byTopic ??= new Map(this.all.map((each) => [each.topic, each]));
  }

  #stopListening(subscription: Subscription, listener: Listener): void {
    if (this.in(subscription.topic) !== subscription) return;
    subscription.remove(listener);
    this.#removeIfUnused(subscription);
  }

  #removeIfUnused(subscription: Subscription): void {
    if (subscription.listener !== undefined || subscription.pinned) return;
    this.all = this.all.filter((other) => other !== subscription);
    this.#byTopic?.delete(subscription.topic);
    subscription.topic.remove(subscription);
  }
}
