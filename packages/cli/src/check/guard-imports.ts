import { closeSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { userFrameOf } from '../output/failure.js';
import type { WatchdogData } from './watchdog.js';

const BLOCKED = 'ringbus.check.blocked';

/**
 * Runs `work`, which imports the user's files. If their top-level code blocks this thread for `limitMs`, exits or
 * leaves an error uncaught, nothing can be returned to: `report` is told why, and the process exits with 1.
 *
 * The imports stay in the main thread, because some modules can be loaded in no other.
 */
export async function guardImports<T>(
  work: () => Promise<T>,
  limitMs: number,
  report: (message: string) => void,
): Promise<T> {
  const explain = (what: string, error: unknown = new Error()): void => {
    process.off('exit', onExit);
    const frame = error instanceof Error ? userFrameOf(error.stack ?? '') : undefined;
    report(`The top-level code of an imported file ${what}${frame ? `, ${frame}` : ''}`);
    process.exitCode = 1;
  };
  const onExit = (code: number): void => explain(`called process.exit(${code})`);
  const onUncaught = (error: unknown): void => {
    explain(`left an error uncaught: ${String(error)}`, error);
    process.exit();
  };
  const onBlocked = (): void => {
    explain(`has been busy for ${limitMs} ms`);
    // Node would add that it is waiting for a debugger, by which it means the watchdog.
    closeSync(2);
    process.exit();
  };
  process.on('exit', onExit).on('uncaughtException', onUncaught).on(BLOCKED, onBlocked);
  const stopWatching = watch(limitMs);
  try {
    const result = await work();
    // Node tells of an unhandled rejection only when the microtasks have run out.
    await setImmediate();
    return result;
  } finally {
    stopWatching();
    process.off('exit', onExit).off('uncaughtException', onUncaught).off(BLOCKED, onBlocked);
  }
}

function watch(limitMs: number): () => void {
  const pulse = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WatchdogData = { pulse, limitMs, expression: `process.emit('${BLOCKED}')` };
  const watchdog = new Worker(new URL('./watchdog.js', import.meta.url), { workerData, execArgv: [] });
  // A Node that was built without the inspector checks unwatched.
  watchdog.on('error', () => {});
  const timer = setInterval(() => Atomics.notify(pulse, 0), limitMs / 10);
  return () => {
    clearInterval(timer);
    void watchdog.terminate();
  };
}
