import { expect } from 'chai';
import fc from 'fast-check';
import { jsonLine } from '../dist/printer/json-line.js';

const printed = (payload, maxBytes = 4096) => JSON.parse(jsonLine({ type: 'T' }, payload, maxBytes));

describe('a printed message', () => {
  it('has a stand-in for each thing that JSON lacks', () => {
    const shared = { n: 1 };
    const payload = {
      ...{
        big: 2n ** 64n,
        nan: NaN,
        at: new Date(0),
        pattern: /a/g,
        error: new RangeError('no'),
        twice: [shared, shared],
      },
      ...{
        bytes: Buffer.from([0xe2, 0]),
        words: Int16Array.of(-1),
        set: new Set([1]),
        map: new Map([['k', 1]]),
      },
    };
    payload.map.set('up', payload);
    expect(printed(payload).payload).to.eql({
      ...{ big: '18446744073709551616', nan: 'NaN', at: '1970-01-01T00:00:00.000Z', pattern: '/a/g' },
      ...{
        error: { name: 'RangeError', message: 'no' },
        twice: [shared, shared],
        bytes: 'e200',
        words: [-1],
        set: [1],
      },
      map: Object.entries({ k: 1, up: '[Circular]' }),
    });
    expect(printed(undefined)).to.eql({ type: 'T' });
  });

  it('is cut short, and says so, when it is too long', () => {
    let doubling = [];
    for (let i = 0; i < 100; i++) doubling = [doubling, doubling];
    for (const payload of ['€'.repeat(5000), new Uint8Array(1e6), doubling])
      expect(printed(payload)).to.have.all.keys('type', 'truncated');
    expect(printed({ a: 'b'.repeat(5000) }).truncated).to.match(/^\{"a":"b{2000,}$/);
  });

  it('is one line of JSON within its limit, free of control characters, whatever the payload', () => {
    const anything = fc.anything({
      ...{
        withBigInt: true,
        withDate: true,
        withMap: true,
        withSet: true,
        withTypedArray: true,
        withSparseArray: true,
      },
      stringUnit: fc.constantFrom('a', '"', '\n', '\u001b', '\u009b', '\u2028', '😀', '\ud800'),
    });
    const holds = (payload) => {
      const line = jsonLine({ type: 'T' }, payload, 200);
      expect(line).to.match(/^[^\p{Cc}\u2028]+\n$/u);
      expect(Buffer.byteLength(line)).to.be.at.most(200);
      expect(JSON.parse(line).type).to.equal('T');
    };
    fc.assert(fc.property(anything, holds), { seed: 9 });
  });
});
