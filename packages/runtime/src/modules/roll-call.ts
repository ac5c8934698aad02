import type { Actor } from '../kernel/actor.js';
import { Envelope } from '../kernel/envelope.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Listener } from '../kernel/subscription.js';
import type { Topic } from '../kernel/topic.js';
import type { Address } from '../messages/address.js';
import { ModuleUp } from '../messages/notices.js';
import { type Card, Column } from '../shared/module-table.js';

/** The static and delayed instances that are up, in every thread. */
function* running({ shared }: Kernel): Generator<{ id: number; row: number; card: Card }> {
  for (const [row, card] of shared.cards()) {
    const id = shared.modules.cell(row, Column.Instance);
    if (id !== 0) yield { id, row, card };
  }
}

export function providersOf(kernel: Kernel, name: string): Address[] {
  return [...running(kernel)]
    .filter(({ card }) => card.provides.includes(name))
    .map(({ id }) => kernel.addresses.addressOf(id));
}

/**
 * Listens for `ModuleUp`, beginning with those that are up already. It subscribes before it looks, so none is
 * missed, and one that is both seen and announced is passed on once.
 */
export function listenWithExisting(actor: Actor, topic: Topic, listener: Listener): () => void {
  if (topic.name !== ModuleUp.name)
    throw new TypeError(`The option \`existing\` is for ModuleUp, not ${topic.name}`);
  const seen = new Set<number>();
  let isListening = true;
  const stop = actor.interests.listen(topic, {
    ...listener,
    // What a gateway says of another node's module is no repeat of its own.
    handler: (payload, envelope) =>
      ((payload as { node?: string }).node === undefined && seen.delete(envelope.senderId)) ||
      listener.handler(payload, envelope),
  });
  for (const { id, row, card } of running(actor.kernel)) {
    const up = { address: actor.kernel.addresses.addressOf(id), name: card.name };
    const envelope = new Envelope(topic, up, id, row, topic.key, 0, undefined, undefined);
    seen.add(id);
    actor.enqueue(() => isListening && listener.handler(up, envelope));
  }
  return () => {
    isListening = false;
    stop();
  };
}
