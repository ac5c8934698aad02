import { Module } from 'ringbus';
import { Measurement, type Quantity } from 'ringbus/phd';
import { Alarm } from './messages.js';

export interface Limit {
  name: string;
  type: number;
  unit: string;
  low?: number;
  high?: number;
}

/** Raises an `Alarm` for each value outside its limits. It knows nothing of devices or transports. */
export class Alarms extends Module<{ limits: Limit[] }> {
  override onInit(): void {
    this.on(Measurement, (measurement) => {
      for (const quantity of measurement.components ?? [measurement]) {
        const reason = this.#judge({ unit: measurement.unit, ...quantity });
        if (reason) this.broadcast(Alarm, { systemId: measurement.systemId, reason });
      }
    });
  }

  #judge({ type, value, absent, unit }: Quantity): string | undefined {
    const limit = this.config.limits.find((each) => each.type === type);
    if (!limit) return undefined;
    const { name, low = -Infinity, high = Infinity } = limit;
    // A reading that cannot be compared is not a reading that is fine.
    if (value === undefined) return `${name} could not be measured (${absent})`;
    if (unit !== limit.unit) return `${name} came in ${unit}, and its limits are in ${limit.unit}`;
    if (value < low) return `${name} ${value} is below ${low}`;
    return value > high ? `${name} ${value} is above ${high}` : undefined;
  }
}
