import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Command } from 'commander';
import { UserError } from '../output/failure.js';
import { ownSpecifier } from './own-specifier.js';
import { projectFiles, SOURCES, TEST_COMMAND } from './template.js';

export function initCommand(): Command {
  return new Command('init')
    .summary('write a small working project')
    .description('Writes a small working project, with a test. It overwrites nothing.')
    .argument('[folder]', 'where to write it', '.')
    .action(init);
}

function init(folder: string): void {
  const isThere = (name: string): boolean => existsSync(join(folder, name));
  const taken = Object.keys(SOURCES).filter(isThere);
  if (taken.length > 0) throw new UserError(`${folder} already has ${taken.join(', ')}. Give another folder`);

  const hadPackage = isThere('package.json');
  const files = Object.entries({ ...projectFiles(packageName(folder), ownSpecifier()), ...SOURCES });
  const fresh = files.filter(([name]) => !isThere(name));
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of fresh) writeFileSync(join(folder, name), text, { flag: 'wx' });
  } catch (error) {
    throw new UserError(`The project cannot be written to ${folder}: ${(error as Error).message}`);
  }

  const steps = hadPackage
    ? ['npm install --save-dev tsx typescript @types/node', 'npx ringbus run manifest.yaml', TEST_COMMAND]
    : ['npm install', 'npm start', 'npm test'];
  console.log(
    `Wrote ${fresh.map(([name]) => name).join(', ')}. Next, in ${resolve(folder)}:\n\n  ${steps.join('\n  ')}`,
  );
}

function packageName(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'my-system';
}
