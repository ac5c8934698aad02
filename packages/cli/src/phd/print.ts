/** Resolves when the text is written, so that a slow reader slows the command. False if the reader has gone. */
export function print(text: string): Promise<boolean> {
  // The callback gets the error too. Without a listener it would also be thrown.
  if (!process.stdout.listeners('error').includes(ignore)) process.stdout.on('error', ignore);
  return new Promise((resolve, reject) => {
    process.stdout.write(`${text}\n`, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') resolve(!error);
      else reject(error);
    });
  });
}

/** For people. Standard output has only data. */
export function say(text: string): void {
  process.stderr.write(`${text}\n`);
}

function ignore(): void {}
