import fc from 'fast-check';
import { Bytes } from '../../dist/codec/bytes.js';
import { Codec, Hint } from '../../dist/codec/codec.js';
import { SymbolTable } from '../../dist/shared/symbol-table.js';

export function tableMemory(maxSymbols, textBytes) {
  return new Uint8Array(new SharedArrayBuffer(SymbolTable.bytesFor(maxSymbols, textBytes)));
}

/** Two codecs that have only the table of shapes in common, as two threads do. */
export class Link {
  #passes = 0;

  constructor(maxShapes = 4096) {
    const memory = tableMemory(maxShapes, 1 << 20);
    this.table = new SymbolTable(memory, maxShapes);
    this.sender = new Codec(this.table);
    this.receiver = new Codec(new SymbolTable(memory, maxShapes));
  }

  /** Moves a payload through shared memory at a changing offset, and overwrites that memory afterwards. */
  pass(value, hint = new Hint()) {
    const end = this.sender.encode(value, 8, hint);
    const at = 8 * (this.#passes++ % 3);
    const ring = new Bytes(new SharedArrayBuffer(at + end - 8));
    ring.u8.set(this.sender.out.u8.subarray(8, end), at);
    const copy = this.receiver.decode(ring, at);
    ring.u8.fill(0xff);
    return copy;
  }
}

/** Spells out what deep equality overlooks: identity, classes, holes, attributes and the order of keys. */
export function graphOf(root) {
  const ids = new Map();
  const lines = [];
  const visit = (value) => {
    if (typeof value !== 'object' || value === null) {
      return lines.push(`${typeof value} ${Object.is(value, -0) ? '-0' : value}`);
    }
    if (ids.has(value)) return lines.push(`#${ids.get(value)}`);
    ids.set(value, ids.size);
    lines.push(Object.getPrototypeOf(value)?.constructor.name);
    if (ArrayBuffer.isView(value)) {
      return lines.push(Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex'));
    }
    if (value instanceof ArrayBuffer) visit(new Uint8Array(value));
    if (value instanceof Map || value instanceof Set) for (const item of value) visit(item);
    if (value instanceof RegExp) visit(String(value));
    if ([Date, Number, String, Boolean, BigInt].some((type) => value instanceof type)) visit(value.valueOf());
    const keys = Object.getOwnPropertyNames(value);
    for (const key of value instanceof Error ? keys.sort() : keys) {
      lines.push(`${key} ${Object.prototype.propertyIsEnumerable.call(value, key)}`);
      visit(value[key]);
    }
    return lines.push('end');
  };
  visit(root);
  return lines.join('\n');
}

const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
const strings = fc.oneof(
  fc.string(),
  fc.string({ unit: fc.oneof(anyUnit, fc.constantFrom('\ud800', '\udfff', '\0', 'é')) }),
  fc.string({ minLength: 85, maxLength: 100 }),
);
const keys = fc.oneof(strings, fc.constantFrom('__proto__', 'constructor', 'toString', '0', '17', '-1', ''));

const leaves = fc.oneof(
  fc.constantFrom(undefined, null, true, false, NaN, -0, Infinity),
  fc.integer(),
  fc.double(),
  fc.bigInt(),
  strings,
  fc.date(),
  fc.constantFrom(/a\/b/giu, new RegExp(''), Object(-0), Object('boxed'), Object(false), Object(7n)),
  fc.oneof(fc.uint8Array({ maxLength: 99, size: 'max' }), fc.float64Array(), fc.bigInt64Array()),
  fc.int16Array({ minLength: 2 }).chain((array) => {
    return fc.constantFrom(array.subarray(1), array.buffer, new DataView(array.buffer, 1, 2));
  }),
);

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    leaves,
    fc.dictionary(keys, tie('tree'), { maxKeys: 5 }),
    fc.array(tie('tree'), { maxLength: 5 }),
    fc.sparseArray(tie('tree'), { maxLength: 5 }),
    fc.array(fc.tuple(tie('tree'), tie('tree')), { maxLength: 3 }).map((entries) => new Map(entries)),
    fc.array(tie('tree'), { maxLength: 3 }).map((members) => new Set(members)),
  ),
}));

/** Adds edges between a tree's containers, which makes shared references and cycles. */
function entangle([root, edges]) {
  const containers = [];
  const collect = (value) => {
    const isCollection = value instanceof Map || value instanceof Set;
    if (!isCollection && !/Object|Array/.test(Object.prototype.toString.call(value).slice(8, 14))) return;
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return;
    containers.push(value);
    for (const child of isCollection ? value.values() : Object.values(value)) collect(child);
  };
  collect(root);
  for (const edge of containers.length > 0 ? edges : []) {
    const [from, to] = edge.map((n) => containers[n % containers.length]);
    if (from instanceof Map) from.set(to, to);
    else if (from instanceof Set) from.add(to);
    else if (Array.isArray(from)) from.push(to);
    else from.link = to;
  }
  return root;
}

/** Any data that may be sent. */
export const payloads = fc
  .tuple(tree, fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 2 }))
  .map(entangle);
