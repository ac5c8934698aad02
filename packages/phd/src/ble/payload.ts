import { type Decimal, FLOAT, SFLOAT } from '../mder/decimal.js';
import { Reader, spanOf } from '../mder/reader.js';
import { isCalendarTime } from '../mder/time.js';

/** The value of a measurement characteristic: flags, then little-endian fields that the flags select. */
export class Payload {
  readonly #reader: Reader;
  readonly #flags: number;

  constructor(bytes: Uint8Array) {
    this.#reader = new Reader(spanOf(bytes));
    this.#flags = this.#reader.u8();
  }

  get left(): number {
    return this.#reader.left;
  }

  /** Bit 0 is the least significant, unlike in MDER. */
  flag(bit: number): boolean {
    return ((this.#flags >> bit) & 1) === 1;
  }

  uint(size: number): number {
    const { bytes } = this.#reader;
    const start = this.#reader.skip(size);
    return bytes.subarray(start, start + size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  /** A number that is present when its flag is set. */
  uintIf(bit: number, size: number): number | undefined {
    return this.flag(bit) ? this.uint(size) : undefined;
  }

  sfloat(shift?: number): Decimal {
    return SFLOAT.fromBits(this.uint(2), shift);
  }

  float(): Decimal {
    return FLOAT.fromBits(this.uint(4));
  }

  /** A time with no zone, or nothing if a part of its date is unknown or impossible. */
  time(): string | undefined {
    const parts = [
      this.uint(2),
      this.uint(1),
      this.uint(1),
      this.uint(1),
      this.uint(1),
      this.uint(1),
    ] as const;
    if (!isCalendarTime(...parts)) return undefined;
    const [year, month, day, ...clock] = parts.map((part, index) =>
      String(part).padStart(index ? 2 : 4, '0'),
    );
    return `${year}-${month}-${day}T${clock.join(':')}`;
  }

  timeIf(bit: number): string | undefined {
    return this.flag(bit) ? this.time() : undefined;
  }
}
