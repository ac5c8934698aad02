import { expect } from 'chai';
import fc from 'fast-check';
import { base64, checksum, frames, jsonLines, lines } from 'ringbus/net';
import { cut, scriptedStack } from './fixtures/scripted-stack.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const failsWith = (action, code, text) => expect(action).to.throw(text).with.property('code', code);

describe('protocol layers', () => {
  const text = fc.string({ unit: 'binary' }).map((line) => line.replace(/[\r\n]/g, ''));
  const bytes = fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array));
  const json = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));
  const stacks = {
    'LF lines': [text, lines()],
    'CRLF lines': [text, lines({ separator: '\r\n' })],
    'lines with a separator of several bytes': [
      text.filter((line) => !line.includes('¶')),
      lines({ separator: '¶¶' }),
    ],
    frames: [bytes, frames()],
    'frames that count their header': [bytes, frames({ width: 3, byteOrder: 'little', adjustment: -3 })],
    'JSON lines': [json, jsonLines()],
    'checksums in base64 in lines': [bytes, lines(), base64(), checksum('crc-32')],
    'lines in frames': [text, frames({ width: 2 }), lines()],
  };
  for (const [name, [values, ...layers]] of Object.entries(stacks)) {
    it(`reads back what it wrote, however it is cut: ${name}`, () => {
      const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
      const property = fc.property(fc.array(values), sizes, (written, lengths) => {
        const reader = scriptedStack(...layers);
        const wire = scriptedStack(...layers)
          .write(...written)
          .sent();
        expect(cut(wire, lengths).flatMap((piece) => reader.feed(piece).values())).to.deep.equal(written);
      });
      fc.assert(property, { seed: 1, numRuns: 60 });
    });
  }

  describe('lines', () => {
    it('reads LF and CRLF, keeps a lone CR, and delivers the remainder', () => {
      const script = scriptedStack(lines()).feed('a\nb\r\n\n\r\nc\rd\ntail').end();
      expect(script.values()).to.deep.equal(['a', 'b', '', '', 'c\rd', 'tail']);
    });

    it('joins a character and a CRLF that arrive in pieces', () => {
      const pieces = cut(Buffer.from('é€😀\r\n'), [1]);
      expect(
        scriptedStack(lines())
          .feed(...pieces)
          .values(),
      ).to.deep.equal(['é€😀']);
    });

    it('allows a line of exactly the limit while its CRLF is on the way', () => {
      const script = scriptedStack(lines({ maxLength: 3 }));
      expect(script.feed('abc\r').values()).to.deep.equal([]);
      expect(script.feed('\n').values()).to.deep.equal(['abc']);
    });

    it('fails on a longer line, whether or not it has ended', () => {
      const limited = () => scriptedStack(lines({ maxLength: 3 }));
      for (const script of [
        limited().feed('abcd\n'),
        limited().feed('abcde'),
        limited().feed('abcd').end(),
      ]) {
        failsWith(script.next, 'TOO_LARGE', 'more than 3 bytes');
      }
    });

    it('refuses to write what would be read as two lines', () => {
      for (const [separator, line] of [
        ['\n', 'a\nb'],
        ['\r\n', 'a\nb'],
        ['\r\n', 'a\r\n'],
        ['\0', '\0'],
        ['--', 'a-'],
      ]) {
        const script = scriptedStack(lines({ separator }));
        failsWith(() => script.write(line), 'BAD_PAYLOAD', 'separator');
        expect(script.sent()).to.have.length(0);
      }
    });
  });

  describe('frames', () => {
    it('lays the length out as configured', () => {
      const sent = (options) => scriptedStack(frames(options)).write('hi').sent();
      expect(sent()).to.deep.equal(hex('00000002 6869'));
      expect(sent({ width: 2, byteOrder: 'little' })).to.deep.equal(hex('0200 6869'));
      expect(sent({ width: 1, adjustment: -1 })).to.deep.equal(hex('03 6869'));
    });

    it('keeps the header when the length is at an offset, and fills the length in', () => {
      const script = scriptedStack(frames({ offset: 2, width: 2 }));
      expect(script.feed(hex('e400 0002 0000 e7')).values()).to.deep.equal([hex('e400 0002 0000')]);
      expect(script.write(hex('e500 ffff 01')).sent()).to.deep.equal(hex('e500 0001 01'));
    });

    it('fails on a length over the limit before any of the body has come', () => {
      failsWith(scriptedStack(frames()).feed(hex('ffffffff')).next, 'TOO_LARGE', '4294967295 bytes');
    });

    it('fails on a length smaller than the header that it counts', () => {
      failsWith(scriptedStack(frames({ width: 1, adjustment: -1 })).feed([0]).next, 'BAD_FRAME', '-1 bytes');
    });

    it('fails when the stream ends inside a frame', () => {
      failsWith(
        scriptedStack(frames({ width: 1 }))
          .feed([3, 1])
          .end().next,
        'BAD_FRAME',
        'unfinished',
      );
    });

    it('refuses to write what the field or the header cannot describe', () => {
      failsWith(() => scriptedStack(frames({ width: 1 })).write(Buffer.alloc(256)), 'TOO_LARGE', '255');
      failsWith(() => scriptedStack(frames({ offset: 1 })).write('abc'), 'BAD_PAYLOAD', 'at least 5');
    });
  });

  describe('JSON lines', () => {
    it('skips blank lines and a byte-order mark, and passes null', () => {
      const script = scriptedStack(jsonLines()).feed('\uFEFF{"a":1}\r\n\n  \nnull\n0').end();
      expect(script.values()).to.deep.equal([{ a: 1 }, null, 0]);
    });

    it('quotes a line that is not JSON', () => {
      failsWith(scriptedStack(jsonLines()).feed('{oops\n').next, 'BAD_FRAME', '"{oops"');
    });

    it('refuses values that JSON cannot hold', () => {
      for (const value of [undefined, 1n]) {
        failsWith(() => scriptedStack(jsonLines()).write(value), 'BAD_PAYLOAD', 'JSON cannot hold');
      }
    });
  });

  describe('base64', () => {
    it('reads with or without padding', () => {
      const values = scriptedStack(lines(), base64()).feed('aGk=\naGk\n').values();
      expect(values.map(String)).to.deep.equal(['hi', 'hi']);
    });

    it('fails on what Node would skip', () => {
      for (const line of ['aG!k', 'a', 'aGk=aGk=']) {
        failsWith(scriptedStack(lines(), base64()).feed(`${line}\n`).next, 'BAD_FRAME', 'not base64');
      }
    });
  });

  describe('checksums', () => {
    const trailer = (...args) =>
      scriptedStack(frames(), checksum(...args))
        .write('123456789')
        .sent()
        .subarray(13);
    const CHECK_VALUES = { 'crc-16': 'BB3D', 'crc-ccitt': '29B1', 'crc-32': 'CBF43926', 'crc-dnp': 'EA82' };

    for (const [algorithm, value] of Object.entries(CHECK_VALUES)) {
      it(`gives ${value} for ${algorithm}, in the algorithm's own byte order unless told`, () => {
        expect(trailer(algorithm, { byteOrder: 'big' })).to.deep.equal(hex(value));
        expect(trailer(algorithm)).to.deep.equal(
          algorithm === 'crc-ccitt' ? hex(value) : hex(value).reverse(),
        );
      });

      it(`notices any flipped bit with ${algorithm}`, () => {
        const open = () => scriptedStack(frames({ width: 1 }), checksum(algorithm));
        const wire = open().write('pulse 72').sent();
        for (let bit = 8; bit < wire.length * 8; bit++) {
          const damaged = Buffer.from(wire);
          damaged[bit >> 3] ^= 1 << (bit & 7);
          failsWith(open().feed(damaged).next, 'BAD_CHECKSUM', algorithm);
        }
      });
    }

    it('fails on a message too short to hold one', () => {
      failsWith(
        scriptedStack(frames({ width: 1 }), checksum('crc-32')).feed([1, 0]).next,
        'BAD_CHECKSUM',
        'too few',
      );
    });
  });

  it('names a wrong option', () => {
    failsWith(() => frames({ width: 7 }), 'BAD_PAYLOAD', 'width');
    failsWith(() => frames({ offset: 2, keepHeader: false }), 'BAD_PAYLOAD', 'keepHeader');
    failsWith(() => lines({ seperator: ';' }), 'BAD_PAYLOAD', 'seperator: no such option');
    failsWith(() => checksum('crc32'), 'BAD_PAYLOAD', '"crc-32"');
  });
});
