import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;

/** The relative imports in a source text. The first group is set for the `() => import()` of a lazy entry. */
const IMPORTS = /(=>\s*)?\b(?:from|import)\s*\(?\s*['"`](\.\.?\/[^'"`\n]+)['"`]/g;

/**
 * Whether a file is TypeScript, or leads to some by its relative imports. This has to be known beforehand: Node
 * remembers every file of an import that failed, so it cannot be tried again with a loader.
 */
export function reachesTypeScript(url: string, seen = new Set<string>()): boolean {
  if (!url.startsWith('file:') || seen.has(url)) return false;
  seen.add(url);
  const path = fileURLToPath(url);
  if (!existsSync(path)) return existsSync(typeScriptTwinOf(path));
  if (TYPESCRIPT.test(path)) return true;
  if (!/\.m?js$/.test(path)) return false;
  const eager = [...readFileSync(path, 'utf8').matchAll(IMPORTS)].filter(([, arrow]) => !arrow);
  return eager.some(([, , specifier]) => reachesTypeScript(new URL(specifier!, url).href, seen));
}

/** The same for the function of a lazy entry, which is taken to stand in the manifest at `base`. */
export function lazilyReachesTypeScript(load: () => unknown, base: string): boolean {
  return [...String(load).matchAll(IMPORTS)].some(
    ([, , specifier]) => TYPESCRIPT.test(specifier!) || reachesTypeScript(new URL(specifier!, base).href),
  );
}

/** TypeScript's imports name a file as it will be called once it is compiled. */
export function typeScriptTwinOf(path: string): string {
  return path.replace(/\.([cm]?)js$/, '.$1ts');
}
