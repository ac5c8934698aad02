// Compiled by types.test.js. Each `@ts-expect-error` is a mistake that the compiler must catch.
import { createSystem, defineManifest, launch, message, Module, type SystemOptions } from 'ringbus';
import { explore, type ExploreOptions, simulate, type SimulationOptions } from 'ringbus/testing';
import { z } from 'zod';

const Reading = message<{ bed: number; pulse: number; tags: string[] }>('ward.Reading');
const Mean = message<{ pulse: number }>('ward.Mean');
const GetMean = message<{ bed: number }>('ward.GetMean').repliesWith(Mean);
const Tick = message('ward.Tick');
const Order = message('shop.Order', z.object({ count: z.string().transform(Number) }));

class Monitor extends Module<{ limit: number }> {
  override async onInit(): Promise<void> {
    this.on(Reading, (reading, received) => {
      this.broadcast(Reading, reading);
      this.respond(Mean, { pulse: this.config.limit }, received);
      // @ts-expect-error a payload is read-only
      reading.pulse = 0;
      // @ts-expect-error all the way down
      reading.tags.push('new');
      // @ts-expect-error a wrong response
      this.respond(Mean, { bed: 1 }, received);
    });
    this.on(Order, ({ count }) => count satisfies number);
    this.broadcast(Order, { count: '1' });
    // @ts-expect-error a sender gives the schema's input
    this.broadcast(Order, { count: 1 });
    this.broadcast(Tick);
    // @ts-expect-error a missing payload
    this.broadcast(Mean);
    // @ts-expect-error a wrong field
    this.send(Mean, { pulse: 'high' }, 'monitor');
    // @ts-expect-error a field too many
    this.broadcast(Mean, { pulse: 1, bed: 2 });

    this.serve(GetMean, ({ bed }) => ({ pulse: bed }));
    this.serve(GetMean, async function* () {
      yield { pulse: 1 };
    });
    // @ts-expect-error a wrong reply
    this.serve(GetMean, async () => ({ pulse: 'high' }));
    // @ts-expect-error a wrong item
    this.serve(GetMean, async function* () {
      yield 1;
    });
    // @ts-expect-error it has no reply type
    await this.request(Mean, { pulse: 1 });
    (await this.request(GetMean, { bed: 1 })).pulse satisfies number;
    (await this.request(GetMean, { bed: 1 }, { envelope: true })).payload.pulse satisfies number;
    // @ts-expect-error the reply has no such field
    for await (const { bed } of this.stream(GetMean, { bed: 1 })) this.log.info(String(bed));
  }
}

class Plain extends Module {
  static thread = 'main';
}
class Checked extends Module<{ port: number }> {
  static config = z.object({ port: z.number().default(80) });
}

const manifest = defineManifest({
  groups: ({ beds }: { beds: number }) => ({
    good: {
      modules: [
        launch.static(Monitor, { config: { limit: beds } }),
        launch.dynamic(async () => Monitor, Tick, { config: { limit: 1 }, limit: 2 }),
        launch.static(Plain),
        launch.static(Checked),
        launch.delayed(Checked, Tick, { config: { port: 1 } }),
      ],
    },
    bad: {
      modules: [
        // @ts-expect-error a missing config
        launch.static(Monitor),
        // @ts-expect-error a wrong config
        launch.static(Monitor, { config: { limit: 'high' } }),
        // @ts-expect-error a wrong config for a lazy class
        launch.dynamic(async () => Monitor, Tick, { config: { limits: 1 } }),
        // @ts-expect-error a wrong config for a schema
        launch.static(Checked, { config: { port: 'http' } }),
        // @ts-expect-error it takes no config
        launch.static(Plain, { config: { limit: 1 } }),
        // @ts-expect-error a missing trigger
        launch.delayed(Plain),
        // @ts-expect-error no module
        launch.static(Date),
      ],
    },
  }),
});

await using system = createSystem(manifest, { params: { beds: 4 } });
await system.start();
// @ts-expect-error wrong params
createSystem(manifest, { params: { beds: 'four' } });

await explore(defineManifest({ groups: {} }), { runs: 1, fakes: { monitor: Monitor } }, async (sim) => {
  const probe = sim.probe(Reading, Mean);
  (await probe.next(Reading, { where: ({ tags }) => tags.length > 0 })).bed satisfies number;
  (await probe.all())[0]?.pulse satisfies number | undefined;
  (await sim.request(GetMean, { bed: 1 })).pulse satisfies number;
  // @ts-expect-error only one of the probe's types has that field
  void (await probe.next()).bed;
  // @ts-expect-error a type that the probe does not hear
  await probe.next(Order);
  // @ts-expect-error a wrong request
  await sim.request(GetMean, { pulse: 1 });
});
// @ts-expect-error a fake is a module
simulate('manifest.js', { fakes: { monitor: Date } });

// Options that are kept in a variable suit any manifest.
const shared: [SystemOptions, SimulationOptions, ExploreOptions] = [
  { threads: 'none' },
  { seed: 7 },
  { runs: 1 },
];
createSystem(manifest, shared[0]);
simulate(manifest, shared[1]);
await explore(manifest, shared[2], () => {});
