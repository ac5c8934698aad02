import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** What users can import, and the declarations of each. */
export const entries = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([path, { types }]) => ({ name: `ringbus${path.slice(1)}`, types: resolve(types) }));
