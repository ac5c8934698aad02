import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { type ManifestEntry, parseDuration } from 'ringbus';
import { UserError } from '../output/failure.js';
import { toJson } from '../output/json.js';
import { printable } from '../output/text.js';
import { type Client, clientOf } from './client.js';
import { listReport, reloadReport, shutdownReport, statsReport } from './reports.js';
import { defaultSocket } from './socket-path.js';

const BY_NAME = {
  unload: ['stop a module and forget it', 'Unloaded'],
  start: ['start a module that was stopped', 'Started'],
  stop: ['stop a module until it is started again', 'Stopped'],
  restart: ['replace a module with a fresh instance, which inherits its mail', 'Restarted'],
} as const;

type LoadOptions = Pick<ManifestEntry, 'launcher' | 'trigger' | 'name' | 'limit' | 'needs'> & {
  config?: string;
};

export function ctlCommand(): Command {
  const ctl = new Command('ctl')
    .summary('manage a running system')
    .description('Manages a system that was started with `ringbus run --control`.')
    .option('-c, --control <socket>', 'the socket of the system; also RINGBUS_CONTROL', defaultSocket())
    .option('--json', 'print the result as JSON')
    .configureHelp({ showGlobalOptions: true });

  /** Puts a question to the system, and prints the answer for people or for programs. */
  async function show<T>(ask: (system: Client) => Promise<T>, report: (result: T) => string): Promise<void> {
    const { control, json } = ctl.opts<{ control: string; json?: boolean }>();
    const result = await ask(clientOf(control));
    console.log(json ? toJson(result, 2) : printable(report(result)));
  }

  ctl
    .command('list')
    .description('list the modules, in the order of their start')
    .action(() => show((system) => system.list(), listReport));
  ctl
    .command('stats')
    .description("show each module's figures and each thread's memory")
    .action(() => show((system) => system.stats(), statsReport));
  ctl
    .command('load')
    .description('add a module to a group, new or not')
    .argument('<group>')
    .argument('<module>', 'as in ./monitor.ts#Monitor')
    .option('--name <name>', 'its name')
    .option('--config <json>', 'its config')
    .addOption(
      new Option('--launcher <launcher>', 'when it is launched')
        .choices(['static', 'delayed', 'dynamic', 'dynamicThread'])
        .default('static'),
    )
    .option('--trigger <type>', 'the name of the message type that launches it')
    .option('--limit <count>', 'the most dynamic instances at once', countOf)
    .option('--needs <names...>', 'the modules that it needs')
    .action((group: string, module: string, { config, ...options }: LoadOptions) => {
      const entry = { ...options, module: fromHere(module), config: parseJson('config', config) };
      return show(
        (system) => system.load(group, entry),
        (name) => `Loaded ${name}`,
      );
    });
  for (const verb of Object.keys(BY_NAME) as (keyof typeof BY_NAME)[]) {
    const [description, done] = BY_NAME[verb];
    ctl
      .command(verb)
      .description(description)
      .argument('<module>', 'its name in the list')
      .action((name: string) =>
        show(
          (system) => system[verb](name),
          () => `${done} ${name}`,
        ),
      );
  }
  ctl
    .command('query')
    .description("put a question to a module's onQuery")
    .argument('<module>', 'its name in the list')
    .argument('[text...]')
    .action((name: string, words: string[]) => show((system) => system.query(name, words.join(' ')), String));
  ctl
    .command('send')
    .description('broadcast or send a message, and wait until it has been handled')
    .argument('<type>', 'the name of its type, as in ward.Reading')
    .argument('[payload]', 'as JSON')
    .option('--to <module>', 'send it to one module, by name or address')
    .option('--reply <type>', 'print the reply of this type')
    .addOption(timeout('5s'))
    .action((type: string, payload: string | undefined, options: { reply?: string }) => {
      const letter = { type, payload: parseJson('payload', payload), ...options };
      return show(
        (system) => system.send(letter),
        (reply) => (options.reply ? toJson(reply, 2) : 'Handled'),
      );
    });
  ctl
    .command('reload')
    .description('read the manifest again, and apply all of its changes or none')
    .action(() => show((system) => system.reload(), reloadReport));
  ctl
    .command('sync')
    .description('ask the modules to save their state, and wait until they have')
    .addOption(timeout('30s'))
    .action((options: object) =>
      show(
        (system) => system.sync(options),
        (isHeard) => (isHeard ? 'Synced' : 'No module listens for Sync'),
      ),
    );
  ctl
    .command('shutdown')
    .description('stop the system, and wait until it has')
    .addOption(timeout('10s'))
    .action((options: object) => show((system) => system.shutdown(options), shutdownReport));
  return ctl;
}

function timeout(fallback: string): Option {
  const parse = (text: string): number => {
    try {
      return parseDuration(text);
    } catch {
      throw new InvalidArgumentError('Give a duration with its unit, such as 500ms or 2m.');
    }
  };
  return new Option('--timeout <duration>', 'how long to wait')
    .argParser(parse)
    .default(parse(fallback), fallback);
}

/** The error does not quote the text, which may hold secrets. */
function parseJson(what: string, text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    throw new UserError(`The ${what} is not JSON. Keys and text go in double quotes, as in '{"bed": 4}'`);
  }
}

/** A path on the command line is from the working directory, where the system would take it from its manifest. */
function fromHere(module: string): string {
  const isPath =
    /^\.\.?[\\/]/.test(module) || (/\.[cm]?[jt]sx?(#|$)/.test(module) && existsSync(module.split('#')[0]!));
  return isPath ? resolve(module) : module;
}

function countOf(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 1 or more.');
}
