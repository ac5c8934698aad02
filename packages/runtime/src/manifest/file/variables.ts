import { valueAt } from '../config/data.js';
import type { Position } from '../problem.js';
import { fold } from '../spelling.js';
import { suggestion } from '../suggestion.js';
import { type Expansion, MAX_NESTING, tooDeep } from './limits.js';
import { dataOf, mapLeaves, type Node, type Report, type ValueNode } from './node.js';

const REFERENCE = /^([A-Za-z_][\w.-]*)(?::-(.*))?$/s;
const SYNTAX = 'write ${NAME} or ${NAME:-default}, or $${ for the characters themselves';

/** What `${NAME}` is looked up in, after the manifest's own variables. */
export interface Surroundings {
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly params: unknown;
  readonly report: Report;
  readonly expansion: Expansion;
}

/** A piece of a text: literal, or what stands between `${` and `}`. */
type Piece = string | { readonly reference: string };

/** Substitutes variables in values that have already been parsed, so that nothing in them can become structure. */
export class Variables {
  readonly #resolved = new Map<string, ValueNode>();
  /** Those whose values are being worked out, outermost first. */
  readonly #trail: string[] = [];
  #depth = 0;

  constructor(
    private readonly definitions: ReadonlyMap<string, Node>,
    private readonly surroundings: Surroundings,
  ) {}

  substitute(node: Node): Node {
    return mapLeaves(node, (leaf) =>
      typeof leaf.value === 'string' ? this.expand(leaf.value, leaf.at) : leaf,
    );
  }

  /** A text that is one reference and no more keeps the type of its value. After a problem, the text stays as it is. */
  expand(text: string, at: Position): ValueNode {
    const asWritten: ValueNode = { kind: 'value', at, value: text };
    const unresolved = { ...asWritten, isUnresolved: true };
    const fail = (message: string): ValueNode => (this.surroundings.report(at, message), unresolved);
    if (!text.includes('${')) return asWritten;
    const pieces = piecesOf(text);
    if (pieces === undefined) return fail(`a \${ is never closed: ${SYNTAX}`);
    if (++this.#depth > MAX_NESTING) throw tooDeep(at);
    const parts = pieces.map((piece) =>
      typeof piece === 'string' ? piece : this.#lookUp(piece.reference, at),
    );
    this.#depth--;
    if (parts.includes(undefined)) return unresolved;
    const [only] = parts;
    if (parts.length === 1 && typeof only === 'object') return { ...only, at };
    if (parts.some((part) => typeof part === 'object' && typeof part.value === 'object'))
      return fail('a list or a map cannot be part of a longer text');
    return {
      ...asWritten,
      value: parts.map((part) => (typeof part === 'string' ? part : textOf(part!))).join(''),
    };
  }

  #lookUp(reference: string, at: Position): ValueNode | undefined {
    const { report, expansion, environment } = this.surroundings;
    const [, name, fallback] = REFERENCE.exec(reference) ?? [];
    if (name === undefined) return void report(at, `this is no reference to a variable: ${SYNTAX}`);
    if (this.#trail.slice(0, -1).includes(name))
      return void report(
        at,
        `variables form a cycle: ${[...this.#trail.slice(this.#trail.indexOf(name)), name].join(' → ')}`,
      );
    const found = this.#valueOf(name, at);
    if (found?.isUnresolved) {
      if (this.#trail.length === 0)
        report(at, `${name} has no value, because of the problem in its definition`);
      return undefined;
    }
    const value = found?.value ?? undefined;
    if (fallback !== undefined && (value === undefined || value === '')) {
      const substitute = this.expand(fallback, at);
      return substitute.isUnresolved ? undefined : substitute;
    }
    if (value === undefined) {
      const hint = suggestion(
        name,
        [...this.definitions.keys(), ...Object.keys(environment)].filter((each) => each !== name),
      );
      return void report(
        at,
        `${name} is not set.${hint || ` Set it, or give a default: \${${name}:-value}`}`,
      );
    }
    expansion.add(at, typeof value === 'object' ? JSON.stringify(value).length : textOf(found!).length);
    return found;
  }

  /** In its own definition a name means the environment's, which lets `PORT: ${PORT:-80}` be overridden. */
  #valueOf(name: string, at: Position): ValueNode | undefined {
    const { environment, params } = this.surroundings;
    const [first, ...path] = name.split('.');
    if (first === 'params') return { kind: 'value', at, value: valueAt(params, path) };
    if (this.definitions.has(name) && !this.#trail.includes(name)) return this.#resolve(name);
    if (Object.hasOwn(environment, name)) return { kind: 'value', at, value: environment[name] };
    const respelled = [...this.definitions.keys()].find(
      (key) => fold(key) === fold(name) && !this.#trail.includes(key),
    );
    return respelled === undefined ? undefined : this.#resolve(respelled);
  }

  #resolve(name: string): ValueNode {
    const known = this.#resolved.get(name);
    if (known) return known;
    this.#trail.push(name);
    const node = this.substitute(this.definitions.get(name)!);
    this.#trail.pop();
    const leaf: ValueNode =
      node.kind === 'value' ? node : { kind: 'value', at: node.at, value: dataOf(node) };
    this.#resolved.set(name, leaf);
    return leaf;
  }
}

/** A leaf's value as the text that was written for it. */
export function textOf({ source, value }: ValueNode): string {
  return source ?? String(value);
}

/** Splits a text at its references. It gives `undefined` if one is never closed. */
function piecesOf(text: string): Piece[] | undefined {
  const pieces: Piece[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/\$?\$\{|[{}]/g)) {
    const before = text.slice(start, index);
    if (depth > 0) {
      depth += mark === '}' ? -1 : 1;
      if (depth > 0) continue;
      pieces.push({ reference: before });
    } else if (mark === '${') {
      depth = 1;
      pieces.push(before);
    } else {
      pieces.push(before + (mark === '$${' ? '${' : mark));
    }
    start = index + mark.length;
  }
  return depth > 0 ? undefined : [...pieces, text.slice(start)].filter((piece) => piece !== '');
}
