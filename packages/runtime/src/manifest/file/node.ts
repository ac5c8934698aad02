import type { Path, Position } from '../problem.js';
import { fold } from '../spelling.js';

/** A value in a YAML or JSON file, and where it stands. For a member of a map, that is where its key does. */
export type Node = MapNode | ListNode | ValueNode;

export interface MapNode {
  readonly kind: 'map';
  readonly at: Position;
  readonly members: Map<string, Node>;
}

export interface ListNode {
  readonly kind: 'list';
  readonly at: Position;
  readonly items: Node[];
}

/** A leaf. After substitution it may hold anything, and that is never looked into as structure. */
export interface ValueNode {
  readonly kind: 'value';
  readonly at: Position;
  readonly value: unknown;
  /** A number as it was written, for where a text is wanted: version 2.10 is not 2.1. */
  readonly source?: string;
  /** It is still as written, because a reference in it has a problem. That has been reported. */
  readonly isUnresolved?: boolean;
}

/** Takes a problem with the text of a file. */
export type Report = (at: Position, message: string) => void;

/** Ends the reading of a file that makes no sense from here on. */
export class Unreadable extends Error {
  constructor(
    readonly at: Position,
    message: string,
  ) {
    super(message);
  }
}

export function isEmpty(node: Node | undefined): boolean {
  return node === undefined || (node.kind === 'value' && node.value === null);
}

/** The items of a list, where one alone may go without the brackets. */
export function itemsOf(node: Node | undefined): Node[] {
  return node?.kind === 'list' ? node.items : isEmpty(node) ? [] : [node!];
}

/** A copy with each leaf replaced. */
export function mapLeaves(node: Node, change: (leaf: ValueNode) => Node): Node {
  switch (node.kind) {
    case 'value':
      return change(node);
    case 'list':
      return { ...node, items: node.items.map((item) => mapLeaves(item, change)) };
    case 'map':
      return {
        ...node,
        members: new Map([...node.members].map(([key, each]) => [key, mapLeaves(each, change)])),
      };
  }
}

export function dataOf(node: Node): unknown {
  switch (node.kind) {
    case 'value':
      return node.value;
    case 'list':
      return node.items.map(dataOf);
    case 'map':
      return Object.fromEntries([...node.members].map(([key, member]) => [key, dataOf(member)]));
  }
}

/** Where the value at a path stands, or the nearest one around it. A schema may have respelled the keys. */
export function positionOf(node: Node, [step, ...rest]: Path): Position {
  if (step === undefined || node.kind === 'value') return node.at;
  const key = String(step);
  const child =
    node.kind === 'list'
      ? node.items[Number(step)]
      : (node.members.get(key) ?? [...node.members].find(([name]) => fold(name) === fold(key))?.[1]);
  return child ? positionOf(child, rest) : node.at;
}
