// The node beside the beds: simulated devices, and the manager that turns their reports into measurements.
import { defineManifest, launch } from 'ringbus';
import { NatsGateway } from 'ringbus/cluster';
import { SocketService } from 'ringbus/net';
import { DeviceManager, TcpProvider } from 'ringbus/phd';
import { PulseOximeter, Thermometer } from 'ringbus/phd/testing';
import { Shift } from './shift.js';
import { BEDS, gatewayFor } from './ward.js';

const [first, second] = Object.keys(BEDS);
const device = { tcp: {}, interval: '300ms', timeZone: 'UTC' };
const oxygen = [97, 94, 88].map((spo2) => ({ spo2, pulse: 80 }));
const fever = [36.6, 37.8, 39.2].map((temperature) => ({ temperature }));

export default defineManifest({
  url: import.meta.url,
  groups: ({ args }: { args: string[] }) => ({
    gateway: {
      modules: [
        launch.static(NatsGateway, { config: { ...gatewayFor(args), node: 'devices', export: ['phd.*'] } }),
      ],
    },
    manager: {
      modules: [
        launch.static(SocketService),
        launch.static(TcpProvider, { config: { port: 0 } }),
        launch.static(DeviceManager, { config: { timeZone: 'UTC' } }),
        launch.static(Shift),
      ],
    },
    beds: {
      modules: [
        launch.static(PulseOximeter, { config: { ...device, systemId: first, readings: oxygen } }),
        launch.static(Thermometer, { config: { ...device, systemId: second, readings: fever } }),
      ],
    },
  }),
});
