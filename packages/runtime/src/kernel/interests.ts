import type { Actor } from './actor.js';
import { type Listener, Subscription } from './subscription.js';
import type { Topic } from './topic.js';

/** Up to this many, a search beats a `Map`, which would also be a quarter of a small module's memory. */
const FEW = 8;

/** The subscriptions of one actor. */
export class Interests {
  /** The newest, which links to the rest. An array would be as large as the subscription that it held. */
  #first: Subscription | undefined;
  #byTopic: Map<Topic, Subscription> | undefined;

  constructor(private readonly actor: Actor) {}

  in(topic: Topic): Subscription | undefined {
    if (this.#byTopic !== undefined) return this.#byTopic.get(topic);
    let each = this.#first;
    while (each !== undefined && each.topic !== topic) each = each.next;
    return each;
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
    for (let each = this.#first; each; each = each.next) this.#removeIfUnused(each);
  }

  /** Ends them all, except those that pass to a successor. */
  bequeath(successor: Actor | undefined, passes: (topic: Topic) => boolean): void {
    for (const subscription of this.#all()) {
      if (successor && passes(subscription.topic)) successor.interests.#add(subscription.passTo(successor));
      else subscription.topic.remove(subscription);
    }
    this.#first = this.#byTopic = undefined;
  }

  #add(subscription: Subscription): void {
    subscription.next = this.#first;
    this.#first = subscription;
    if (this.#byTopic) this.#byTopic.set(subscription.topic, subscription);
    else if (subscription.next) {
      const all = this.#all();
      if (all.length > FEW) this.#byTopic = new Map(all.map((each) => [each.topic, each]));
    }
  }

  #all(): Subscription[] {
    const all = [];
    for (let each = this.#first; each; each = each.next) all.push(each);
    return all;
  }

  #stopListening(subscription: Subscription, listener: Listener): void {
    if (this.in(subscription.topic) !== subscription) return;
    subscription.remove(listener);
    this.#removeIfUnused(subscription);
  }

  #removeIfUnused(subscription: Subscription): void {
    if (subscription.listener !== undefined || subscription.pinned) return;
    const before = this.#all().find(({ next }) => next === subscription);
    if (before) before.next = subscription.next;
    else this.#first = subscription.next;
    this.#byTopic?.delete(subscription.topic);
    subscription.topic.remove(subscription);
  }
}
