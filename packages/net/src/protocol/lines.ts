import { BusError } from 'ringbus';
import * as v from 'valibot';
import { check, count, separator } from '../options/check.js';
import type { StreamLayer } from './layer.js';

export interface LineOptions {
  /** The most bytes that a line may have when read, not counting its ending. Default 65,536. */
  maxLength?: number;
  /**
   * What ends a written line. Default `'\n'`. With `'\n'` or `'\r\n'`, reading accepts both; with anything
   * else it splits at exactly that.
   */
  separator?: string;
}

const LineSchema = v.strictObject({
  maxLength: v.optional(count(1), 65_536),
  separator: v.optional(separator, '\n'),
});

const CR = 0x0d;

/** Lines of UTF-8 text, without their endings. An unfinished last line is delivered as it is. */
export function lines(options: LineOptions = {}): StreamLayer<string> {
  const { maxLength, separator } = check('lines', LineSchema, options);
  const newline = separator === '\n' || separator === '\r\n';
  const ending = newline ? '\n' : separator;
  const pattern = Buffer.from(ending);
  /** How much of an ending can have arrived without being one yet. */
  const slack = newline ? 1 : pattern.length - 1;
  const tooLong = (): BusError =>
    new BusError('TOO_LARGE', `The peer sent a line of more than ${maxLength} bytes, the limit for a line.`);

  return {
    name: 'lines',
    input: 'stream',
    read(input) {
      const at = input.indexOf(pattern);
      if (at < 0 && !input.ended) {
        if (input.length > maxLength + slack) throw tooLong();
        return undefined;
      }
      const line = input.take(at < 0 ? input.length : at + pattern.length);
      const length = at < 0 ? line.length : newline && line[at - 1] === CR ? at - 1 : at;
      if (length > maxLength) throw tooLong();
      return line.toString('utf8', 0, length);
    },
    write(line) {
      if (typeof line !== 'string') {
        throw new BusError(
          'BAD_PAYLOAD',
          'A line must be a string. For bytes, push base64() over the lines.',
        );
      }
      // The ending is searched for in the joined text, because "a-" and "--" would end one byte early.
      const at = newline ? line.indexOf(ending) : (line + ending).indexOf(ending);
      if (at >= 0 && at < line.length) {
        throw new BusError(
          'BAD_PAYLOAD',
          `The line has the separator ${JSON.stringify(ending)} at index ${at}, so the peer would read two. ` +
            'Escape it, or write each line by itself.',
        );
      }
      return line + separator;
    },
  };
}
