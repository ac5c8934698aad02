import { dirname, isAbsolute, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../errors/error-record.js';
import { isMessageType } from '../../messages/message.js';
import { LAUNCHERS } from '../fields.js';
import { importExport, pathOf, splitReference } from '../imports/import-export.js';
import type { Manifest } from '../manifest.js';
import { lineOf, type Locate, type Position, type Problem } from '../problem.js';
import { spelledBy } from '../spelling.js';
import { holds } from './condition.js';
import { Documents, pathIn } from './documents.js';
import { membersOf, namedIn } from './keys.js';
import { Expansion } from './limits.js';
import {
  dataOf,
  isEmpty,
  type ListNode,
  mapLeaves,
  type MapNode,
  type Node,
  positionOf,
  Unreadable,
} from './node.js';
import { type Surroundings, textOf, type Variables } from './variables.js';

export interface ManifestFile {
  /** As `defineManifest` would have it, and as yet unchecked. */
  readonly manifest: Manifest;
  readonly problems: Problem[];
  readonly locate: Locate;
}

/** The keys whose values are names, even if they look like numbers. In all others it is the other way round. */
const TEXT_KEYS = new Set(['name', 'thread', 'trigger', 'needs']);

/**
 * Reads a YAML or JSON manifest, in steps that keep the position of every value:
 *
 *   bytes → text → nodes, for the file and all that it includes → conditions and variables → one merged tree
 */
export async function readManifestFile(file: string, params: unknown): Promise<ManifestFile> {
  // An alias or a variable brings the same problem up wherever it is used.
  const problems = new Map<string, Problem>();
  const report = (at: Position, message: string): void => {
    const problem = { path: [], at, message };
    problems.set(lineOf(problem), problem);
  };
  const surroundings = { environment: process.env, params, report, expansion: new Expansion() };
  const top = { file, line: 1, column: 1 };
  const documents = new Documents(surroundings);
  await documents.read(file, top);
  const merger = new Merger(top, documents.variables(), surroundings);
  try {
    for (const { members } of documents.all) await merger.add(members);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report(error.at, error.message);
  }
  // That there are no groups is no news if the file could not be read.
  const manifest = {
    ...(problems.size > 0 && { groups: {} }),
    ...(dataOf(merger.root) as object),
  } as Manifest;
  return { manifest, problems: [...problems.values()], locate: (path) => positionOf(merger.root, path) };
}

/** Builds one manifest of several documents. A group that is in more than one gets the modules of each. */
class Merger {
  readonly root: MapNode;

  constructor(
    top: Position,
    private readonly variables: Variables,
    private readonly surroundings: Surroundings,
  ) {
    this.root = mapAt(top);
  }

  async add(document: Map<string, Node>): Promise<void> {
    const { report } = this.surroundings;
    this.#copy(document, this.root, ['$schema', 'include', 'variables', 'groups']);
    const given = document.get('groups');
    if (given === undefined) return;
    const groups = memberOf(this.root, 'groups', mapAt(given.at));
    for (const [name, node] of namedIn(given, 'groups', report)) {
      const members = membersOf(node, 'group', report);
      const modules = members.get('modules');
      if (modules?.kind !== 'list' && !isEmpty(modules))
        report(modules!.at, 'modules: expected a list of entries');
      // The keys of what is switched off are checked all the same.
      const listed = modules?.kind === 'list' ? modules.items : [];
      const entries = listed.map((entry) => ({ entry, members: membersOf(entry, 'entry', report) }));
      if (!holds(members.get('when'), this.variables, report)) continue;
      const group = memberOf(groups, name, mapAt(node.at));
      this.#copy(members, group, ['when', 'modules']);
      if (modules === undefined) continue;
      const { items } = memberOf<ListNode>(group, 'modules', { kind: 'list', at: modules.at, items: [] });
      for (const { entry, members } of entries) {
        const isOn = entry.kind === 'map' && holds(members.get('when'), this.variables, report);
        if (isOn) items.push(...(await this.#entry(entry, members)));
      }
    }
  }

  /** Turns `static: file` into the `launcher` and `module` of `launch`. It gives nothing if that cannot be done. */
  async #entry(node: MapNode, members: Map<string, Node>): Promise<MapNode[]> {
    const { report } = this.surroundings;
    const [launcher, second] = LAUNCHERS.filter((each) => members.has(each));
    if (second)
      report(members.get(second)!.at, `an entry has one launcher, and this has ${launcher} and ${second}`);
    if (launcher === undefined) {
      const hasUnknownKey = [...node.members.values()].filter((each) => !isEmpty(each)).length > members.size;
      if (!hasUnknownKey)
        report(node.at, `an entry needs one of ${LAUNCHERS.join(', ')}, as in static: ./file.ts#Class`);
      return [];
    }
    const { at } = members.get(launcher)!;
    const module = this.#reference(this.variables.substitute(members.get(launcher)!));
    if (module === undefined) return [];
    const entry = mapAt(node.at);
    entry.members.set('launcher', { kind: 'value', at, value: launcher });
    entry.members.set('module', { kind: 'value', at, value: module });
    this.#copy(members, entry, ['when', ...LAUNCHERS]);
    const trigger = entry.members.get('trigger');
    if (trigger?.kind === 'value' && textOf(trigger).includes('#'))
      entry.members.set('trigger', { ...trigger, value: (await this.#typeAt(trigger)) ?? trigger.value });
    return [entry];
  }

  #copy(from: Map<string, Node>, to: MapNode, except: string[]): void {
    for (const [key, node] of from) if (!except.includes(key)) to.members.set(key, this.#setting(key, node));
  }

  #setting(key: string, node: Node): Node {
    const isNested = (key === 'restart' || key === 'mailbox') && node.kind === 'map';
    const substituted = this.variables.substitute(
      isNested ? { ...node, members: membersOf(node, key, this.surroundings.report) } : node,
    );
    if (key === 'config') return substituted;
    return mapLeaves(substituted, (leaf) => {
      if (typeof leaf.value === 'object' || (typeof leaf.value !== 'string' && !TEXT_KEYS.has(key)))
        return leaf;
      return { ...leaf, value: TEXT_KEYS.has(key) ? textOf(leaf).trim() : spelledBy(textOf(leaf).trim()) };
    });
  }

  /** A `file#Export`, made relative to the manifest instead of the file that it stands in. */
  #reference(node: Node): string | undefined {
    const reference = pathIn(node, this.surroundings);
    if (reference === undefined) return undefined;
    const { file, name } = splitReference(reference);
    const path = pathOf(file, dirname(node.at.file));
    const fromTop = path && relative(dirname(this.root.at.file), path).replaceAll('\\', '/');
    const prefix = fromTop === undefined || fromTop.startsWith('../') || isAbsolute(fromTop) ? '' : './';
    return `${prefix}${fromTop ?? file}${name === 'default' ? '' : `#${name}`}`;
  }

  /** The name of the message type that a `file#Export` stands for. */
  async #typeAt(node: Node): Promise<string | undefined> {
    const { report } = this.surroundings;
    const reference = this.#reference(node);
    try {
      const type = reference && (await importExport(reference, pathToFileURL(this.root.at.file).href));
      if (isMessageType(type)) return type.name;
      if (reference) report(node.at, `trigger: ${reference} is not a message type`);
    } catch (error) {
      report(node.at, `trigger: ${messageOf(error)}`);
    }
    return undefined;
  }
}

function mapAt(at: Position): MapNode {
  return { kind: 'map', at, members: new Map() };
}

/** A map's member, which is `fresh` if it had none. */
function memberOf<T extends Node>({ members }: MapNode, key: string, fresh: T): T {
  if (!members.has(key)) members.set(key, fresh);
  return members.get(key) as T;
}
