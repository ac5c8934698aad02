import type { Position } from '../problem.js';
import { losesDigits } from '../spelling.js';
import type { MapNode, Node, Report, ValueNode } from './node.js';

export const BACKSLASH = 'a backslash in double quotes begins an escape. In a path, write / or \\\\';

/** Adds a member to a map that is being parsed. Which of two with one key is meant cannot be known. */
export function addMember({ members }: MapNode, key: string, member: Node, report: Report): void {
  const first = members.get(key);
  if (first) report(member.at, duplicateKey(key, first));
  else members.set(key, member);
}

export function duplicateKey(key: string, first: Node): string {
  return `duplicate key "${key}": it is on line ${first.at.line} already`;
}

/** A leaf for a value that a parser has made of `source`. */
export function leafOf(at: Position, value: unknown, source: string): ValueNode {
  if (typeof value !== 'number') return { kind: 'value', at, value };
  // An id that is too long for a number stays whole as a string.
  return { kind: 'value', at, value: losesDigits(source) ? source : value, source };
}
