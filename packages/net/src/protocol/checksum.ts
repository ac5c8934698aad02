import crc from 'js-crc';
import { BusError } from 'ringbus';
import * as v from 'valibot';
import { byteOrder, check } from '../options/check.js';
import { toBuffer } from './byte-queue.js';
import type { MessageLayer } from './layer.js';

/** In the usual catalogue these are CRC-16/ARC, CRC-16/IBM-3740, CRC-32/ISO-HDLC and CRC-16/DNP. */
export type ChecksumAlgorithm = 'crc-16' | 'crc-ccitt' | 'crc-32' | 'crc-dnp';

export interface ChecksumOptions {
  /** Default: the order in which the algorithm shifts, `'big'` for CRC-CCITT and `'little'` for the others. */
  byteOrder?: 'big' | 'little';
}

const MODELS = {
  'crc-16': { width: 16, poly: 0x8005, init: 0, refin: true, refout: true, xorout: 0 },
  'crc-ccitt': { width: 16, poly: 0x1021, init: 0xffff, refin: false, refout: false, xorout: 0 },
  'crc-32': { width: 32, poly: 0x04c11db7, init: 0xffffffff, refin: true, refout: true, xorout: 0xffffffff },
  'crc-dnp': { width: 16, poly: 0x3d65, init: 0, refin: true, refout: true, xorout: 0xffff },
} satisfies Record<ChecksumAlgorithm, unknown>;

const ChecksumSchema = v.strictObject({
  algorithm: v.picklist(Object.keys(MODELS)),
  byteOrder: v.optional(byteOrder),
});

/** Appends a checksum to each message written, and checks and removes it from each message read. */
export function checksum(
  algorithm: ChecksumAlgorithm,
  options: ChecksumOptions = {},
): MessageLayer<Buffer, Uint8Array | string> {
  const settings = check('checksum', ChecksumSchema, { algorithm, ...options });
  const model = MODELS[algorithm];
  const little = settings.byteOrder ? settings.byteOrder === 'little' : model.refout;
  const size = model.width / 8;
  const calculator = crc.createModel(model);

  function trailerOf(body: Buffer): Buffer {
    const trailer = Buffer.from(calculator.array(body));
    return little ? trailer.reverse() : trailer;
  }

  return {
    name: algorithm,
    input: 'messages',
    read(message) {
      const bytes = toBuffer(message);
      if (bytes.length < size) {
        throw new BusError(
          'BAD_CHECKSUM',
          `The peer sent ${bytes.length} bytes, too few to hold a ${algorithm}.`,
        );
      }
      const body = bytes.subarray(0, -size);
      const [found, expected] = [bytes.subarray(-size), trailerOf(body)];
      if (found.equals(expected)) return body;
      throw new BusError(
        'BAD_CHECKSUM',
        `A message from the peer ends in ${found.toString('hex')}, but its ${algorithm} is ${expected.toString('hex')}.`,
      );
    },
    write(value) {
      const body = toBuffer(value);
      return Buffer.concat([body, trailerOf(body)]);
    },
  };
}
