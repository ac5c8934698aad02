import { expect } from 'chai';
import { parseHex } from 'ringbus/phd';
import { hexOf } from './support/captures.js';

describe('parseHex', () => {
  for (const [form, text] of Object.entries({
    'either case': 'E40000020a0B',
    'spaces and tabs': ' e4 00\t0002\u00a00a0b ',
    'commas and 0x': '0xE4,0x00, 0X00, 0x2, 0x0a, 0xb,',
    colons: 'e4:00:00:02:0a:0b',
    dashes: 'E4-00-00-02-0A-0B',
    'lines that break inside a byte': '\ufeffe4000\r\n0020a\r\n\r\n0b\n',
    'a Java array': '{ (byte) 0xE4, 0x00, /* length */ 0x00, 0x02, // reason\n 0x0a, 0x0b };',
    'an escaped string': '"\\xe4\\x00\\x00\\x02\\x0a\\x0b"',
    "Node's Buffer": '<Buffer e4 00 00 02 0a 0b>',
    'a Markdown block': '```text\ne40000020a0b\n```',
    comments: '# release\ne400 0002 0a0b # at last',
  })) {
    it(`reads ${form}`, () => void expect(hexOf(parseHex(text))).to.equal('e40000020a0b'));
  }

  for (const [tool, text] of Object.entries({
    xxd: '00000000: e700 000e 000c 0001 0103 0006 0000 6162  ab............ab\n00000010: 6364                                     cd',
    hexdump:
      '00000000  e7 00 00 0e 00 0c 00 01  01 03 00 06 00 00 61 62  |..............ab|\n00000010  63 64                                             |cd|\n00000012',
    Wireshark:
      '0000   e7 00 00 0e 00 0c 00 01 01 03 00 06 00 00 61 62   ..............ab\n0010   63 64                                             cd',
  })) {
    it(`reads a dump from ${tool}, without its offsets and text`, () => {
      expect(hexOf(parseHex(text))).to.equal('e700000e000c000101030006000061626364');
    });
  }

  it('names the place of what is not hex', () => {
    expect(() => parseHex('e4 00\n00 O2')).to.throw(SyntaxError, 'Line 2, column 4: "O2" is not hex');
  });

  it('does not guess where a digit is missing', () => {
    expect(() => parseHex('e4 0 0 02')).to.throw('Line 1, column 4: "0" has an odd number of digits');
    expect(() => parseHex('e4000002000')).to.throw('odd number of digits');
  });
});
