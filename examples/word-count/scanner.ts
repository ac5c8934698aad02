import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Module } from 'ringbus';
import { FileFound, LargeFileFound, ScanFinished, Unreadable } from './messages.js';

const LARGE_BYTES = 8 * 1024;

/** Walks the files and folders that it is given. Within a folder, it does not follow links. */
export class Scanner extends Module<{ paths: string[] }> {
  #files = 0;

  override onSystemReady(): void {
    this.spawn(async () => {
      for (const path of this.config.paths) await this.#visit(path);
      this.broadcast(ScanFinished, { files: this.#files });
    });
  }

  async #visit(path: string): Promise<void> {
    try {
      const stats = await stat(path);
      if (stats.isDirectory()) {
        for (const entry of await readdir(path, { withFileTypes: true })) {
          if (entry.isFile() || entry.isDirectory()) await this.#visit(join(path, entry.name));
        }
      } else {
        this.#files++;
        this.broadcast(stats.size < LARGE_BYTES ? FileFound : LargeFileFound, { path });
      }
    } catch (error) {
      this.signal.throwIfAborted();
      this.#files++;
      this.broadcast(Unreadable, { path, reason: (error as Error).message });
    }
    await this.drained();
  }
}
