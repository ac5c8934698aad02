import jsonc, { type Node as JsonNode, type ParseError } from 'jsonc-parser';
import type { Position } from '../problem.js';
import { COMMA } from '../spelling.js';
import { MAX_NESTING, tooDeep } from './limits.js';
import { type MapNode, type Node, type Report, Unreadable } from './node.js';
import type { SourceText } from './source-text.js';
import { addMember, BACKSLASH, leafOf } from './tree-builder.js';

/**
 * Parses JSON that may have comments and trailing commas.
 * @throws Unreadable at the first error of syntax, since those after it mostly follow from it.
 */
export function parseJson(source: SourceText, report: Report): Node {
  const convert = (json: JsonNode, at: Position, depth: number): Node => {
    const { type, children = [], offset, length } = json;
    if (depth > MAX_NESTING) throw tooDeep(at);
    if (type === 'array')
      return {
        kind: 'list',
        at,
        items: children.map((item) => convert(item, source.at(item.offset), depth + 1)),
      };
    if (type !== 'object') return leafOf(at, json.value, source.text.slice(offset, offset + length));
    const map: MapNode = { kind: 'map', at, members: new Map() };
    for (const property of children) {
      const [key, value] = property.children as [JsonNode, JsonNode];
      addMember(map, key.value as string, convert(value, source.at(key.offset), depth + 1), report);
    }
    return map;
  };
  const root = parse(source);
  return root ? convert(root, source.at(root.offset), 0) : { kind: 'value', at: source.at(0), value: null };
}

function parse(source: SourceText): JsonNode | undefined {
  const errors: ParseError[] = [];
  let root;
  try {
    root = jsonc.parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source.at(0)) : error;
  }
  if (errors[0]) throw new Unreadable(source.at(errors[0].offset), explain(errors[0], source));
  return root;
}

function explain({ error, offset }: ParseError, { text }: SourceText): string {
  const code = jsonc.printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode') return BACKSLASH;
  if (/^\d,\d/.test(text.slice(offset - 2, offset + 1))) return `the comma ends the value here. ${COMMA}`;
  const hint = code === 'InvalidSymbol' ? '. Keys and text go in straight double quotes' : '';
  return `this is not valid JSON: ${code.replace(/\B(?=[A-Z])/g, ' ').toLowerCase()}${hint}`;
}
