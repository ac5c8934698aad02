import { Command } from 'commander';
import { checkManifest } from 'ringbus/extend';
import { toJson } from '../output/json.js';
import { counted, printable } from '../output/text.js';

interface Options {
  json?: boolean;
  showSecrets?: boolean;
}

export function checkCommand(): Command {
  return new Command('check')
    .summary('find every problem in a manifest')
    .description('Finds every problem in a manifest. It imports the modules, but starts none.')
    .usage('[options] <manifest> [-- args...]')
    .argument('<manifest>', 'a TypeScript, JavaScript, YAML or JSON manifest')
    .argument('[args...]', 'given to the manifest as params.args')
    .option('--json', 'print the resolved manifest, or else the problems, as JSON')
    .option('--show-secrets', 'do not mask config that looks like a password or a token')
    .action(check);
}

async function check(manifest: string, args: string[], { json, showSecrets }: Options): Promise<void> {
  const { problems, resolved } = await checkManifest(manifest, { params: { args }, showSecrets });
  if (json) console.log(toJson(resolved ?? { problems }, 2));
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
}
