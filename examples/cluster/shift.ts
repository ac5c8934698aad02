import { Module } from 'ringbus';
import { DeviceReleased } from 'ringbus/phd';
import { BEDS } from './ward.js';

/** Stops its node when every device has left. */
export class Shift extends Module {
  readonly #present = new Set(Object.keys(BEDS));

  override onInit(): void {
    this.on(DeviceReleased, ({ systemId }) => {
      if (this.#present.delete(systemId) && this.#present.size === 0) this.stopSystem();
    });
  }
}
