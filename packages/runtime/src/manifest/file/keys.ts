import {
  ENTRY_FIELDS,
  GROUP_FIELDS,
  LAUNCHERS,
  MAILBOX_FIELDS,
  MANIFEST_FIELDS,
  RESTART_FIELDS,
} from '../fields.js';
import { fold } from '../spelling.js';
import { unknownKey } from '../suggestion.js';
import { isEmpty, type Node, type Report } from './node.js';
import { duplicateKey } from './tree-builder.js';

const keysOf = (fields: object, ...except: string[]): string[] =>
  Object.keys(fields).filter((key) => !except.includes(key));

/** The keys at each level of a file: those of `defineManifest`, and those that only a file has. */
export const KEYS = {
  manifest: ['$schema', 'include', 'variables', ...keysOf(MANIFEST_FIELDS, 'url')],
  group: ['when', ...keysOf(GROUP_FIELDS)],
  entry: [...LAUNCHERS, 'when', ...keysOf(ENTRY_FIELDS, 'launcher', 'module')],
  restart: keysOf(RESTART_FIELDS),
  mailbox: keysOf(MAILBOX_FIELDS),
};

/** The members of a map under their proper keys, whatever their letter case. A key with no value is left out. */
export function membersOf(node: Node, level: keyof typeof KEYS, report: Report): Map<string, Node> {
  const members = new Map<string, Node>();
  const keys: string[] = KEYS[level];
  for (const [written, member] of namedIn(node, `${level === 'entry' ? 'an' : 'a'} ${level}`, report)) {
    const key = keys.find((each) => fold(each) === fold(written));
    if (key === undefined) report(member.at, unknownKey(written, keys));
    else if (members.has(key)) report(member.at, duplicateKey(key, members.get(key)!));
    else if (!isEmpty(member) || key === 'modules' || key === 'groups') members.set(key, member);
  }
  return members;
}

/** The members of a map whose keys are the user's own names. */
export function namedIn(node: Node | undefined, what: string, report: Report): Map<string, Node> {
  if (node?.kind === 'map') return node.members;
  if (!isEmpty(node))
    report(
      node!.at,
      `expected ${what}: keys with values, not a ${node!.kind === 'list' ? 'list' : 'single value'}`,
    );
  return new Map();
}
