import { expect } from 'chai';
import fc from 'fast-check';
import { decodeApdu, encodeApdu } from '../dist/apdu/apdu.js';
import { attributes } from '../dist/apdu/attributes.js';
import { ApduSplitter } from '../dist/apdu/splitter.js';
import { decode, encode } from '../dist/mder/codec.js';
import { float, formatDecimal, sfloat } from '../dist/mder/decimal.js';
import { bytesOf, spanOf } from '../dist/mder/reader.js';
import { absoluteTime, baseOffsetTime } from '../dist/mder/time.js';
import { TimeZone } from '../dist/model/time-zone.js';
import { RLRQ, u16 } from './support/apdus.js';
import { bytes, hexOf } from './support/captures.js';

const read = (codec, hex) => decode(codec, spanOf(bytes(hex)));
const check = (...property) => fc.assert(fc.property(...property), { seed: 11073, numRuns: 300 });
const word = fc.nat(0xffff);

describe('MDER numbers', () => {
  it('keep the precision that the exponent gives them', () => {
    expect(read(sfloat, 'f014')).to.deep.equal({ value: 2, precision: 1 });
    expect(read(sfloat, 'e0c8')).to.deep.equal({ value: 2, precision: 2 });
    expect(read(sfloat, '1002')).to.deep.equal({ value: 20, precision: -1 });
    expect(read(sfloat, '0b2e')).to.deep.equal({ value: -1234, precision: 0 });
    expect(read(float, 'ff00016e')).to.deep.equal({ value: 36.6, precision: 1 });
    expect(read(float, '00fffb2e')).to.deep.equal({ value: -1234, precision: 0 });
    expect(formatDecimal(37, 5)).to.equal('37.00000');
  });

  it('never give a special value as a number', () => {
    const specials = [
      ['07ff', '007fffff', 'not-a-number'],
      ['0800', '00800000', 'not-at-this-resolution'],
      ['07fe', '007ffffe', 'positive-infinity'],
      ['0802', '00800002', 'negative-infinity'],
      ['0801', '00800001', 'reserved'],
    ];
    for (const [short, long, absent] of specials) {
      expect([read(sfloat, short), read(float, long)]).to.deep.equal([{ absent }, { absent }]);
      expect([hexOf(encode(sfloat, { absent })), hexOf(encode(float, { absent }))]).to.deep.equal([
        short,
        long,
      ]);
    }
    expect(read(sfloat, 'f7ff').value).to.equal(204.7);
  });

  it('are the decimal that was sent, for every SFLOAT', () => {
    for (let exponent = -8; exponent < 8; exponent++) {
      for (let mantissa = -2045; mantissa <= 2045; mantissa++) {
        const { value } = read(sfloat, u16(((exponent & 15) << 12) | (mantissa & 0xfff)));
        if (value !== Number(`${mantissa}e${exponent}`)) expect.fail(`${mantissa}e${exponent} gave ${value}`);
      }
    }
  });

  it('survive a round trip as a FLOAT, and as text', () => {
    check(
      fc.integer({ min: -8388605, max: 8388605 }),
      fc.integer({ min: -128, max: 127 }),
      (mantissa, exponent) => {
        const decimal = { value: Number(`${mantissa}e${exponent}`), precision: 0 - exponent };
        expect(decode(float, spanOf(encode(float, decimal)))).to.deep.equal(decimal);
        expect(JSON.parse(formatDecimal(decimal.value, decimal.precision))).to.equal(decimal.value);
      },
    );
  });

  it('are refused when they do not fit', () => {
    expect(() => encode(sfloat, { value: 204.7, precision: 1 })).to.throw(
      RangeError,
      'does not fit a 16-bit SFLOAT',
    );
  });
});

describe('device times', () => {
  it('have no zone', () => {
    expect(read(absoluteTime, '2007120612100050')).to.equal('2007-12-06T12:10:00.50');
  });

  it('are absent when zero or impossible', () => {
    for (const hex of [
      '0000000000000000',
      '2023022912000000',
      '20071206241000 00',
      '2007120612 1a 0000',
      'ffffffffffffffff',
    ]) {
      expect(read(absoluteTime, hex), hex).to.equal(undefined);
    }
    expect(read(absoluteTime, '2024022912000000')).to.equal('2024-02-29T12:00:00.00');
  });

  it('keep the offset of a base-offset time', () => {
    expect(read(baseOffsetTime, 'd4674038 1314 fed4')).to.deep.equal({
      time: '2012-12-03T10:14:00.07',
      utcOffset: -300,
    });
  });

  it('take the offset before the change in an hour that is repeated or skipped', () => {
    const offset = (time) => new TimeZone('Europe/Oslo').offsetOfWallTime(Date.parse(`${time}Z`));
    const times = [
      '2026-03-29T01:59',
      '2026-03-29T02:30',
      '2026-03-29T03:00',
      '2026-10-25T02:30',
      '2026-10-25T03:00',
    ];
    expect(times.map(offset)).to.deep.equal([60, 60, 120, 120, 60]);
    expect(new TimeZone('-03:30').offsetAt(0)).to.equal(-210);
  });
});

describe('APDU round trips', () => {
  const record = (fields, options) => fc.record(fields, { noNullPrototype: true, ...options });
  const span = fc.uint8Array({ maxLength: 40 }).map(spanOf);
  const text = fc.stringMatching(/^[!-~]{0,9}$/);
  const decimal = fc
    .tuple(fc.integer({ min: -2045, max: 2045 }), fc.nat(3))
    .map(([mantissa, precision]) => ({ value: Number(`${mantissa}e-${precision}`), precision }));
  const time = fc
    .date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 22));
  const someAttributes = record(
    {
      type: fc.nat(0xffffffff),
      basicCompound: fc.array(decimal),
      simpleValue: decimal,
      timeStamp: time,
      model: record({ manufacturer: text, modelNumber: text }),
      valueMap: fc.array(record({ attribute: word, length: word })),
      timeAdjustment: fc.integer({ min: -(2 ** 47), max: 2 ** 47 - 1 }),
      highResolutionTimeStamp: fc.maxSafeNat(),
      unknown: record({ 0xf001: fc.uint8Array().map(hexOf) }),
    },
    { requiredKeys: [] },
  );
  const kind = (...kinds) => fc.constantFrom(...kinds);
  const protocol = record({ protocolId: word, info: span });
  const operation = fc.oneof(
    record({
      kind: kind('event', 'confirmedEvent', 'eventResult'),
      handle: word,
      eventTime: fc.nat(0xffffffff),
      eventType: word,
      info: span,
    }),
    record({
      kind: kind('action', 'confirmedAction', 'actionResult'),
      handle: word,
      actionType: word,
      info: span,
    }),
    record({ kind: kind('getResult', 'setResult'), handle: word, attributes: someAttributes }),
    record({ kind: kind('get'), handle: word, attributeIds: fc.array(word) }),
    record({ kind: kind('error'), error: word, parameter: span }),
    record({ kind: kind('reject'), problem: word }),
  );
  const apdu = fc.oneof(
    record({ kind: kind('aarq'), associationVersion: fc.nat(), protocols: fc.array(protocol) }),
    record({ kind: kind('aare'), result: word, protocol }),
    record({ kind: kind('rlrq', 'rlre', 'abrt'), reason: word }),
    { weight: 5, arbitrary: record({ kind: kind('prst'), invokeId: word, operation }) },
  );
  const plain = (value) =>
    JSON.parse(JSON.stringify(value, (_, each) => (each?.bytes ? hexOf(bytesOf(each)) : each)));

  it('hold for attribute lists', () => {
    check(
      someAttributes,
      (value) => void expect(decode(attributes, spanOf(encode(attributes, value)))).to.deep.equal(value),
    );
  });

  it('hold for every kind of APDU', () => {
    check(apdu, (value) => void expect(plain(decodeApdu(encodeApdu(value)))).to.deep.equal(plain(value)));
  });

  it('hold through a stream that is cut anywhere', () => {
    check(fc.array(apdu, { maxLength: 5 }), fc.array(fc.nat(60)), (values, sizes) => {
      const apdus = values.map(encodeApdu);
      const splitter = new ApduSplitter();
      let rest = Buffer.concat(apdus);
      const found = [...sizes, Infinity].flatMap((size) => {
        const chunk = rest.subarray(0, size);
        rest = rest.subarray(chunk.length);
        return splitter.push(chunk);
      });
      expect(found.map(hexOf)).to.deep.equal(apdus.map(hexOf));
      expect(splitter.end()).to.equal(undefined);
    });
  });

  it('give only the header of an unknown or oversized APDU, and stay in step after it', () => {
    const splitter = new ApduSplitter();
    expect(splitter.push(bytes('e700ffff')).map(hexOf)).to.deep.equal(['e700ffff']);
    expect(splitter.push(new Uint8Array(0xffff))).to.deep.equal([]);
    expect(splitter.push(bytes(`12340002abcd ${RLRQ}`)).map(hexOf)).to.deep.equal(['12340002', RLRQ]);
  });
});
