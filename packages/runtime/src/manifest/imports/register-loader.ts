import Module, { type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { withFormat } from './format-hook.js';

type Resolve<Next = never> = (specifier: string, context: ResolveHookContext, next?: Next) => ResolveFnOutput;

/** Newer versions of Node can run hooks in the thread itself. */
const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: Resolve<Resolve> }) => void };

/** By major version, the first minor in which tsx trusts `registerHooks`. */
const TRUSTED_FROM: Record<number, number> = { 22: 23, 23: Infinity, 24: 12, 25: 1 };

/** Registers tsx in this thread. The format hook must be of the same kind and come first, so that tsx asks it. */
export async function registerLoader(): Promise<void> {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const tsx = await import('tsx/esm/api');
  if (registerHooks && minor >= (TRUSTED_FROM[major] ?? 0)) {
    registerHooks({ resolve: (specifier, context, next) => withFormat(next!(specifier, context), context) });
  } else {
    Module.register('./format-hook.js', import.meta.url);
  }
  tsx.register();
}
