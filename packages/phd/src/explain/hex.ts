/** Comments, and the fences of a Markdown code block. */
const COMMENT = /(?:#|\/\/).*|^\s*```\w*\s*$|\/\*.*?\*\//g;
/** Separators, and the punctuation of an array or string that was copied from source code. */
const NOISE = /\(byte\)|<Buffer|[\s\u200b,:;\-–|[\]{}()<>"'`“”‘’+]/gi;
const TOKEN = /\S+?(?=\\x|\s|$)/gi;
const PREFIX = /^(?:0x|\\x)/i;

/** No APDU starts with zeros, so a text that does is a dump, with an offset on each line. */
const DUMP_START = /^\s*(?:0x)?0{4,8}:?\s+[\da-f]{2}/i;
const DUMP_LINE = /^(\s*(?:0x)?[\da-f]{4,8}:?)(?:\s*$|(\s+(?:[\da-f]{2} {0,2}){1,16}))/i;

/**
 * Reads hex the way people paste it: in either case, on any number of lines, with spaces, commas, colons,
 * dashes, `0x` or `\x`, brackets and comments, or as a dump from Wireshark, `xxd` or `hexdump -C`.
 *
 * @throws SyntaxError that names the line and column of anything else.
 */
export function parseHex(text: string): Uint8Array {
  const blank = (match: string): string => ' '.repeat(match.length);
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(COMMENT, blank));
  const isDump = DUMP_START.test(lines.find((line) => line.trim() !== '') ?? '');
  let digits = '';
  let oddAt = '';
  for (const [row, line] of lines.entries()) {
    const tokens = [...(isDump ? withoutMargins(line) : line).replace(NOISE, blank).matchAll(TOKEN)];
    for (const { 0: token, index } of tokens) {
      const at = `Line ${row + 1}, column ${index + 1}: ${JSON.stringify(token.slice(0, 24))}`;
      const bare = token.replace(PREFIX, '');
      if (!/^[\da-f]+$/i.test(bare)) throw new SyntaxError(`${at} is not hex`);
      const group = bare.length === 1 && bare !== token ? `0${bare}` : bare;
      if (group.length % 2 === 1) {
        oddAt = `${at} has an odd number of digits`;
        // Only a line break may fall inside a byte, as it does where a long string was wrapped.
        if (tokens.length > 1) throw new SyntaxError(oddAt);
      }
      digits += group;
    }
  }
  if (digits.length % 2 === 1) throw new SyntaxError(oddAt);
  return new Uint8Array(Buffer.from(digits, 'hex'));
}

/** Drops the offset before a dump's bytes and the text after them. */
function withoutMargins(line: string): string {
  const [, offset, bytes = ''] = DUMP_LINE.exec(line) ?? [];
  return offset === undefined ? line : ' '.repeat(offset.length) + bytes;
}
