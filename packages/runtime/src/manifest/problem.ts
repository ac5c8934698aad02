import { BusError } from '../errors/bus-error.js';
import { type ErrorRecord, reviveError } from '../errors/error-record.js';

/** The way from the top of a manifest to one value, such as `['groups', 'watch', 'modules', 0, 'name']`. */
export type Path = readonly (string | number)[];

/** One thing that is wrong with a manifest. */
export interface Problem {
  readonly path: Path;
  /** It names the group and the module, where there are any. */
  readonly message: string;
  readonly cause?: ErrorRecord;
}

/** Says where in its file a value stands, as `file:line:column`, if the manifest came from one that can tell. */
export type Locate = (path: Path) => string | undefined;

export function badManifest(problems: readonly Problem[], locate?: Locate): BusError {
  const lines = problems.map(({ path, message }) => [locate?.(path), message].filter(Boolean).join(': '));
  const text =
    lines.length === 1 ? lines[0]! : `The manifest has ${lines.length} problems:\n  ${lines.join('\n  ')}`;
  const cause = problems.find((problem) => problem.cause)?.cause;
  return new BusError('BAD_MANIFEST', text, cause && { cause: reviveError(cause) });
}
