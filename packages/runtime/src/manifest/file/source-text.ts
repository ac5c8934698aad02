import type { Position } from '../problem.js';
import { Unreadable } from './node.js';

/** The text of a file as any editor may have saved it, with `\n` for every line end. */
export class SourceText {
  readonly text: string;
  readonly #lineStarts = [0];

  /** @throws Unreadable if the bytes are not Unicode text. Which code page they are in could only be guessed. */
  constructor(
    readonly file: string,
    bytes: Buffer,
  ) {
    const encoding = encodingOf(bytes);
    if (encoding === 'utf-32') throw new Unreadable(this.at(0), 'the file is in UTF-32. Save it as UTF-8');
    const decoded = new TextDecoder(encoding).decode(bytes);
    this.text = decoded.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
    // DOS tools end a file with Ctrl-Z.
    if (this.text.endsWith('\x1a')) this.text = this.text.slice(0, -1);
    for (const { index } of this.text.matchAll(/\n/g)) this.#lineStarts.push(index + 1);
    if (!isValid(bytes, encoding)) {
      const name = encoding === 'utf-8' ? 'UTF-8' : 'UTF-16';
      throw new Unreadable(
        this.at(Math.max(0, this.text.indexOf('\uFFFD'))),
        `these bytes are not valid ${name}. The file may be in a legacy encoding such as Windows-1252: save it as UTF-8`,
      );
    }
    if (/^\s*```/.test(this.text))
      throw new Unreadable(this.at(0), 'the file begins with a Markdown fence. Remove the lines with ```');
    const control = this.text.indexOf('\0');
    if (control >= 0) throw new Unreadable(this.at(control), 'this is a NUL byte: the file is not text');
  }

  at(offset: number): Position {
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { file: this.file, line: low + 1, column: offset - this.#lineStarts[low]! + 1 };
  }

  lineAround(offset: number): string {
    const start = offset - this.at(offset).column! + 1;
    const end = this.text.indexOf('\n', start);
    return this.text.slice(start, end < 0 ? undefined : end);
  }
}

/** By the byte-order mark, or else by where the zeros are: a manifest begins with an ASCII character. */
function encodingOf([a, b, c, d]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'utf-16be';
  return b === 0 || (a === 0xff && b === 0xfe) ? 'utf-16le' : 'utf-8';
}

function isValid(bytes: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
