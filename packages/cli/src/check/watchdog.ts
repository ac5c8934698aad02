// Runs in a thread of its own, since the thread that it watches can run nothing while it is blocked.
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';

export interface WatchdogData {
  /** One cell, which the main thread notifies for as long as its event loop turns. Its value is never written. */
  readonly pulse: Int32Array;
  readonly limitMs: number;
  /** What the main thread is to evaluate, in the midst of whatever it is running. */
  readonly expression: string;
}

const { pulse, limitMs, expression } = workerData as WatchdogData;

// In two halves, so that a process that was suspended has time to show that it is alive.
for (let missed = 0; missed < 2;)
  missed = Atomics.wait(pulse, 0, 0, limitMs / 2) === 'timed-out' ? missed + 1 : 0;

const session = new Session();
session.connectToMainThread();
session.post('Runtime.evaluate', { expression });
session.disconnect();
