import { Command } from 'commander';
import { createSystem, type System, type SystemOptions } from 'ringbus';
import { ControlServer } from '../control/server.js';
import { defaultSocket } from '../control/socket-path.js';
import { type ObserverFlags, observerGroups, observerOptions } from '../inspect/observers.js';
import { UserError } from '../output/failure.js';
import { reloadOnHangup, stopOnSignals } from './signals.js';

interface Options extends ObserverFlags {
  control?: string | true;
}

export function runCommand(): Command {
  const command = new Command('run')
    .summary('run a system')
    .description(
      'Runs a system until a module stops it, or until SIGINT or SIGTERM. A second signal forces it. ' +
        'SIGHUP reloads the manifest.',
    )
    .usage('[options] <manifest> [-- args...]')
    .argument('<manifest>', 'a TypeScript, JavaScript, YAML or JSON manifest')
    .argument('[args...]', 'given to the manifest as params.args')
    .option('--control [socket]', `let \`ringbus ctl\` manage it (default socket: ${defaultSocket()})`)
    .showHelpAfterError('Give the manifest first, as in: ringbus run manifest.yaml --control')
    .action(run);
  for (const option of observerOptions()) command.addOption(option);
  return command;
}

async function run(manifest: string, args: string[], options: Options): Promise<void> {
  const system = create(manifest, { params: { args }, extraGroups: observerGroups(options) });
  const control = options.control ? new ControlServer(system) : undefined;
  await control?.listen(options.control === true ? defaultSocket() : options.control!);
  stopOnSignals(() => void system.stop());
  reloadOnHangup(system);
  // `stopped` tells of a failed start too, and a start that a stop has overtaken is no failure.
  system.start().catch(() => {});
  const { exitCode, stuck } = await system.stopped.finally(() => control?.close());
  process.exitCode = exitCode === 0 && stuck.length > 0 ? 1 : exitCode;
}

/** All that can be wrong at this point is the log level. */
function create(manifest: string, options: SystemOptions<unknown>): System {
  try {
    return createSystem(manifest, options);
  } catch (error) {
    throw error instanceof RangeError ? new UserError(`RINGBUS_LOG: ${error.message}`) : error;
  }
}
