import { defineInterface, message, Module, Sync } from 'ringbus';
import * as v from 'valibot';
import { block, forever, Note } from '../support/scenarios.js';

export const Ask = message('test.Ask').repliesWith(message('test.Answer'));
export const Job = message('test.Job').repliesWith(message('test.Done'));
export const Exit = message('test.Exit');
export const Answering = defineInterface('test.Answering', [Ask]);

/** Notes each of its hooks under the `tag` of its config, which can also make it misbehave. */
export class Probe extends Module {
  static info = { version: '1.4.0', description: 'A probe' };
  static provides = [Answering];
  static reloadable = ['level', 'refuses'];
  static config = v.pipe(
    v.object({
      tag: v.string(),
      level: v.optional(v.number(), 1),
      ceiling: v.optional(v.number(), 10),
      refuses: v.optional(v.boolean(), false),
      fault: v.optional(v.picklist(['throws', 'blocks', 'exits', 'exits when stopped'])),
    }),
    v.check(({ level, ceiling }) => level <= ceiling, 'the level is above the ceiling'),
  );

  async onInit() {
    const { fault } = this.config;
    this.#note('init');
    if (fault === 'throws') throw new Error('no device');
    if (fault === 'exits') process.exit(1);
    if (fault === 'blocks') block(Infinity);
    this.serve(Ask, () => ({ address: this.address, ...this.config }));
    this.serve(Job, () => this.config.level);
    this.on(Sync, () => this.#note('sync'));
    this.on(Exit, () => process.exit(1));
  }

  onSystemReady() {
    this.#note('ready');
  }

  onReconfigure(next, previous) {
    this.#note(`level ${previous.level} to ${next.level}, now ${this.config.level}`);
  }

  onGoingDown() {
    if (this.config.fault === 'exits when stopped') process.exit(1);
    this.#note('down');
  }

  onQuery(text) {
    if (text === 'throw') throw new RangeError('bad query');
    return text === 'hang' ? forever() : `${this.config.tag} says ${text}`;
  }

  canStop() {
    return !this.config.refuses;
  }

  #note(text) {
    this.broadcast(Note, `${this.config.tag} ${text}`);
  }
}

/** Has a probe in every thread. */
export class Everywhere extends Module {
  static config = Probe.config;
  static reloadable = Probe.reloadable;
  static companion = Probe;
}

export const reference = (name) => `${import.meta.url}#${name}`;
