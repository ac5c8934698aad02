import { defineManifest, launch, message, Module } from 'ringbus';

const Reading = message('ward.Reading');
const Alarm = message('ward.Alarm');
const Other = message('other.Note');

class Sensor extends Module {
  onSystemReady() {
    const [mode] = this.config;
    this.on(Alarm, () => mode === 'stay' || this.stopSystem());
    this.broadcast(Other);
    this.broadcast(message('ward.Unheard'), mode === 'flood' ? 'x'.repeat(10_000) : 1n);
    for (let i = 0; i < (mode === 'flood' ? 2000 : 0); i++) this.broadcast(Reading, { pulse: 60, i });
    this.broadcast(Reading, { pulse: 151 });
  }
}

class Monitor extends Module {
  onInit() {
    this.on(Other, () => {});
    this.on(Reading, ({ pulse }, received) => pulse > 140 && this.respond(Alarm, 'high\npulse', received));
  }
}

export default defineManifest({
  url: import.meta.url,
  groups: ({ args }) => ({
    sense: { modules: [launch.static(Sensor, { config: args })] },
    watch: { modules: [launch.static(Monitor)] },
  }),
});
