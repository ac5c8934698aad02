import { isAbsolute, relative } from 'node:path';
import { BusError } from '../errors/bus-error.js';
import { type ErrorRecord, reviveError } from '../errors/error-record.js';

/** The way from the top of a manifest to one value, such as `['groups', 'watch', 'modules', 0, 'name']`. */
export type Path = readonly (string | number)[];

/** Where the paths of entries begin that the manifest does not list: an operator's, and those of `extraGroups`. */
export const UNLISTED = 'unlisted';

/** A place in a file. Lines and columns count from 1, and are known in YAML and JSON. */
export interface Position {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** One thing that is wrong with a manifest. */
export interface Problem {
  readonly path: Path;
  /** It names the group and the module, where there are any. */
  readonly message: string;
  readonly cause?: ErrorRecord;
  /** Set if it was found in the text of a file, where it has no path. */
  readonly at?: Position;
}

/** Says where in its file a value stands, or the nearest one around it that is there. */
export type Locate = (path: Path) => Position;

/** A failure whose text is all that the user needs. */
export class Refusal extends Error {}

/** Gives problems their positions, and puts them in the order in which an editor would come to them. */
export function located(problems: readonly Problem[], locate?: Locate): Problem[] {
  // What cannot be read has no right value, and that is no further problem.
  const unreadable = new Set(problems.map(({ at }) => at && show(at)));
  const all = problems.flatMap((problem) => {
    if (problem.at || locate === undefined || problem.path[0] === UNLISTED) return problem;
    const at = locate(problem.path);
    return unreadable.has(show(at)) ? [] : { ...problem, at };
  });
  const files = [...new Set(all.map(({ at }) => at?.file))];
  return all.sort(
    ({ at: a }, { at: b }) =>
      files.indexOf(a?.file) - files.indexOf(b?.file) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}

/** The line for a problem, in the form that editors and terminals can follow: `file:line:column: message`. */
export function lineOf({ at, message }: Problem): string {
  return at ? `${show(at)}: ${message}` : message;
}

export function badManifest(problems: readonly Problem[], locate?: Locate): BusError {
  const lines = located(problems, locate).map(lineOf);
  const text =
    lines.length === 1 ? lines[0]! : `The manifest has ${lines.length} problems:\n  ${lines.join('\n  ')}`;
  const cause = problems.find((problem) => problem.cause)?.cause;
  return new BusError('BAD_MANIFEST', text, cause && { cause: reviveError(cause) });
}

/** A path as short as it can be without leaving the working directory. */
export function shortPath(path: string): string {
  const short = relative('.', path);
  return short.startsWith('..') || isAbsolute(short) ? path : short;
}

function show({ file, line, column }: Position): string {
  return line === undefined ? shortPath(file) : `${shortPath(file)}:${line}:${column}`;
}
