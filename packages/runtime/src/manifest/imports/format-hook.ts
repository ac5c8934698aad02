import { readFileSync } from 'node:fs';
import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from 'node:module';

const MODULE_SYNTAX = /^\s*(?:import\s*[\w{*'"]|export[\s{])/m;

/**
 * Where package.json does not say `"type": "module"`, tsx would turn a file into CommonJS, and with it a second
 * copy of the runtime. So a `.ts` file is always an ES module here, and a `.js` file is if it looks like one.
 */
export function withFormat(resolved: ResolveFnOutput, { conditions }: ResolveHookContext): ResolveFnOutput {
  if (!resolved.url.startsWith('file:') || conditions.includes('require')) return resolved;
  const url = new URL(resolved.url);
  const isUntyped =
    !resolved.format && url.pathname.endsWith('.js') && !url.pathname.includes('/node_modules/');
  const isModule =
    /\.tsx?$/.test(url.pathname) || (isUntyped && MODULE_SYNTAX.test(readFileSync(url, 'utf8')));
  return isModule ? { ...resolved, format: 'module' } : resolved;
}

/** For `module.register`. */
export const resolve: ResolveHook = async (specifier, context, next) =>
  withFormat(await next(specifier, context), context);
