import { type Duration, Module } from 'ringbus';
import { Timers } from 'ringbus/services';
import { Temperature } from './messages.js';

/** Stands in for a real sensor: it reads from 3 to 5 °C. */
export class Sensor extends Module<{ every: Duration }> {
  override onInit(): void {
    new Timers(this).every(this.config.every, () => {
      this.broadcast(Temperature, { celsius: Math.round(30 + 20 * this.random()) / 10 });
    });
  }
}
