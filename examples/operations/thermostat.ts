import { Module } from 'ringbus';
import * as v from 'valibot';
import { Journal, Note, Temperature, TooWarm } from './messages.js';

const Config = v.object({
  room: v.string(),
  limit: v.optional(v.pipe(v.number(), v.minValue(-30), v.maxValue(15)), 6),
});
type Config = v.InferOutput<typeof Config>;

export class Thermostat extends Module<Config> {
  static info = { version: '1.2.0', description: 'Raises the alarm when the room is too warm' };
  static config = Config;
  static reloadable = ['limit'];
  static needs = { logbook: '^2.0' };

  #latest: number | undefined;

  override onInit(): void {
    this.on(Temperature, ({ celsius }) => {
      this.#latest = celsius;
      if (celsius > this.config.limit) this.broadcast(TooWarm, { room: this.config.room, celsius });
    });
    this.#note(`watching the ${this.config.room} room`);
  }

  override onReconfigure(next: Config, previous: Config): void {
    this.#note(`limit changed from ${previous.limit} to ${next.limit}`);
  }

  override onQuery(): string {
    return `${this.config.room}: ${this.#latest ?? 'no reading'}, limit ${this.config.limit}`;
  }

  #note(text: string): void {
    for (const journal of this.find(Journal)) this.send(Note, { text }, journal);
  }
}
