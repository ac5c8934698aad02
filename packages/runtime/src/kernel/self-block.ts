import { Column } from '../shared/module-table.js';
import type { Actor } from './actor.js';

/** How long a handler must stay blocked before it is blamed for a wait that other code may have begun. */
const BENEFIT_OF_DOUBT_MS = 1000;

/**
 * For a wait that only the actor's own mailbox can end: calls back if the handler that is running now goes on
 * blocking that mailbox. After an `await` there is no telling whose code is running (`AsyncLocalStorage` could,
 * at a cost to every promise in the process), so an actor that has other code about is given some time.
 * Returns a function that calls the check off.
 */
export function whenSelfBlocked(actor: Actor, callback: () => void): () => void {
  if (!actor.isExecuting && !actor.isBlocked) return () => {};
  const unblocked = actor.timesUnblocked;
  const certain = actor.isExecuting || actor.background === 0;
  return actor.kernel.time.after(certain ? 0 : BENEFIT_OF_DOUBT_MS, () => {
    if (actor.isBlocked && actor.timesUnblocked === unblocked) callback();
  });
}

/**
 * For a wait that has just begun: says true once it is sure that none of the actor's handlers is the one that waits,
 * because they have all finished. It gives them the same time, but no more than `patience`.
 */
export async function isBystander(actor: Actor, patience: number): Promise<boolean> {
  const { isExecuting, owner } = actor;
  const handled = owner.counters[Column.Handled];
  // By then a handler that is on the stack has returned, with a promise or without.
  await Promise.resolve();
  if (actor.running === 0) return true;
  // If one has finished since, the promise that is pending may be a later handler's.
  const certain = isExecuting && owner.counters[Column.Handled] === handled;
  return new Promise((resolve) => {
    const doubt = certain ? 0 : Math.min(patience, BENEFIT_OF_DOUBT_MS);
    const timer = { abandon: actor.kernel.time.after(doubt, () => resolve(false)) };
    actor.own(timer);
    actor.whenIdle(() => (timer.abandon(), resolve(true)));
  });
}
