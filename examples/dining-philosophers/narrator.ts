import { Module } from 'ringbus';
import { BackedOff, Eating, Full } from './messages.js';

/** Tells what happens at the table, and stops the system when everybody is full. */
export class Narrator extends Module<{ seats: number }> {
  override onInit(): void {
    let hungry = this.config.seats;
    this.on(Eating, ({ seat, meal, forks }) =>
      console.log(`Philosopher ${seat} eats meal ${meal} with ${forks.join(' and ')}`),
    );
    this.on(BackedOff, ({ seat }) => console.log(`Philosopher ${seat} puts a fork down to avoid a deadlock`));
    this.on(Full, () => {
      if (--hungry > 0) return;
      console.log('Everybody is full');
      this.stopSystem();
    });
  }
}
