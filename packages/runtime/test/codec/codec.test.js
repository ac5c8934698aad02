import { execFile } from 'node:child_process';
import { createSecretKey } from 'node:crypto';
import { Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { Bytes } from '../../dist/codec/bytes.js';
import { Hint } from '../../dist/codec/codec.js';
import { graphOf, Link, payloads } from './link.js';

const MiB = 1024 * 1024;
/** Enough sends for every shape in a payload to be learned, compiled on both sides, and used. */
const SENDS = 7;

function expectCopied(value, link = new Link(), expected = structuredClone(value)) {
  const hint = new Hint();
  for (let i = 0; i < SENDS; i++) expect(graphOf(link.pass(value, hint))).to.eql(graphOf(expected));
}

function refusalOf(value, link = new Link(), hint = new Hint()) {
  try {
    link.pass(value, hint);
  } catch (error) {
    return error;
  }
  return expect.fail('the payload was accepted');
}

/** A link and a hint that have learned the shape of `sample`. */
function trainedOn(sample) {
  const [link, hint] = [new Link(), new Hint()];
  for (let i = 0; i < SENDS; i++) link.pass(sample, hint);
  expect(link.table.size).to.be.above(0);
  return [link, hint];
}

const chain = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);

describe('the codec', () => {
  describe('copies as structuredClone does', () => {
    it('any payload, before and after it has learned its shapes', () => {
      const link = new Link();
      fc.assert(
        fc.property(payloads, (value) => expectCopied(value, link)),
        { seed: 1, numRuns: 300 },
      );
    });

    it('any run of different payloads of one type', () => {
      const [link, hint] = [new Link(), new Hint()];
      const similar = fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), payloads);
      fc.assert(
        fc.property(similar, (value) => {
          expect(graphOf(link.pass(value, hint))).to.eql(graphOf(structuredClone(value)));
        }),
        { seed: 2, numRuns: 400 },
      );
    });

    class Point {
      x = 1;
      #hidden = 2;
      get y() {
        return this.#hidden;
      }
      get [Symbol.toStringTag]() {
        return 'Point';
      }
    }
    const ring = { name: 'ring', next: { name: 'link' } };
    ring.next.next = ring;
    const many = Array.from({ length: 200 }, (_, id) => ({ id }));
    const ownCause = new Error('loop', { cause: null });
    ownCause.cause = ownCause;

    const cases = {
      'integers at the edges of each encoding': [
        0,
        -0,
        2 ** 30 - 1,
        2 ** 30,
        -(2 ** 30),
        -(2 ** 30) - 1,
        2 ** 32,
      ],
      'strings of every length': Array.from({ length: 130 }, (_, n) => [
        '\xff'.repeat(n),
        '\ud800'.repeat(n),
      ]),
      'strings that differ only in trailing zeros': ['a', 'a\0', 'a\0\0', '', '\0'],
      'class instances': [new Point(), Object.create({ inherited: 1 }), Object.create(null)],
      'subclasses of built-ins': [new (class extends Map {})([[1, 2]]), class extends Array {}.of(1)],
      'objects of another realm': runInNewContext(
        '({ a: [new Date(1), new Map([[1, /x/]]), new Int8Array(2)] })',
      ),
      'a cycle through the payload itself': ring,
      'shared references among many objects': [many, many.toReversed()],
      'a huge sparse array': Object.assign([], { 7: 1, 4294967294: 2 }),
      'as many holes as named properties': Object.assign(new Array(2), { 0: 1, name: 2 }),
      'the result of a match': /(?<x>b)/.exec('abc'),
      'keys that look like code': { '"]; throw 1; //': 1, '\u2028': 2, '${x}`\\': 3, constructor: 4 },
      errors: [
        new RangeError('r', { cause: { why: 1 } }),
        new (class Mine extends Error {})('m'),
        new Error(),
      ],
      'more keys than a shape may have': Object.fromEntries(many.map(({ id }) => [`k${id}`, id])),
    };
    for (const [name, value] of Object.entries(cases)) it(name, () => expectCopied(value));

    it('an error that is its own cause', () => expectCopied(ownCause, new Link(), ownCause));

    it('reads a getter once', () => {
      const [link, hint] = [new Link(), new Hint()];
      let reads = 0;
      const value = Object.defineProperty({}, 'n', { get: () => ++reads, enumerable: true });
      for (let n = 1; n <= SENDS; n++) expect(link.pass(value, hint)).to.eql({ n });
    });

    it('does not take an object for a learned shape that it only resembles', () => {
      const [link, hint] = trainedOn({ a: 1, b: 2 });
      const lookalikes = [
        { a: 1 },
        { b: 2, a: 1 },
        { a: 1, b: 2, c: 3 },
        Object.assign(Object.create({ b: 2 }), { a: 1 }),
        Object.defineProperty({ a: 1 }, 'b', { value: 2 }),
        Object.assign(new Date(5), { a: 1, b: 2 }),
        Object.assign([], { a: 1, b: 2 }),
      ];
      for (const value of lookalikes) {
        link.pass({ a: 1, b: 2 }, hint);
        expect(graphOf(link.pass(value, hint))).to.eql(graphOf(structuredClone(value)));
      }
    });

    it('tells apart more strings than it can cache', () => {
      const texts = Array.from({ length: 100_000 }, (_, i) => `id-${i}`);
      expect(new Link().pass(texts).join()).to.equal(texts.join());
    });
  });

  it('delivers a Buffer as a Uint8Array, and of any view only its own bytes', () => {
    const shared = new Uint16Array(new SharedArrayBuffer(400), 2, 100).fill(7);
    const [bytes, view] = new Link().pass([Buffer.from('abc'), shared]);
    expect(graphOf(bytes)).to.eql(graphOf(Uint8Array.of(97, 98, 99)));
    expect(bytes.buffer.byteLength).to.equal(3);
    expect(view.buffer).to.be.instanceOf(ArrayBuffer).with.property('byteLength', 200);
    expect([...view]).to.eql([...shared]);
  });

  describe('refuses', () => {
    const detached = new Uint8Array(8);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const notData = [
      ['a function', () => {}],
      ['a symbol', Symbol('secret')],
      ['an instance of Promise', Promise.resolve()],
      ['an instance of WeakMap', new WeakMap()],
      ['an instance of WeakRef', new WeakRef({})],
      ['an instance of SharedArrayBuffer', new SharedArrayBuffer(8)],
      ['an instance of URL', new URL('file:///secret')],
      ['an instance of URLSearchParams', new URLSearchParams('secret=1')],
      ['an instance of Socket', new Socket()],
      ['an instance of AbortSignal', new AbortController().signal],
      ['an instance of Blob', new Blob([])],
      ['an instance of SecretKeyObject', createSecretKey(Buffer.from('secret'))],
      ['an instance of Generator', (function* () {})()],
      ['a detached buffer', detached],
    ];
    for (const [what, f] of notData) {
      it(`${what}, by its path`, () => {
        for (const [link, hint] of [[], trainedOn({ a: [0, 1, { f: 1 }] })]) {
          expect(refusalOf({ a: [0, 1, { f }] }, link, hint)).to.include({
            code: 'BAD_PAYLOAD',
            message: `payload.a[2].f is ${what}, which cannot be copied; send plain data`,
          });
        }
      });
    }

    it('with a path through collections, causes and odd keys', () => {
      const value = { 'a b': new Map([[1, new Set([0, new Error('', { cause: Symbol() })])]]) };
      expect(refusalOf(value).message).to.contain('payload["a b"].values()[0].values()[1].cause is a symbol');
    });

    it('more than 64 MiB, at the field that passed the limit', () => {
      const half = () => new Uint8Array(32 * MiB);
      const error = refusalOf({ first: half(), second: [half()] });
      expect(error.code).to.equal('TOO_LARGE');
      expect(error.message).to.match(/^payload\.second\[0\] .* 64 MiB/);
    });

    it('more than 1000 levels, in a short message', () => {
      const wide = Object.fromEntries(Array.from({ length: 47 }, (_, i) => [`k${i}`, i]));
      for (const wrap of [(next) => ({ ...wide, next }), (next) => [next], (next) => new Set([next])]) {
        const [link, hint] = [new Link(), new Hint()];
        for (let i = 0; i < 2; i++) expect(link.pass(chain(1000, wrap), hint)).to.be.an.instanceOf(Object);
        const { code, message } = refusalOf(chain(1001, wrap), link, hint);
        expect(code).to.equal('BAD_PAYLOAD');
        expect(message).to.contain('nested more than 1000 levels').and.have.length.below(300);
      }
    });

    it('and carries on as if nothing had happened', () => {
      const [link, inner] = [new Link(), { n: 1 }];
      const getter = Object.defineProperty({ inner }, 'x', { get: () => expect.fail(), enumerable: true });
      expect(refusalOf(getter, link).name).to.equal('AssertionError');
      refusalOf([inner, Symbol()], link);
      expectCopied([0, inner, inner], link);
    });
  });

  describe('its scratch', () => {
    it('keeps earlier payloads when it grows, wherever that happens', () => {
      const { sender, receiver } = new Link();
      const hint = new Hint();
      const payload = (n) => ({
        n,
        text: 'x'.repeat(n % 120),
        inner: { half: n / 2, list: [n] },
        last: 'end',
      });
      const starts = [0];
      for (let n = 0; n < 3000; n++) starts.push(sender.encode(payload(n), starts[n], hint));
      for (let n = 2999; n >= 0; n--) expect(receiver.decode(sender.out, starts[n])).to.eql(payload(n));
    });

    it('has room for the largest shape at the end of a long descent', () => {
      const widest = Object.fromEntries(Array.from({ length: 48 }, (_, i) => [`k${i}`, 'x'.repeat(92)]));
      const value = Array.from({ length: 900 }).reduce((inner) => [inner], widest);
      for (let fromEnd = 4096; fromEnd <= 8192; fromEnd += 512) {
        const [{ sender, receiver }, hint] = trainedOn(widest);
        const at = sender.out.u8.length - fromEnd;
        sender.encode(value, at, hint);
        expect(JSON.stringify(receiver.decode(sender.out, at))).to.equal(JSON.stringify(value));
      }
    });

    it('holds a payload of exactly the limit, and is given back by trim', () => {
      const { sender, receiver } = new Link();
      const bytes = new Uint8Array(64 * MiB - 8).fill(9, -1);
      expect(sender.encode(bytes, 16, new Hint())).to.equal(16 + 64 * MiB);
      expect(Buffer.compare(receiver.decode(sender.out, 16), bytes)).to.equal(0);
      sender.trim();
      expect(sender.out).to.be.instanceOf(Bytes);
      expect(sender.out.u8.length).to.be.below(MiB);
    });
  });

  describe('its table of shapes', () => {
    it('shrinks a payload to its values', () => {
      const reading = { seq: 1, value: 0.5, unit: 'mmHg', ok: true };
      const [link, hint] = trainedOn(reading);
      expect(link.sender.encode(reading, 0, hint)).to.equal(32);
    });

    it('may be full', () => {
      const link = new Link(2);
      for (let i = 0; i < 10; i++) expectCopied({ [`key${i}`]: { [`inner${i}`]: i } }, link);
      expect(link.table.size).to.equal(2);
    });

    it('is not filled by the maps of one type', () => {
      const [link, hint] = [new Link(), new Hint()];
      for (let i = 0; i < 500; i++) link.pass({ [`once${i}`]: i }, hint);
      expect(link.table.size).to.equal(0);
      for (let i = 0; i < 500 * SENDS; i++) {
        const user = `user${Math.floor(i / SENDS)}`;
        link.pass({ [user]: { [`${user}'s friend`]: i } }, hint);
      }
      expect(link.table.size).to.equal(64);
      expectCopied({ other: 'type' }, link);
      expect(link.table.size).to.equal(65);
    });
  });

  it('works where code may not be generated', async () => {
    const script = fileURLToPath(new URL('./without-eval.js', import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--disallow-code-generation-from-strings',
      script,
    ]);
    expect(JSON.parse(stdout).shapes).to.be.above(10);
  });
});
