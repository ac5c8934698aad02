import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { percentile } from './measure.js';
import { tableOf } from './table.js';

const { values: flags, positionals: words } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, json: { type: 'string' } },
});

/** A process for each measurement, so that none inherits another's heap or compiled code. */
async function measure(file, index, contender) {
  const child = fork(new URL('./contender.js', import.meta.url), [file, index, contender], {
    execArgv: ['--expose-gc'],
  });
  let result;
  child.on('message', (message) => (result = message));
  const [code] = await once(child, 'close');
  if (code !== 0 || result === undefined) throw new Error(`${contender} failed in ${file}`);
  return result;
}

async function run(file, index, { contenders, rounds = Infinity, ...about }) {
  const names = Object.keys(contenders);
  const runs = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < Math.min(rounds, Number(flags.rounds)); round++) {
    for (const name of names) {
      const result = await measure(file, index, name);
      runs.get(name).push(result);
      for (const [peer, value] of Object.entries(result.peers ?? {}))
        runs.set(peer, [...(runs.get(peer) ?? []), { value }]);
    }
  }
  const figures = [...runs].map(([name, results]) => {
    const values = results.map(({ value }) => value).filter((value) => value !== undefined);
    const value = values.length > 0 ? percentile(values, 0.5) : undefined;
    return { name, value, values, note: results.find((result) => result.value === value).note };
  });
  return { ...about, figures };
}

const results = [];
for (const file of readdirSync(new URL('./cases/', import.meta.url)).filter((name) => name.endsWith('.js'))) {
  for (const [index, each] of (await import(`./cases/${file}`)).default.entries()) {
    const title = `${file} ${each.name}`.toLowerCase();
    if (words.length > 0 && !words.some((word) => title.includes(word.toLowerCase()))) continue;
    try {
      results.push(await run(file, index, each));
      console.error(tableOf(results.slice(-1)).split('\n').slice(2).join('\n'));
    } catch (error) {
      console.error(error.message);
      process.exitCode = 1;
    }
  }
}
const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`;
console.log(`\n${tableOf(results)}\n\n${machine}`);
if (flags.json) writeFileSync(flags.json, JSON.stringify({ machine, results }, undefined, 2));
