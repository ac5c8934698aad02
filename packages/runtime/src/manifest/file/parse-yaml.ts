import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  type Pair,
  type YAMLError,
} from 'yaml';
import type { Position } from '../problem.js';
import { COMMA } from '../spelling.js';
import { type Expansion, MAX_NESTING, tooDeep } from './limits.js';
import { itemsOf, type MapNode, type Node, type Report, Unreadable } from './node.js';
import type { SourceText } from './source-text.js';
import { addMember, BACKSLASH, leafOf } from './tree-builder.js';

const NO_BREAK = 'YAML does not take no-break spaces for spaces: use ordinary ones';
const TABS = 'tabs cannot be used as indentation in YAML: use spaces';

/** @throws Unreadable at the first error of syntax, since those after it mostly follow from it. */
export function parseYaml(source: SourceText, report: Report, expansion: Expansion): Node {
  // The library's own check for duplicate keys is quadratic.
  const composer = new Composer({ uniqueKeys: false, merge: false });
  const documents = [...composer.compose(tokensOf(source), true, source.text.length)];
  const errors = documents.flatMap(({ errors, warnings }) => [
    ...errors,
    ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
  ]);
  const error = errors.find(({ code }) => code === 'TAB_AS_INDENT') ?? errors[0];
  if (error) throw explain(error, source);
  const [first, second] = documents.filter(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second)
    throw new Unreadable(source.at(second.range[0]), 'a manifest is one YAML document, and this is a second');
  return new Converter(source, report, expansion).convert(first?.contents, undefined, 0);
}

/** Left to itself, the parser takes gigabytes over a few million opening brackets. */
function* tokensOf(source: SourceText): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source.text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > 2 * MAX_NESTING) throw tooDeep(source.at(parser.offset));
  }
  yield* parser.end();
}

/** Turns the library's nodes into ours, with aliases and merge keys expanded. */
class Converter {
  readonly #anchors = new Map<string, Node>();

  constructor(
    private readonly source: SourceText,
    private readonly report: Report,
    private readonly expansion: Expansion,
  ) {}

  convert(yaml: unknown, key: Position | undefined, depth: number): Node {
    const { range, anchor } = (yaml ?? {}) as { range?: number[]; anchor?: string };
    const at = key ?? this.source.at(range?.[0] ?? 0);
    if (depth > MAX_NESTING) throw tooDeep(at);
    const node = this.#build(yaml, at, depth + 1);
    if (anchor) this.#anchors.set(anchor, node);
    return node;
  }

  #build(yaml: unknown, at: Position, depth: number): Node {
    if (isScalar(yaml)) {
      // What was meant for a key and its value has become one text.
      if (yaml.type === 'PLAIN' && /^\w+:\u00a0/.test(yaml.source!)) throw new Unreadable(at, NO_BREAK);
      return leafOf(at, yaml.value, yaml.source ?? '');
    }
    if (isMap(yaml) || isPair(yaml)) return this.#map(isPair(yaml) ? [yaml] : yaml.items, at, depth);
    if (isSeq(yaml))
      return { kind: 'list', at, items: yaml.items.map((item) => this.convert(item, undefined, depth)) };
    if (!isAlias(yaml)) return { kind: 'value', at, value: null };
    const target = this.#anchors.get(yaml.source);
    if (!target)
      throw new Unreadable(
        at,
        'this alias has no anchor before it. Put a value that begins with * in quotes',
      );
    this.#count(target, at, depth);
    return { ...target, at };
  }

  #map(pairs: Pair[], at: Position, depth: number): MapNode {
    const map: MapNode = { kind: 'map', at, members: new Map() };
    const merged: Node[] = [];
    for (const { key, value } of pairs) {
      if (!isScalar(key))
        throw new Unreadable(at, 'a key must be plain text. Put a value that begins with { in quotes');
      const [offset] = key.range!;
      const member = this.convert(value, this.source.at(offset), depth);
      const name = typeof key.value === 'string' ? key.value : key.source!;
      // In `{ limit: 1,5 }` YAML sees a key 5.
      if (value === null && /^\d,\d/.test(this.source.text.slice(offset - 2, offset + 1))) {
        throw new Unreadable(member.at, `the comma ends the value here. ${COMMA}`);
      }
      if (key.type === 'PLAIN' && /^[^\S\n]/.test(name)) {
        throw new Unreadable(member.at, NO_BREAK);
      }
      if (name === '<<' && key.type === 'PLAIN') merged.push(...itemsOf(member));
      else addMember(map, name, member, this.report);
    }
    for (const other of merged) {
      if (other.kind !== 'map') throw new Unreadable(other.at, '<< merges a map, or a list of maps');
      for (const [name, member] of other.members) if (!map.members.has(name)) map.members.set(name, member);
    }
    return map;
  }

  /** An alias shares its target here, and every later step will go through all of it. */
  #count(node: Node, at: Position, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep(at);
    if (node.kind === 'value') return this.expansion.add(at, String(node.value).length);
    this.expansion.add(at, 0);
    for (const [key, child] of node.kind === 'map' ? node.members : node.items.entries()) {
      if (typeof key === 'string') this.expansion.add(at, key.length);
      this.#count(child, at, depth + 1);
    }
  }
}

function explain({ code, message, pos: [offset] }: YAMLError, source: SourceText): Unreadable {
  const at = source.at(offset);
  const line = source.lineAround(offset);
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line)) return new Unreadable(at, TABS);
  if (line.includes('\u00a0')) return new Unreadable(at, NO_BREAK);
  if (code === 'BAD_DQ_ESCAPE') return new Unreadable(at, BACKSLASH);
  if (code === 'TAG_RESOLVE_FAILED')
    return new Unreadable(at, 'YAML takes this for a tag. Put a value that begins with ! in quotes');
  const hint = /[{[].*(?<!["'])\$\{/.test(line) ? '. Inside { } and [ ], put "${NAME}" in quotes' : '';
  // What follows a colon is quoted from the file, and may be a secret.
  return new Unreadable(at, `this is not valid YAML: ${message.split(': ')[0]}${hint}`);
}
