import { Module } from 'ringbus';
import { Counted, ScanFinished, Unreadable } from './messages.js';

/** Adds up the counts, prints the total when every file is accounted for, and stops the system. */
export class Tally extends Module {
  #words = 0;
  #counted = 0;
  #failed = 0;
  #expected: number | undefined;

  override onInit(): void {
    this.on(Counted, ({ words }) => {
      this.#words += words;
      this.#counted++;
      this.#finishIfDone();
    });
    this.on(Unreadable, ({ path, reason }) => {
      this.log.error({ path }, reason);
      this.#failed++;
      this.#finishIfDone();
    });
    this.on(ScanFinished, ({ files }) => {
      this.#expected = files;
      this.#finishIfDone();
    });
  }

  /** Last of all, so that the progress line has been wiped. */
  override onDestroy(): void {
    if (this.#isDone) console.log(`${this.#words} words in ${this.#counted} files`);
  }

  get #isDone(): boolean {
    return this.#counted + this.#failed === this.#expected;
  }

  #finishIfDone(): void {
    if (this.#isDone) this.stopSystem(this.#failed > 0 ? 1 : 0);
  }
}
