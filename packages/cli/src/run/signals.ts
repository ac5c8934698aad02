import { constants } from 'node:os';
import type { System } from 'ringbus';
import { reloadReport } from '../control/reports.js';

/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 100;

/** Calls `stop` at the first SIGINT or SIGTERM, and ends the process at the second. */
export function stopOnSignals(stop: () => void): void {
  let first: { signal: NodeJS.Signals; at: number } | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (first === undefined) {
      first = { signal, at: performance.now() };
      stop();
    } else if (signal !== first.signal || performance.now() - first.at > ECHO_MS) {
      dieOf(signal);
    }
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

/** Reloads at SIGHUP, or when the start is over if it comes before that. There is only the log to tell how it went. */
export function reloadOnHangup(system: System): void {
  const reload = async (): Promise<void> => {
    await system.start();
    const result = await system.reload();
    system.log[result.needsRestart.length > 0 ? 'warn' : 'info'](
      result,
      reloadReport(result).replaceAll('\n', '. '),
    );
  };
  process.on('SIGHUP', () => {
    reload().catch(({ message }: Error) => system.log.error(`The manifest was not reloaded: ${message}`));
  });
}

/** `process.exit` would wait for a thread that is blocked in a system call. It is for process 1, which no signal kills. */
function dieOf(signal: NodeJS.Signals): never {
  process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}
