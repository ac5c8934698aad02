import { BusError } from 'ringbus';
import * as v from 'valibot';
import { byteOrder, check, count } from '../options/check.js';
import { toBuffer } from './byte-queue.js';
import type { StreamLayer } from './layer.js';

export interface FrameOptions {
  /** How many bytes come before the length field. Default 0. */
  offset?: number;
  /** The size of the length field, 1 to 6 bytes. Default 4. */
  width?: number;
  /** Default `'big'`. */
  byteOrder?: 'big' | 'little';
  /** Added to the field to give the body's length: `-2` for a 2-byte field that counts itself. Default 0. */
  adjustment?: number;
  /** The most bytes that a body may have, read or written. Default 1 MiB. */
  maxLength?: number;
  /**
   * Read and write whole frames, header included; writing fills in the length field. Always so with an
   * `offset`, since only the application knows the bytes before the field.
   */
  keepHeader?: boolean;
}

const FrameSchema = v.pipe(
  v.strictObject({
    offset: v.optional(count(0), 0),
    width: v.optional(v.pipe(count(1), v.maxValue(6)), 4),
    byteOrder: v.optional(byteOrder, 'big'),
    adjustment: v.optional(v.pipe(v.number(), v.safeInteger()), 0),
    maxLength: v.optional(count(0), 2 ** 20),
    keepHeader: v.optional(v.boolean()),
  }),
  v.check(({ offset, keepHeader }) => offset === 0 || keepHeader !== false, 'an offset needs keepHeader'),
);

/** Frames with a length field. A length over the limit fails as soon as the header has arrived. */
export function frames(options: FrameOptions = {}): StreamLayer<Buffer, Uint8Array | string> {
  const settings = check('frames', FrameSchema, options);
  const { offset, width, adjustment, maxLength, keepHeader = offset > 0 } = settings;
  const big = settings.byteOrder === 'big';
  const header = offset + width;
  const shortest = Math.max(0, adjustment);
  const longest = Math.min(maxLength, 256 ** width - 1 + adjustment);

  function bodyLength(bytes: Buffer): number {
    const length = adjustment + (big ? bytes.readUIntBE(offset, width) : bytes.readUIntLE(offset, width));
    if (length < 0) throw new BusError('BAD_FRAME', `The peer announced a frame of ${length} bytes.`);
    if (length > maxLength) {
      throw new BusError(
        'TOO_LARGE',
        `The peer announced a frame of ${length} bytes; the limit is ${maxLength}.`,
      );
    }
    return length;
  }

  return {
    name: 'frames',
    input: 'stream',
    read(input) {
      const size = input.length < header ? Infinity : header + bodyLength(input.peek());
      if (input.length >= size) return keepHeader ? input.take(size) : input.take(size).subarray(header);
      if (!input.ended) return undefined;
      throw new BusError('BAD_FRAME', `The stream ended ${input.length} bytes into an unfinished frame.`);
    },
    write(value) {
      const bytes = toBuffer(value);
      const length = keepHeader ? bytes.length - header : bytes.length;
      if (length > longest) {
        throw new BusError('TOO_LARGE', `Cannot write a frame of ${length} bytes; the limit is ${longest}.`);
      }
      if (length < shortest) {
        const least = bytes.length - length + shortest;
        throw new BusError('BAD_PAYLOAD', `A frame needs at least ${least} bytes, but got ${bytes.length}.`);
      }
      const frame = Buffer.allocUnsafe(header + length);
      frame.set(bytes, keepHeader ? 0 : header);
      if (big) frame.writeUIntBE(length - adjustment, offset, width);
      else frame.writeUIntLE(length - adjustment, offset, width);
      return frame;
    },
  };
}
