import { Module } from 'ringbus';
import { Acknowledge, TooWarm } from './messages.js';

/** Lives from the first alarm until somebody acknowledges it. */
export class Pager extends Module {
  static info = { description: 'Calls for help until it is acknowledged' };

  override onInit(): void {
    this.on(TooWarm, ({ room, celsius }) => console.log(`pager: the ${room} room is at ${celsius} °C`));
    this.on(Acknowledge, () => this.deleteMe());
  }

  /** An alarm is not to be silenced by stopping its pager. */
  override canStop(): boolean {
    return false;
  }
}
