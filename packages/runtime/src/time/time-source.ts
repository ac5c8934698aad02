import { performance } from 'node:perf_hooks';

/** Where a system gets its time. A simulation supplies a virtual one. */
export interface TimeSource {
  now(): number;
  date(): number;
  /** Calls back once, no earlier than `ms` from now. Returns a function that cancels. */
  after(ms: number, callback: () => void): () => void;
}

/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Each thread's `performance.now()` may count from its own start, but `hrtime` is the same in all. */
const origin = Number(process.hrtime.bigint()) / 1e6 - performance.now();

export const realTime: TimeSource = {
  now: () => origin + performance.now(),
  date: () => Date.now(),
  after(ms, callback) {
    const due = performance.now() + ms;
    const arm = (left: number): NodeJS.Timeout =>
      setTimeout(check, Math.min(Math.ceil(left), LONGEST_TIMEOUT));
    const check = (): void => {
      const left = due - performance.now();
      if (left > 0) timer = arm(left);
      else callback();
    };
    let timer = arm(ms);
    return () => clearTimeout(timer);
  },
};
