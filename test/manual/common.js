/** What the manual's fragments take for granted: the ward's messages, and a module for their `this`. */
export const COMMON = `
  import assert from 'node:assert/strict';
  import { defineManifest, launch, type ManifestEntry, message, Module } from 'ringbus';
  import { simulate, type Simulation, type SimulationOptions } from 'ringbus/testing';

  const Reading = message<{ bed: number; pulse: number }>('ward.Reading');
  const Alarm = message<{ bed: number }>('ward.Alarm');
  const Mean = message<{ pulse: number }>('ward.Mean');
  const GetMean = message<{ bed: number }>('ward.GetMean').repliesWith(Mean);

  class Monitor extends Module {
    override onInit(): void {
      this.on(Reading, ({ bed, pulse }) => pulse > 140 && this.broadcast(Alarm, { bed }));
    }
  }

  const manifestWith = (...modules: ManifestEntry[]) => defineManifest({ groups: { all: { modules } } });

  /** Simulates a module whose onInit is the code, after some others. Then it runs the check, and stops. */
  async function inModule(
    others: ManifestEntry[],
    code: (this: Module) => unknown,
    check?: (sim: Simulation) => unknown,
    options?: SimulationOptions,
  ): Promise<void> {
    class Subject extends Module {
      override async onInit(): Promise<void> {
        await code.call(this);
      }
    }
    const manifest = defineManifest({
      groups: { others: { modules: others }, subject: { modules: [launch.static(Subject, { name: 'subject' })] } },
    });
    await using sim = simulate(manifest, { logLevel: 'warn', ...options });
    await sim.start();
    await check?.(sim);
    assert.deepEqual(sim.crashes, []);
  }

  const delivered = (sim: Simulation, type: string) =>
    sim.trace.filter((entry) => entry.type === type).map(({ payload }) => payload);
`;

/** A block that is a manifest file, as a statement that names the manifest. */
export const asConstant = (block) => block.replace('export default', 'const manifest =');
