import { Command } from 'commander';
import { createSystem } from 'ringbus';
import { stopOnSignals } from './signals.js';

export function runCommand(): Command {
  return new Command('run')
    .summary('run a system')
    .description(
      'Runs a system until a module stops it, or until SIGINT or SIGTERM. A second signal forces it.',
    )
    .usage('[options] <manifest> [-- args...]')
    .argument('<manifest>', 'a TypeScript, JavaScript, YAML or JSON manifest')
    .argument('[args...]', 'given to the manifest as params.args')
    .action(run);
}

async function run(manifest: string, args: string[]): Promise<void> {
  const system = createSystem(manifest, { params: { args } });
  stopOnSignals(() => void system.stop());
  // `stopped` tells of a failed start too, and a start that a stop has overtaken is no failure.
  system.start().catch(() => {});
  const { exitCode, stuck } = await system.stopped;
  process.exitCode = exitCode === 0 && stuck.length > 0 ? 1 : exitCode;
}
