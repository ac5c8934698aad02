import { BusError } from 'ringbus';

/** A mistake in how a command was used. Its message is all that is printed. */
export class UserError extends Error {}

/** What to print for an error: its text, and a stack only where that leads to the code at fault. */
export function describeFailure(error: unknown): string {
  const isExplained = error instanceof UserError || error instanceof BusError;
  if (!isExplained) return `ringbus: ${stacksOf(error).join('\nCaused by: ')}`;
  const causes = stacksOf(error.cause).filter(
    (stack) => !error.message.includes(stack) && userFrameOf(stack) !== undefined,
  );
  return [`ringbus: ${error.message}`, ...causes].join('\nCaused by: ');
}

function stacksOf(error: unknown, seen = new Set<unknown>()): string[] {
  if (error === undefined || seen.has(error)) return [];
  if (!(error instanceof Error)) return [typeof error === 'string' ? error : JSON.stringify(error)];
  return [error.stack ?? error.message, ...stacksOf(error.cause, seen.add(error))];
}

/** The first frame in the user's code. A missing file or a syntax error has only Node's and the loader's insides. */
export function userFrameOf(stack: string): string | undefined {
  const isFrame = /^\s+at .*[\\/].*:\d+/;
  const isInternal =
    /node:|[\\/](tsx|esbuild|import-meta-resolve)[\\/]|[\\/]packages[\\/](runtime|cli)[\\/]dist[\\/]/;
  return stack
    .split('\n')
    .find((line) => isFrame.test(line) && !isInternal.test(line))
    ?.trim();
}
