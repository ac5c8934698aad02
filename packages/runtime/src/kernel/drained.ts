import { BusError } from '../errors/bus-error.js';
import { type Duration, parseDuration } from '../time/duration.js';
import type { Actor } from './actor.js';
import { whenSelfBlocked } from './self-block.js';

/** Resolves when an actor has no debts. It always passes through the scheduler, so a loop around it yields. */
export function drained(actor: Actor, timeout: Duration = Infinity, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const { kernel, debts, label } = actor;
    const ms = parseDuration(timeout);
    const cleanups: (() => void)[] = [];
    const finish = (error?: Error): void => {
      for (const cleanup of cleanups.splice(0)) cleanup();
      kernel.scheduler.later(() => (error ? reject(error) : resolve()));
    };
    const failOn = (source: AbortSignal, error: () => Error): void => {
      const fail = (): void => finish(error());
      if (source.aborted) return fail();
      source.addEventListener('abort', fail);
      cleanups.push(() => source.removeEventListener('abort', fail));
    };

    if (actor.isGoingDown) return finish(actor.signal.reason as Error);
    const aborted = (): Error =>
      new BusError('ABORTED', `${label} stopped waiting in drained()`, { cause: signal?.reason });
    if (signal?.aborted) return finish(aborted());
    if (debts === undefined) return finish();

    debts.waiters.add(finish);
    cleanups.push(() => debts.waiters.delete(finish));
    failOn(actor.signal, () => actor.signal.reason as Error);
    if (signal) failOn(signal, aborted);
    if (ms < Infinity) {
      const text = `${label} waited ${ms} ms in drained(), and a receiver's mailbox is still full`;
      cleanups.push(kernel.time.after(ms, () => finish(new BusError('TIMEOUT', text))));
    }
    if (debts.isOwedTo(actor.mailbox?.congestionId)) {
      const text =
        `${label} waits in a handler for its own mailbox to drain, which it cannot until the handler ` +
        `returns. Send from spawn() instead`;
      cleanups.push(whenSelfBlocked(actor, () => finish(new BusError('DEADLOCK', text))));
    }
  });
}
