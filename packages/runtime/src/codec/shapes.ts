import type { SymbolTable } from '../shared/symbol-table.js';
import { compileWriter, type ShapeWriter } from './compile.js';
import { MAX_SHAPE_KEYS } from './format.js';

/** Compiling a shape costs as much as hundreds of messages, so keys must recur before they count as one. */
const SIGHTINGS_TO_LEARN = 4;
const MAX_CANDIDATES = 1024;
const MAX_SIGNATURE_LENGTH = 1024;
const SHAPES_PER_TYPE = 64;

/** What one thread last saw in one place: the payload of a message type, or a field of a shape. */
export class Hint {
  /** Writes the shape of the last object. */
  write: ShapeWriter | undefined = undefined;
  /** The last short string, and its words once it has come twice running. */
  text = '';
  words: Int32Array | undefined = undefined;
  wordCount = 0;
  /** For a message type: the shapes it may still add, so that its maps cannot fill the table for all. */
  allowance = SHAPES_PER_TYPE;
}

interface Shape {
  readonly keys: readonly string[];
  readonly write: ShapeWriter;
}

/** Decides which lists of keys are shapes, and enters them in the table that all threads share. */
export class ShapeLearner {
  readonly #table: SymbolTable;
  readonly #byFirstKey = new Map<string, Shape[]>();
  readonly #sightings = new Map<string, number>();

  constructor(table: SymbolTable) {
    this.#table = table;
  }

  /** The writer for objects with these keys in a payload of `type`, if they are a shape by now. */
  writerFor(keys: string[], type: Hint): ShapeWriter | undefined {
    const first = keys[0];
    if (first === undefined || keys.length > MAX_SHAPE_KEYS) return undefined;
    const shapes = this.#byFirstKey.get(first) ?? [];
    for (const shape of shapes) if (sameKeys(shape.keys, keys)) return shape.write;

    const id = type.allowance > 0 ? this.#admit(JSON.stringify(keys), type) : 0;
    if (id === 0) return undefined;
    const write = compileWriter(
      id,
      keys,
      keys.map(() => new Hint()),
    );
    this.#byFirstKey.set(first, [...shapes, { keys, write }]);
    return write;
  }

  #admit(signature: string, type: Hint): number {
    if (signature.length > MAX_SIGNATURE_LENGTH) return 0;
    const sightings = (this.#sightings.get(signature) ?? 0) + 1;
    if (sightings < SIGHTINGS_TO_LEARN) {
      if (this.#sightings.size === MAX_CANDIDATES) this.#sightings.clear();
      this.#sightings.set(signature, sightings);
      return 0;
    }
    this.#sightings.delete(signature);
    type.allowance--;
    return this.#table.intern(signature);
  }
}

/** The keys of a shape that any thread has learned. */
export function keysOfShape(table: SymbolTable, id: number): string[] {
  return JSON.parse(table.text(id)) as string[];
}

function sameKeys(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = a.length - 1; i > 0; i--) if (a[i] !== b[i]) return false;
  return true;
}
