import { createReadStream } from 'node:fs';
import { Module } from 'ringbus';
import { Counted, FileFound, LargeFileFound, Unreadable } from './messages.js';

/** Counts one file and ends. The manifest decides whether it gets a thread of its own for that. */
export class Counter extends Module<{ large: boolean }> {
  override onInit(): void {
    this.on(this.config.large ? LargeFileFound : FileFound, async ({ path }) => {
      try {
        this.broadcast(Counted, {
          path,
          words: await countWords(createReadStream(path, { signal: this.signal })),
        });
      } catch (error) {
        this.signal.throwIfAborted();
        this.broadcast(Unreadable, { path, reason: (error as Error).message });
      }
      this.deleteMe();
    });
  }
}

/** As for `wc -w`, a word is a run of anything but ASCII white space, and control characters alone make none. */
async function countWords(chunks: AsyncIterable<Uint8Array>): Promise<number> {
  let words = 0;
  let inWord = false;
  for await (const chunk of chunks) {
    for (const byte of chunk) {
      if (byte === 32 || (byte >= 9 && byte <= 13)) inWord = false;
      else if (!inWord && byte > 32 && byte !== 127) [inWord, words] = [true, words + 1];
    }
  }
  return words;
}
