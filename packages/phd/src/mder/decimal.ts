import { type Codec, convert, u16, u32 } from './codec.js';

/** Why a device gave no number. Glucose meters send their "HI" and "LO" as the infinities. */
export type AbsentReason =
  'not-a-number' | 'not-at-this-resolution' | 'positive-infinity' | 'negative-infinity' | 'reserved';

/** A number as a device sent it: either `value` and `precision`, or `absent`. */
export interface Decimal {
  /** Always finite, and prints as the device's decimal: 36.6, never 36.600000000000001. */
  value?: number;
  /** Digits after the decimal point: 2 for 2.00, and -1 for a value given in tens. */
  precision?: number;
  /** Set in place of `value` when the device sent one of the special values. */
  absent?: AbsentReason;
}

/** In the order of their mantissas, which straddle the point where the sign flips. */
const SPECIALS: readonly AbsentReason[] = [
  'positive-infinity',
  'not-a-number',
  'not-at-this-resolution',
  'reserved',
  'negative-infinity',
];

/** Doubles hold these exactly, so one multiplication or division by them rounds correctly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function decimalOf(mantissa: number, exponent: number): Decimal {
  const power = POWERS_OF_TEN[Math.abs(exponent)];
  const precision = 0 - exponent;
  if (power === undefined) return { value: Number(`${mantissa}e${exponent}`), precision };
  return { value: exponent < 0 ? mantissa / power : mantissa * power, precision };
}

function mantissaOf(value: number, precision: number): number {
  return Math.round(value * 10 ** precision);
}

/** Writes a value with the digits that the device gave it: `2.00`. */
export function formatDecimal(value: number, precision: number): string {
  // toFixed would show the binary fraction behind very fine values, and refuses the finest.
  if (precision > 15) return `${mantissaOf(value, precision)}e${-precision}`;
  return precision > 0 ? value.toFixed(precision) : String(value);
}

/** The two medical float formats differ only in the width of their fields. */
class FloatFormat {
  constructor(
    readonly name: string,
    readonly exponentBits: number,
    readonly mantissaBits: number,
  ) {}

  get #firstSpecial(): number {
    return (1 << (this.mantissaBits - 1)) - 2;
  }

  /** `shift` moves the decimal point, to change the unit without rounding. */
  fromBits(bits: number, shift = 0): Decimal {
    const { exponentBits, mantissaBits } = this;
    const special = bits - this.#firstSpecial;
    if (special >= 0 && special < SPECIALS.length) return { absent: SPECIALS[special] };
    const mantissa = (bits << (32 - mantissaBits)) >> (32 - mantissaBits);
    const exponent = (bits << (32 - mantissaBits - exponentBits)) >> (32 - exponentBits);
    return decimalOf(mantissa, exponent + shift);
  }

  toBits({ value, precision = 0, absent = 'not-a-number' }: Decimal): number {
    if (value === undefined) return this.#firstSpecial + SPECIALS.indexOf(absent);
    const mantissa = mantissaOf(value, precision);
    const exponents = 2 ** this.exponentBits;
    const mantissas = 2 ** this.mantissaBits;
    // Some stacks take the special mantissas as special under any exponent, so they are never written.
    const fits = Math.abs(mantissa) < this.#firstSpecial;
    if (!fits || precision > exponents / 2 || precision <= -exponents / 2) {
      throw new RangeError(`${value} with ${precision} decimals does not fit ${this.name}`);
    }
    return (-precision & (exponents - 1)) * mantissas + (mantissa & (mantissas - 1));
  }

  codec(word: Codec<number>): Codec<Decimal> {
    return convert(
      word,
      (bits) => this.fromBits(bits),
      (decimal) => this.toBits(decimal),
    );
  }
}

export const SFLOAT = new FloatFormat('a 16-bit SFLOAT', 4, 12);
export const FLOAT = new FloatFormat('a 32-bit FLOAT', 8, 24);
export const sfloat: Codec<Decimal> = SFLOAT.codec(u16);
export const float: Codec<Decimal> = FLOAT.codec(u32);
