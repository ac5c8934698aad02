import { performance } from 'node:perf_hooks';

const PATIENCE_MS = 20_000;

/** An `import()` shows as file requests, or under a loader such as tsx as a port to the loader's thread. */
const FILE_REQUEST = /^(FSReq|CloseReq|FileHandleCloseReq)/;
const PORT = 'MessagePort';

/**
 * Knows when real time is being spent on the simulation's behalf. It must then stand still: otherwise the clock
 * would run on to a timeout, and the trace would depend on the speed of the disk.
 *
 * The runtime declares its own imports. Those in modules' code are known by what the process has pending.
 */
export class RealWork {
  #declared = 0;
  /** How much of what is pending is not waited for: others' ports, and work that has outlasted the patience. */
  #ignored = 0;
  #pendingSince: number | undefined;

  constructor(private readonly patience = PATIENCE_MS) {}

  declare<T>(work: Promise<T>): Promise<T> {
    this.#declared++;
    return work.finally(() => this.#declared--);
  }

  /** Call it while none of the simulation's code is running. */
  ignoreOpenPorts(): void {
    const ports = process.getActiveResourcesInfo().filter((kind) => kind === PORT);
    this.#ignored = Math.max(this.#ignored, ports.length);
  }

  isPending(): boolean {
    let count = this.#declared;
    for (const kind of process.getActiveResourcesInfo())
      if (kind === PORT || FILE_REQUEST.test(kind)) count++;
    if (count > this.#ignored) {
      this.#pendingSince ??= performance.now();
      if (performance.now() - this.#pendingSince < this.patience) return true;
    }
    this.#ignored = count;
    this.#pendingSince = undefined;
    return false;
  }
}
