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
  return new Promise((resolve) => stream.write('', resolve));
}
