import { Module } from 'ringbus';
import { Counted } from './messages.js';

const REDRAW_MS = 50;

/** Keeps a running count on the terminal's last line. It is launched by the first count, and gets them all. */
export class Progress extends Module {
  static thread = 'main';
  #files = 0;
  #words = 0;
  #drawnAt = -Infinity;

  override onInit(): void {
    this.on(Counted, ({ words }) => {
      this.#files++;
      this.#words += words;
      if (this.clock.now() - this.#drawnAt >= REDRAW_MS)
        this.#draw(`${this.#files} files, ${this.#words} words…`);
    });
  }

  override onGoingDown(): void {
    this.#draw('');
    this.#drawnAt = Infinity;
  }

  #draw(text: string): void {
    this.#drawnAt = this.clock.now();
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  }
}
