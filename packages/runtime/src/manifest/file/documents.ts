import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { messageOf } from '../../errors/error-record.js';
import { noSuchFile } from '../imports/import-export.js';
import { type Position, shortPath } from '../problem.js';
import { DATA_FILE } from '../read-manifest.js';
import { membersOf, namedIn } from './keys.js';
import { MAX_BYTES, MAX_INCLUDE_DEPTH } from './limits.js';
import { itemsOf, type Node, Unreadable } from './node.js';
import { SourceText } from './source-text.js';
import { BACKSLASH } from './tree-builder.js';
import { type Surroundings, Variables } from './variables.js';

/** One file of a manifest. */
export interface Document {
  readonly file: string;
  readonly members: Map<string, Node>;
  readonly variables: Map<string, Node>;
}

/** Reads a manifest file and all that it includes. */
export class Documents {
  /** Each after those that it includes. Where two set the same thing, the later one holds. */
  readonly all: Document[] = [];
  /** By real path: a file that is reached in two ways is read once. */
  readonly #seen = new Set<string>();
  #bytes = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Those of every document so far, and of the `open` ones that are still including others, outermost first. */
  variables(open: Document[] = []): Variables {
    const definitions = [...this.all, ...open.toReversed()].flatMap(({ variables }) => [...variables]);
    return new Variables(new Map(definitions), this.surroundings);
  }

  /** `at` is where the file is asked for, by the last of `includers`. */
  async read(file: string, at: Position, includers: Document[] = []): Promise<void> {
    const { report } = this.surroundings;
    try {
      if (!this.#admit(file, at, includers)) return;
      const members = membersOf(await this.#parse(file), 'manifest', report);
      const document = { file, members, variables: namedIn(members.get('variables'), 'variables', report) };
      const open = [...includers, document];
      for (const include of itemsOf(members.get('include'))) {
        const pattern = pathIn(this.variables(open).substitute(include), this.surroundings);
        for (const each of pattern ? await filesOf(pattern, file) : [])
          await this.read(each, include.at, open);
      }
      this.all.push(document);
    } catch (error) {
      if (error instanceof Unreadable) report(error.at, error.message);
      else if ((error as NodeJS.ErrnoException).syscall)
        report(at, `the file cannot be read: ${messageOf(error)}`);
      else throw error;
    }
  }

  #admit(file: string, at: Position, includers: Document[]): boolean {
    const refuse = (message: string): never => {
      throw new Unreadable(at, message);
    };
    if (!existsSync(file)) refuse(noSuchFile(file));
    const real = realpathSync(file);
    const first = includers.findIndex((each) => realpathSync(each.file) === real);
    if (first >= 0) {
      const cycle = [...includers.slice(first).map((each) => each.file), file];
      refuse(`the includes form a cycle: ${cycle.map(shortPath).join(' → ')}`);
    }
    if (this.#seen.has(real)) return false;
    this.#seen.add(real);
    const stats = statSync(real);
    if (!stats.isFile() || !DATA_FILE.test(file)) refuse(`${shortPath(file)} is not a .yaml or .json file`);
    if (includers.length > MAX_INCLUDE_DEPTH) refuse(`the includes are more than ${MAX_INCLUDE_DEPTH} deep`);
    if ((this.#bytes += stats.size) > MAX_BYTES)
      refuse('the manifest, with all that it includes, is larger than 4 MiB');
    return true;
  }

  async #parse(file: string): Promise<Node> {
    const { report, expansion } = this.surroundings;
    const source = new SourceText(file, readFileSync(file));
    if (/\.jsonc?$/i.test(file)) return (await import('./parse-json.js')).parseJson(source, report);
    return (await import('./parse-yaml.js')).parseYaml(source, report, expansion);
  }
}

/** A path with forward slashes, or `undefined` after a report. */
export function pathIn(node: Node, { report }: Surroundings): string | undefined {
  if (node.kind !== 'value' || typeof node.value !== 'string') return void report(node.at, 'expected a path');
  if (node.isUnresolved) return undefined;
  // As in ".\timers.ts", where \t is a tab.
  if (/\p{Cc}/u.test(node.value.trim())) return void report(node.at, BACKSLASH);
  return node.value.trim().replaceAll('\\', '/');
}

/** The files that a path or a glob stands for, in the order of their names. A glob leaves out its own file. */
async function filesOf(pattern: string, includer: string): Promise<string[]> {
  const cwd = dirname(includer);
  const literal = resolve(cwd, pattern);
  if (existsSync(literal) || !/[*?[{]/.test(pattern)) return [literal];
  const { glob } = await import('tinyglobby');
  const files = await glob(pattern, { cwd, expandDirectories: false });
  return files
    .map((file) => resolve(cwd, file))
    .filter((file) => file !== includer && DATA_FILE.test(file))
    .sort();
}
