// The node at the nurses' desk. Its `Alarms` is the ward example's, unchanged: only the manifest knows of NATS.
import { defineManifest, launch } from 'ringbus';
import { NatsGateway } from 'ringbus/cluster';
import { MeasurementType } from 'ringbus/phd';
import { Alarms } from '../ward/alarms.js';
import { Desk } from './desk.js';
import { gatewayFor } from './ward.js';

const limits = [
  { name: 'SpO2', type: MeasurementType.spo2, unit: '%', low: 90 },
  { name: 'temperature', type: MeasurementType.bodyTemperature, unit: 'Cel', high: 38.5 },
];

export default defineManifest({
  url: import.meta.url,
  groups: ({ args }: { args: string[] }) => ({
    gateway: {
      modules: [
        launch.static(NatsGateway, { config: { ...gatewayFor(args), node: 'alarms', import: ['phd.*'] } }),
      ],
    },
    desk: { modules: [launch.static(Alarms, { config: { limits } }), launch.static(Desk)] },
  }),
});
