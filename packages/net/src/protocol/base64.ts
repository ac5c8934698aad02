import { BusError } from 'ringbus';
import { toBuffer } from './byte-queue.js';
import type { MessageLayer } from './layer.js';

/** Bytes, carried as base64 in each message of the layer beneath. Padding is written, and optional when read. */
export function base64(): MessageLayer<Buffer, Uint8Array | string> {
  return {
    name: 'base64',
    input: 'messages',
    read(message) {
      const text = typeof message === 'string' ? message : toBuffer(message).toString('latin1');
      const bytes = Buffer.from(text, 'base64');
      // Node skips whatever it cannot decode, so only encoding again shows that nothing was skipped.
      const expected = bytes.toString('base64');
      if (text === expected || text === expected.replace(/==?$/, '')) return bytes;
      throw new BusError(
        'BAD_FRAME',
        `The peer sent text that is not base64: ${JSON.stringify(text.slice(0, 60))}.`,
      );
    },
    write: (value) => toBuffer(value).toString('base64'),
  };
}
