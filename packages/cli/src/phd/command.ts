import { Command, InvalidArgumentError } from 'commander';
import { UserError } from '../output/failure.js';
import type { DecodeOptions } from './decode.js';
import type { ListenOptions } from './listen.js';
import type { SimulateOptions } from './simulate.js';

const PORT = 6024;
const HOST = '127.0.0.1';

/** `ringbus phd`. Each action imports its own code, so that other commands do not pay for it. */
export function phdCommand(): Command {
  const phd = new Command('phd').description('work with personal health devices (IEEE 11073-20601)');

  phd
    .command('listen')
    .description('take devices over TCP and print one line of JSON for each measurement')
    .option('--port <n>', 'the port, or 0 for any free one', wholeNumber(0, 65_535), PORT)
    .option('--host <host>', 'the address to listen on', HOST)
    .option('--fhir', 'print FHIR R4 Observations')
    .option(
      '--time-zone <zone>',
      "the zone of the devices' clocks, such as Europe/Oslo (default: this host's)",
    )
    .action((options: ListenOptions) => explained(async () => (await import('./listen.js')).listen(options)));

  phd
    .command('simulate')
    .description('send plausible readings from a simulated device to a manager over TCP')
    .argument('<kind>', 'pulse-oximeter, blood-pressure, thermometer, weighing-scale or glucose-meter')
    .option('--port <n>', "the manager's port", wholeNumber(1, 65_535), PORT)
    .option('--host <host>', "the manager's address", HOST)
    .option('--count <n>', 'how many readings to take', wholeNumber(0), 5)
    .option('--interval <duration>', 'the time between them', '200ms')
    .option('--stored <n>', 'how many readings to start with in a PM-store', wholeNumber(0, 100_000), 0)
    .option('--seed <n>', 'take the same readings every time', wholeNumber(0))
    .option(
      '--fault <fault...>',
      'silence, no-attributes, disconnect-mid-report, malformed-apdu, unknown-configuration or wrong-clock',
    )
    .action((kind: string, options: SimulateOptions) =>
      explained(async () => (await import('./simulate.js')).simulate(kind, options)),
    );

  phd
    .command('decode')
    .description('explain APDUs that are given as hex')
    .argument('[file]', 'the file with the hex (default: standard input)')
    .option(
      '--config <id>',
      'the standard configuration, in hex, for reports with no association before them',
      configId,
    )
    .option('--json', 'print one line of JSON for each APDU')
    .action((file: string | undefined, options: DecodeOptions) =>
      explained(async () => (await import('./decode.js')).decode(file, options)),
    );

  return phd;
}

/** What fails here is the input, the network or a device, and a stack trace would not help with those. */
function explained(action: () => Promise<void>): Promise<void> {
  return action().catch(({ message }: Error) => Promise.reject(new UserError(message)));
}

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? '' : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number${range}.`);
  };
}

function configId(text: string): number {
  if (/^(?:0x)?[\da-f]{1,4}$/i.test(text)) return parseInt(text, 16);
  throw new InvalidArgumentError('Give up to four hex digits, such as 02BC.');
}
