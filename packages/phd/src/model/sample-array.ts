import type { Attributes, Scale } from '../apdu/attributes.js';
import { TICKS_PER_MILLISECOND } from '../apdu/codes.js';
import { DecodeError } from '../mder/decode-error.js';
import { bytesOf, type Span } from '../mder/reader.js';
import type { Measurement } from './measurement.js';

/** In place of a count of significant bits. */
const SIGNED = 255;

export function setSamples(into: Measurement, object: Attributes, data: Span): void {
  const { sampleBits = 0, significantBits, count = 0 } = object.sampleSpec ?? {};
  if (![8, 16, 32].includes(sampleBits)) {
    throw new DecodeError('a sample array does not specify samples of 8, 16 or 32 bits', data.start);
  }
  const spare = 32 - sampleBits;
  const integer = (raw: number): number => (significantBits === SIGNED ? (raw << spare) >> spare : raw);
  const scale = scaler(object.scale8 ?? object.scale16 ?? object.scale32, integer);
  if (!scale) throw new DecodeError('a sample array has a scale with no range', data.start);

  const bytes = bytesOf(data);
  const size = sampleBits / 8;
  const present = Math.floor(bytes.length / size);
  // An odd number of 8-bit samples is padded with a byte that is no sample.
  const length = size === 1 && count % 2 === 1 && present === count + 1 ? count : present;
  into.kind = 'samples';
  into.samples = Array.from({ length }, (_, index) => scale(integer(bytes.readUIntBE(index * size, size))));
  if (object.samplePeriod !== undefined) into.samplePeriod = object.samplePeriod / TICKS_PER_MILLISECOND;
}

type Conversion = (sample: number) => number;

function scaler(scale: Scale | undefined, integer: Conversion): Conversion | undefined {
  if (!scale) return (sample) => sample;
  const [low, high] = [scale.low.value, scale.high.value];
  const [from, to] = [integer(scale.scaledLow), integer(scale.scaledHigh)];
  if (low === undefined || high === undefined || from === to) return undefined;
  // Rounding relative to the range drops the noise of binary arithmetic, around zero too.
  const magnitude = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  const decimals = Math.min(Math.max(13 - magnitude, 0), 100);
  return (sample) => Number((low + ((sample - from) * (high - low)) / (to - from)).toFixed(decimals)) + 0;
}
