import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';

const require = createRequire(import.meta.url);

type Dependencies = Partial<Record<'dependencies' | 'devDependencies', { ringbus?: string }>>;

/** How a package.json can ask for this very ringbus, be it a checkout or from a git URL, a tarball or a registry. */
export function ownSpecifier(installation = dirname(require.resolve('ringbus/package.json'))): string {
  const [owner, ...within] = installation.split(`${sep}node_modules${sep}`);
  if (within.length === 0) return `file:${installation}`;
  // npx too writes a package.json for what it has fetched.
  const file = join(owner!, 'package.json');
  const { dependencies, devDependencies } = existsSync(file) ? (require(file) as Dependencies) : {};
  const specifier = dependencies?.ringbus ?? devDependencies?.ringbus;
  if (specifier?.startsWith('file:')) return `file:${resolve(owner!, specifier.slice('file:'.length))}`;
  return specifier ?? `^${(require('ringbus/package.json') as { version: string }).version}`;
}
