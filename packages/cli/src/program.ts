import { createRequire } from 'node:module';
import { Command } from 'commander';
import { checkCommand } from './check/check-command.js';
import { ctlCommand } from './control/ctl-command.js';
import { initCommand } from './init/init-command.js';
import { phdCommand } from './phd/command.js';
import { runCommand } from './run/run-command.js';

/** The `ringbus` command. An action reports failure by throwing, or by setting `process.exitCode`. */
export function program(): Command {
  const { version } = createRequire(import.meta.url)('ringbus/package.json') as { version: string };
  return new Command('ringbus')
    .description('Runs, checks and manages systems of ringbus modules')
    .version(version)
    .addCommand(runCommand())
    .addCommand(checkCommand())
    .addCommand(initCommand())
    .addCommand(ctlCommand())
    .addCommand(phdCommand());
}
