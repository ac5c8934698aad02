import { fstatSync, writeSync } from 'node:fs';

/** The most that Linux writes to a pipe in one piece. Longer lines from two threads could be mixed. */
const PIPE_BYTES = 4096;
const FILE_BYTES = 2 ** 20;

/** A file descriptor that several threads write lines to, each at once and by itself. */
export class SharedOutput {
  readonly maxBytes: number;
  /** A write has failed, or the reader has left. */
  isClosed = false;
  readonly #nap = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly fd: number) {
    const stats = fstatSync(fd);
    this.maxBytes = stats.isFIFO() || stats.isSocket() ? PIPE_BYTES : FILE_BYTES;
  }

  /** Blocks until all is written. A reader that has left, as `head` does, is no error. */
  write(line: string): void {
    const bytes = Buffer.from(line);
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(this.fd, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        this.isClosed = code !== 'EAGAIN';
        if (code === 'EPIPE' || code === 'ECONNRESET') return;
        if (this.isClosed) throw error;
        Atomics.wait(this.#nap, 0, 0, 1);
      }
    }
  }
}
