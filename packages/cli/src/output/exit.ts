import { Writable } from 'node:stream';

/**
 * Ends the process with `process.exitCode`, even if a module has left a handle open. Writes to a pipe are
 * asynchronous, so it first waits until all that was printed has gone out.
 */
export async function exit(): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  // A reader that has gone away is owed nothing.
  stream.on('error', () => {});
  // `check --json` has pointed stdout's own `write` at stderr.
  return new Promise((resolve) => Writable.prototype.write.call(stream, '', 'utf8', resolve));
}
