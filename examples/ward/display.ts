import { Module } from 'ringbus';
import { DeviceReleased, FhirBundle, formatMeasurement, Measurement } from 'ringbus/phd';
import { Alarm } from './messages.js';

/** Shows what happens on the ward, and stops the system when every device has left. */
export class Display extends Module<{ beds: Record<string, string> }> {
  static readonly thread = 'main';

  readonly #left = new Set<string>();
  #readings = 0;
  #alarms = 0;
  #bundles = 0;
  #lastBundle = '';

  override onInit(): void {
    this.on(Measurement, (measurement) => {
      this.#readings++;
      this.#show(measurement.systemId, formatMeasurement({ ...measurement, time: undefined }));
    });
    this.on(Alarm, ({ systemId, reason }) => {
      this.#alarms++;
      this.#show(systemId, `ALARM: ${reason}`);
    });
    this.on(FhirBundle, ({ json }) => {
      this.#bundles++;
      this.#lastBundle = json;
      this.#stopWhenDone();
    });
    this.on(DeviceReleased, ({ systemId, reason }) => {
      if (reason === 'released') this.#left.add(systemId);
      this.#stopWhenDone();
    });
  }

  override onDestroy(): void {
    console.log(`\n${this.#readings} measurements, ${this.#alarms} alarms, ${this.#bundles} FHIR bundles.`);
    if (this.#lastBundle === '') return;
    const { entry } = JSON.parse(this.#lastBundle) as {
      entry: { request: { method: string; url: string } }[];
    };
    const requests = entry.map(({ request }) => `${request.method} ${request.url.split('?')[0]}`);
    console.log(`The last bundle: ${requests.join(', ')}.`);
  }

  #show(systemId: string, text: string): void {
    console.log(`${this.config.beds[systemId] ?? systemId}  ${text}`);
  }

  #stopWhenDone(): void {
    const allLeft = this.#left.size === Object.keys(this.config.beds).length;
    if (allLeft && this.#bundles === this.#readings) this.stopSystem();
  }
}
