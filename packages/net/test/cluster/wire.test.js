import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as msgpack from '@msgpack/msgpack';
import { expect } from 'chai';
import fc from 'fast-check';
import { Assembly } from '../../dist/cluster/wire/assembly.js';
import { decode } from '../../dist/cluster/wire/decoder.js';
import { Encoder } from '../../dist/cluster/wire/encoder.js';
import { BadPacket, readPacket, writePacket } from '../../dist/cluster/wire/packet.js';
import { Subjects } from '../../dist/cluster/wire/subjects.js';
import { PACKETS } from './fixtures/packets.js';
import { EVERY_KIND } from './support/payloads.js';

const SEEDED = { seed: 8, numRuns: 300 };
const encoder = new Encoder();
const encode = (value) => (encoder.write(value), encoder.take());
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

function reasonFor(attempt) {
  try {
    attempt();
  } catch (error) {
    expect(error).to.be.instanceOf(BadPacket);
    return error.reason;
  }
  return 'accepted';
}

describe('the wire format', () => {
  describe('version 1, which every later release must read', () => {
    const golden = JSON.parse(readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8'));

    it('has bytes on record for every packet', () => {
      expect(Object.keys(golden)).to.deep.equal(Object.keys(PACKETS));
    });

    for (const [name, packet] of Object.entries(PACKETS)) {
      it(`reads and writes ${name}`, () => {
        assert.deepEqual(readPacket(hex(golden[name])), packet);
        writePacket(encoder, {}, packet);
        expect(encoder.take().toString('hex')).to.equal(golden[name]);
      });
    }
  });

  it('keeps every kind of payload, with its cycles and shared parts', () => {
    const copy = decode(encode(EVERY_KIND));
    assert.deepEqual(copy, EVERY_KIND);
    expect(copy.twice[0]).to.equal(copy.twice[1]);
    expect(copy.cyclic.list[0]).to.equal(copy.cyclic);
    expect(copy.error).to.deep.include({ stack: EVERY_KIND.error.stack, cause: { limit: 140 } });
    expect(decode(encode(new Date(NaN))).getTime()).to.be.NaN;
  });

  it('keeps whatever structuredClone does', () => {
    const all = {
      withBigInt: true,
      withBoxedValues: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
    };
    const values = fc.anything({ ...all, withSparseArray: true, stringUnit: 'binary' });
    fc.assert(
      fc.property(values, (value) => {
        const twice = structuredClone([value, value]);
        assert.deepEqual(decode(encode(twice)), twice);
      }),
      SEEDED,
    );
  });

  it('agrees with another implementation of MessagePack, both ways', () => {
    const dates = fc.date({ noInvalidDate: true });
    const values = fc.tuple(
      fc.jsonValue(),
      fc.maxSafeInteger(),
      dates,
      fc.uint8Array(),
      fc.string({ size: 'large' }),
    );
    fc.assert(
      fc.property(values, ([json, ...rest]) => {
        const value = [JSON.parse(JSON.stringify(json).replaceAll('__proto__', 'proto')), ...rest];
        assert.deepEqual(msgpack.decode(new Uint8Array(encode(value))), value);
        assert.deepEqual(decode(msgpack.encode(value)), value);
      }),
      SEEDED,
    );
    expect(msgpack.decode(encode({ ...EVERY_KIND, keys: {} }))).to.have.keys(Object.keys(EVERY_KIND));
  });

  it('refuses a value that is too large, and appends nothing', () => {
    encoder.write('kept');
    expect(() => encoder.write(['é'.repeat(33 * 2 ** 20)])).to.throw(/at most 68157440 bytes/);
    expect(decode(encoder.take())).to.equal('kept');
  });

  it('says why it drops a packet', () => {
    const id = PACKETS.leave.id;
    const cyclic = { name: 'Error', message: '' };
    cyclic.cause = cyclic;
    const inputs = [
      ['malformed', hex('')],
      ['malformed', Buffer.from('{"v":1}')],
      ['malformed', hex('c0')],
      ['malformed', hex('dd ffffffff')],
      ['malformed', hex('c6 ffffffff 00')],
      ['malformed', hex('d4 04 09')],
      ['malformed', hex('d4 63 00')],
      ['malformed', Buffer.alloc(100_000, 0x91)],
      ['malformed', Buffer.concat([encode({ v: 1, payloads: [] }), hex('00')])],
      ['malformed', encode({ v: 1, payloads: 7 })],
      ['malformed', encode({ v: 1, kind: 'constructor' })],
      ['malformed', encode({ v: 1, id: '>', payloads: [] })],
      ['malformed', encode({ v: 1, from: `@${id}/1`, payloads: [] })],
      ['malformed', encode({ v: 1, id, kind: 'end', call: 1, code: 'REJECTED', error: cyclic })],
      ['unknownVersion', encode({ v: 2, payloads: [] })],
      ['oversized', Buffer.allocUnsafe(66 * 2 ** 20)],
      ['accepted', encode({ v: 1, payloads: [], addedLater: true })],
    ];
    expect(inputs.map(([, bytes]) => reasonFor(() => readPacket(bytes)))).to.deep.equal(
      inputs.map(([why]) => why),
    );
  });

  it('bounds the objects that a packet can stand for', () => {
    const count = 2 ** 21 + 1;
    const bytes = Buffer.concat([hex('dd 00200001'), Buffer.alloc(count, 0x80)]);
    expect(() => decode(bytes)).to.throw('too many objects');
  });

  it('reads a damaged packet or drops it, and does nothing else', () => {
    const whole = encode({ v: 1, ...PACKETS['a message'] });
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(damage, (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, byte] of changes) bytes[at] = byte;
        expect(reasonFor(() => readPacket(bytes))).to.be.oneOf(['accepted', 'malformed', 'unknownVersion']);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  it('makes a subject of any name, without wildcards or empty tokens', () => {
    const subjects = new Subjects('ward');
    expect(subjects.type('ward.Reading')).to.equal('ringbus.ward.type.ward.Reading');
    expect(subjects.type('.a..* >%é\r\n.')).to.equal('ringbus.ward.type.%2Ea%2E.%2A%20%3E%25%C3%A9%0D%0A%2E');
    expect(subjects.kept('module', 'my pager')).to.equal('ringbus.ward.kept.module.my%20pager');
  });

  describe('pieces', () => {
    const piece = (offset, size, ...bytes) => ({ offset, size, bytes: Uint8Array.from(bytes) });

    it("are joined for each sender, and a packet's tail alone is passed over", () => {
      const assembly = new Assembly();
      expect(assembly.add('late', piece(2, 3, 9))).to.equal(undefined);
      assembly.add('a', piece(0, 3, 1, 2));
      assembly.add('b', piece(0, 2, 7));
      expect([...assembly.add('a', piece(2, 3, 3))]).to.deep.equal([1, 2, 3]);
      expect([assembly.sweep(), assembly.sweep()]).to.deep.equal([0, 1]);
    });

    it('are refused if they do not fit together, or would take too much memory', () => {
      const assembly = new Assembly();
      expect(reasonFor(() => assembly.add('a', piece(0, 2 ** 30, 1)))).to.equal('oversized');
      assembly.add('a', piece(0, 3, 1));
      expect(reasonFor(() => assembly.add('a', piece(2, 3, 1)))).to.equal('malformed');
      const start = { offset: 0, size: 2 ** 26, bytes: new Uint8Array(2 ** 20) };
      const reasons = Array.from({ length: 300 }, (_, i) =>
        reasonFor(() => assembly.add(`sender ${i}`, start)),
      );
      expect(reasons.indexOf('oversized')).to.equal(259);
    });
  });
});
