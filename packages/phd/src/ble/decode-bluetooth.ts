import { hex16 } from '../mder/decode-error.js';
import type { Measurement } from '../model/measurement.js';
import { withoutBlanks } from '../model/without-blanks.js';
import { CHARACTERISTICS } from './characteristics.js';
import { Payload } from './payload.js';

const UUID = /^(?:(?:0x)?([\da-f]{4})|0000([\da-f]{4})-?0000-?1000-?8000-?00805f9b34fb)$/i;

/**
 * Decodes the value of a Bluetooth LE measurement characteristic: glucose (2A18), temperature (2A1C), blood
 * pressure (2A35), heart rate (2A37), pulse oximetry (2A5E, 2A5F) or weight (2A9D).
 *
 * @param characteristic Its UUID, as a number or in the short or long text form.
 * @param value The bytes, as the radio library gives them.
 * @param source Copied to each measurement. The bytes say neither who sent them nor when they came.
 * @throws DecodeError when a field that the flags announce is missing.
 * @throws RangeError for any other characteristic.
 */
export function decodeBluetooth(
  characteristic: number | string,
  value: ArrayBufferView | ArrayBuffer,
  source: { systemId?: string; receivedAt?: number } = {},
): Measurement[] {
  const decoder = CHARACTERISTICS.get(shortUuid(characteristic));
  if (!decoder) {
    const given = typeof characteristic === 'number' ? hex16(characteristic) : characteristic;
    const known = [...CHARACTERISTICS.keys()].map(hex16).join(', ');
    throw new RangeError(`There is no decoder for characteristic ${given}. There are decoders for ${known}`);
  }
  const { readings, details = {}, ...common } = decoder(new Payload(bytesIn(value)));
  const bluetooth = withoutBlanks(details);
  return readings.map((reading) => ({
    systemId: source.systemId ?? '',
    kind: reading.components ? 'compound' : 'numeric',
    ...reading,
    ...withoutBlanks({ ...common, receivedAt: source.receivedAt }),
    ...(Object.keys(bluetooth).length > 0 && { bluetooth }),
  }));
}

function shortUuid(characteristic: number | string): number {
  if (typeof characteristic === 'number') return characteristic;
  const [, short, long] = UUID.exec(characteristic) ?? [];
  return parseInt(short ?? long ?? '', 16);
}

function bytesIn(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  throw new TypeError('The value of a characteristic must be bytes: a Buffer, a DataView or an ArrayBuffer');
}
