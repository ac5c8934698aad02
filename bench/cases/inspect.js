import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createSystem, launch } from 'ringbus';
import manifest, { Run } from '../fixtures/bus.js';
import { sumOf } from '../fixtures/payloads.js';
import { percentile } from '../measure.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COUNT = 400_000;
const PAIRS = 6;
const WARM_UP_TURNS = 3;
const TURNS = 10;

/** The places on a message's way at which the built runtime asks whether it is tapped. */
const HOOKS = /(?:(?:this\.)?kernel\.|(?<=!))taps\.(?:isDue\([^)]*\)|isOn|carriesContext)/g;
const HOOK_COUNT = 6;

const params = { layout: 'stream' };
const plain = () => createSystem(manifest, { params });

/**
 * How much less, in percent, one kind of system delivers than another. Two runs of the same code differ by more
 * than is to be measured, so the two take short turns, in several pairs of fresh threads, and the median counts.
 */
async function costOf(createSubject, createBaseline, check) {
  const ratios = [];
  for (let pair = 0; pair < PAIRS; pair++) {
    const systems = [createSubject(), createBaseline()];
    await Promise.all(systems.map((system) => system.start()));
    for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      const ms = [];
      for (const i of turn % 2 === 0 ? [0, 1] : [1, 0]) {
        const start = performance.now();
        assert.deepEqual(await systems[i].request(Run, COUNT, { timeout: Infinity }), [sumOf(COUNT)]);
        ms[i] = performance.now() - start;
      }
      if (turn >= 0) ratios.push(ms[1] / ms[0]);
    }
    await check?.(systems[0]);
    await Promise.all(systems.map((system) => system.stop()));
  }
  const cost = (share) => 100 * (1 - percentile(ratios, share));
  return { value: cost(0.5), note: `quartiles ${cost(0.75).toFixed(0)} to ${cost(0.25).toFixed(0)}` };
}

/** The baseline is a copy of the runtime with the hooks cut out. It lies where it finds the runtime's dependencies. */
async function switchedOff() {
  mkdirSync(join(ROOT, 'node_modules/.cache'), { recursive: true });
  const copy = mkdtempSync(join(ROOT, 'node_modules/.cache/without-taps-'));
  try {
    for (const path of ['package.json', 'packages/runtime/dist', 'bench/fixtures'])
      cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    const chunks = join(copy, 'packages/runtime/dist/bundle/chunks');
    let cut = 0;
    for (const file of readdirSync(chunks).map((name) => join(chunks, name)))
      writeFileSync(
        file,
        readFileSync(file, 'utf8').replace(HOOKS, () => (cut++, 'false')),
      );
    assert.equal(cut, HOOK_COUNT, 'The runtime has changed: bring HOOKS up to date');
    const load = (path) => import(pathToFileURL(join(copy, path)));
    const [runtime, bus] = [
      await load('packages/runtime/dist/bundle/index.js'),
      await load('bench/fixtures/bus.js'),
    ];
    return await costOf(plain, () => runtime.createSystem(bus.default, { params }));
  } finally {
    rmSync(copy, { recursive: true });
  }
}

/** It is asked for `path` twice a second, as the page does and far more often than Prometheus would. */
async function switchedOn(config, path) {
  const { GetInspectorUrl } = await import('ringbus/inspect');
  const inspector = launch.static('ringbus/inspect#Inspector', { config: { ...config, quiet: true } });
  const read = async (system, what) =>
    (await fetch(new URL(what, await system.request(GetInspectorUrl)))).text();
  let poll;
  const create = () => {
    const system = createSystem(manifest, { params, extraGroups: { inspect: { modules: [inspector] } } });
    void system.start().then(() => (poll = setInterval(() => read(system, path).catch(() => {}), 500)));
    return system;
  };
  return costOf(create, plain, async (system) => {
    clearInterval(poll);
    assert.match(
      await read(system, '/metrics'),
      /^ringbus_handler_seconds_count\{module="sink0".*\} [1-9]\d{5,}$/m,
    );
  });
}

const cost = { unit: '% of one-way throughput', better: 'lower', rounds: 3 };

export default [
  { ...cost, name: 'Cost of observability, all off', contenders: { ringbus: switchedOff }, limit: 2 },
  {
    ...cost,
    name: 'Cost of metrics',
    contenders: { ringbus: () => switchedOn({ page: false }, '/metrics') },
    limit: 15,
  },
  {
    ...cost,
    name: "Cost of the inspector's page, with payloads",
    contenders: { ringbus: () => switchedOn({ payloads: true }, 'snapshot') },
    limit: 15,
  },
];
