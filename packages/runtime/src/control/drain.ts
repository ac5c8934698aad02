import type { Actor } from '../kernel/actor.js';
import type { Kernel } from '../kernel/kernel.js';

const POLL_MS = 1;

/**
 * Resolves when an actor has handled what it has now, or has ended. Handlers that run side by side may never all
 * be finished while traffic goes on, so unless it is `final`, as many as are running now must end.
 */
export function flushed(actor: Actor, final: boolean): Promise<void> | undefined {
  if (!actor.hasMail && actor.running === 0) return undefined;
  return new Promise((resolve) => {
    const marker = { abandon: () => resolve() };
    const done = (): void => (actor.disown(marker), resolve());
    const wait = (): void => actor.whenIdle(done, final ? Infinity : actor.running);
    actor.own(marker);
    if (actor.isOpen) actor.enqueue(wait);
    else wait();
  });
}

/** Resolves when a condition holds, or the kernel has ended. For rare, short waits that no event marks. */
export function until({ time, agent }: Kernel, condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => void (condition() || agent.isMute ? resolve() : time.after(POLL_MS, check));
    check();
  });
}
