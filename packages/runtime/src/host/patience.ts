import { BusError } from '../errors/bus-error.js';
import type { Runtime } from './runtime.js';

/** Rejects with `STOPPED` as soon as a shutdown begins, so that no caller and no timer is left waiting after it. */
export function unlessStopped<T>({ kernel }: Runtime, work: Promise<T>): Promise<T> {
  const { signal } = kernel.host!;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new BusError('STOPPED', 'The system has been stopped'));
    if (signal.aborted) giveUp();
    else signal.addEventListener('abort', giveUp);
    void work
      .then(resolve, (error: Error) => reject(reworded(error)))
      .finally(() => signal.removeEventListener('abort', giveUp));
  });
}

/** A step of a launch in a running system, which has the manifest's `startTimeout` to itself. */
export function inTime<T>(runtime: Runtime, step: Promise<T>): Promise<T> {
  return runtime.inTime(() => unlessStopped(runtime, step));
}

/** The answer to a question to a module, which has as long as a start would. */
export async function answerOf<T>(
  runtime: Runtime,
  module: string,
  question: string,
  answer: Promise<T>,
): Promise<T> {
  const { startTimeout } = runtime.plan;
  const waiting = unlessStopped(runtime, answer);
  if (await runtime.within(startTimeout, waiting)) return waiting;
  throw new BusError(
    'TIMEOUT',
    `${module} has not answered ${question} in ${startTimeout} ms. Its thread may be blocked`,
  );
}

/** A command to a thread that dies fails in words that are meant for a module's request. */
function reworded(error: Error): Error {
  const isDeath =
    error instanceof BusError && error.code === 'RECEIVER_GONE' && error.message.includes('ringbus.control');
  return isDeath
    ? new BusError('RECEIVER_GONE', 'A thread died before it had answered. The log says why')
    : error;
}
