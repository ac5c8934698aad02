import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { UserError } from '../output/failure.js';

/** A longer path would be cut short without a word. This is the limit of macOS; Linux allows four bytes more. */
const MAX_PATH_BYTES = 103;

/** In the working directory, so that `run` and `ctl` in one folder find each other. */
export function defaultSocket(): string {
  return process.env.RINGBUS_CONTROL || '.ringbus.sock';
}

/** Where to listen or connect. Windows has no sockets in folders, so there a path stands for a named pipe. */
export function addressOf(path: string): { path: string } {
  if (process.platform === 'win32') {
    const name = createHash('sha256').update(resolve(path).toLowerCase()).digest('hex').slice(0, 32);
    return { path: /^\\\\[.?]\\pipe\\/.test(path) ? path : `\\\\.\\pipe\\ringbus-${name}` };
  }
  // Node takes a name that is all digits for a port.
  const explicit = path.includes('/') ? path : `./${path}`;
  if (Buffer.byteLength(explicit) <= MAX_PATH_BYTES) return { path: explicit };
  throw new UserError(`The path of a socket may have at most ${MAX_PATH_BYTES} bytes, and ${path} has more`);
}
