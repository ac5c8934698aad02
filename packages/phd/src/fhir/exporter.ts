import { message, Module } from 'ringbus';
import * as v from 'valibot';
import * as fields from '../config-fields.js';
import { DeviceDescribed, DeviceReleased, Measurement } from '../manager/messages.js';
import type { DeviceDescription } from '../model/device-description.js';
import { type FhirConfig, FhirMapper } from './mapper.js';
import { stringifyFhir } from './resource.js';

/** A transaction Bundle, ready to post. It is text because a copied number would lose its precision. */
export const FhirBundle = message<{ systemId: string; json: string }>('phd.FhirBundle');

/** Broadcasts a `FhirBundle` for each `Measurement`. One that it cannot map crashes it, and is a dead letter. */
export class FhirExporter extends Module<FhirConfig> {
  /** @internal */
  static readonly config = v.strictObject({
    timeZone: fields.timeZone,
    gatewayId: v.optional(fields.eui64),
    patients: v.optional(v.record(v.string(), v.strictObject({ system: v.string(), value: v.string() }))),
    correctClock: v.optional(v.boolean()),
  });

  override onInit(): void {
    const mapper = new FhirMapper(this.config);
    const devices = new Map<string, DeviceDescription>();
    this.on(DeviceDescribed, (device) => devices.set(device.systemId, device));
    this.on(DeviceReleased, ({ systemId }) => devices.delete(systemId));
    this.on(Measurement, (measurement) => {
      const { systemId } = measurement;
      const device = devices.get(systemId);
      const json = stringifyFhir(mapper.bundle([measurement], device && [device]));
      return this.broadcast(FhirBundle, { systemId, json }) || this.signal.aborted || this.drained();
    });
  }
}
