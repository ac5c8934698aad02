import { Module, Sync } from 'ringbus';
import { Journal, Note } from './messages.js';

/** Collects notes, and writes them out when an operator says `sync`, and at the end. */
export class Logbook extends Module {
  static info = { version: '2.1.0', description: 'Keeps notes until they are synced' };
  static provides = [Journal];

  readonly #unsaved: string[] = [];

  override onInit(): void {
    this.on(Note, ({ text }) => this.#unsaved.push(text));
    this.on(Sync, () => this.#save());
  }

  override onQuery(text: string): string {
    return this.#unsaved.filter((note) => note.includes(text)).join('\n') || 'no such note is unsaved';
  }

  override onDestroy(): void {
    this.#save();
  }

  #save(): void {
    for (const note of this.#unsaved.splice(0)) console.log(`logbook: ${note}`);
  }
}
