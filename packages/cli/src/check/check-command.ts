import { Command } from 'commander';
import { checkManifest, type ManifestCheck } from 'ringbus/extend';
import { UserError } from '../output/failure.js';
import { toJson } from '../output/json.js';
import { counted, printable } from '../output/text.js';
import { guardImports } from './guard-imports.js';

/** As long as a start may take by default. */
const BLOCKED_MS = 20_000;

interface Options {
  json?: boolean;
  showSecrets?: boolean;
}

export function checkCommand(blockedMs = BLOCKED_MS): Command {
  return new Command('check')
    .summary('find every problem in a manifest')
    .description('Finds every problem in a manifest. It imports the modules, but starts none.')
    .usage('[options] <manifest> [-- args...]')
    .argument('<manifest>', 'a TypeScript, JavaScript, YAML or JSON manifest')
    .argument('[args...]', 'given to the manifest as params.args')
    .option('--json', 'print the resolved manifest, or else the problems, as JSON')
    .option('--show-secrets', 'do not mask config that looks like a password or a token')
    .action((manifest: string, args: string[], options: Options) =>
      check(manifest, args, options, blockedMs),
    );
}

async function check(
  manifest: string,
  args: string[],
  { json, showSecrets }: Options,
  blockedMs: number,
): Promise<void> {
  refuseFurtherManifests(args);
  const print = process.stdout.write.bind(process.stdout);
  // What the imported files print, now or later, must not get into the JSON.
  if (json) process.stdout.write = process.stderr.write.bind(process.stderr);
  const report = ({ problems, resolved }: ManifestCheck): void => {
    if (json) print(`${toJson(resolved ?? { problems }, 2)}\n`);
    if (resolved === undefined) {
      console.error(
        [...problems.map(({ text }) => printable(text)), counted(problems.length, 'problem')].join('\n'),
      );
      process.exitCode = 1;
    } else if (!json) {
      const groups = Object.values(resolved.groups);
      const modules = groups.flatMap((group) => group.modules);
      console.log(`No problems: ${counted(modules.length, 'module')} in ${counted(groups.length, 'group')}`);
    }
  };
  report(
    await guardImports(
      () => checkManifest(manifest, { params: { args }, showSecrets }),
      blockedMs,
      (message) => report({ problems: [{ message, text: message }] }),
    ),
  );
}

/** `ringbus check *.yaml` would pass the other files to the first as arguments, and find no problem in them. */
function refuseFurtherManifests(args: string[]): void {
  const further = args.find((arg) => /\.(ya?ml|jsonc?|[cm]?[jt]s)$/i.test(arg));
  if (further === undefined || process.argv.includes('--')) return;
  throw new UserError(
    `Check one manifest at a time. If ${further} is an argument for it, put -- before the arguments`,
  );
}
