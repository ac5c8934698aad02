import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, textOf } from '../project.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The code of a page, block by block. */
export function blocksOf(page) {
  return [...textOf(page).matchAll(/^```(?:ts|js|yaml)\n([^]*?)^```/gm)].map(([, code]) => code);
}

/** Gathers the named imports of a file at its top, once each, so that a block which has some can stand anywhere. */
export function hoistImports(source) {
  const imports = new Map();
  const rest = source.replace(/\bimport (?:\{(.*)\}|(\w+)) from '(.*)';$/gm, (_, names, whole, from) => {
    for (const name of names?.split(',') ?? [`default as ${whole}`]) imports.set(name.trim(), from);
    return '';
  });
  return [...[...imports].map(([name, from]) => `import { ${name} } from '${from}';`), rest].join('\n');
}
