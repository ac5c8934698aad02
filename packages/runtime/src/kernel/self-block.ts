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
