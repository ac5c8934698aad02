import { Module } from 'ringbus';
import { NodeDown, NodeUp } from 'ringbus/cluster';
import { formatMeasurement, Measurement } from 'ringbus/phd';
import { Alarm } from '../ward/messages.js';
import { BEDS } from './ward.js';

/** Shows the measurements, the alarms and the nodes. */
export class Desk extends Module {
  static readonly thread = 'main';

  override onInit(): void {
    this.on(NodeUp, ({ node }) => console.log(`${node} is up`));
    this.on(NodeDown, ({ node, reason }) => console.log(`${node} is down (${reason})`));
    this.on(Alarm, ({ systemId, reason }) => console.log(`${BEDS[systemId]}  ALARM: ${reason}`));
    this.on(Measurement, (measurement) => {
      console.log(`${BEDS[measurement.systemId]}  ${formatMeasurement({ ...measurement, time: undefined })}`);
    });
  }
}
