/** Builds big-endian bytes. A number that does not fit its field is an error, never wrapped. */
export class Writer {
  readonly #bytes: number[] = [];

  uint(value: number, size: number): void {
    if (!Number.isInteger(value) || value < 0 || value >= 256 ** size) {
      throw new RangeError(`${value} does not fit an unsigned field of ${size} bytes`);
    }
    for (let place = size - 1; place >= 0; place--) this.#bytes.push(Math.floor(value / 256 ** place) % 256);
  }

  raw(bytes: Uint8Array): void {
    for (const byte of bytes) this.#bytes.push(byte);
  }

  /** Writes a length field, then whatever `body` writes. */
  sized(body: () => void): void {
    const start = this.#bytes.push(0, 0);
    body();
    const length = this.#bytes.length - start;
    if (length > 0xffff) throw new RangeError(`${length} bytes do not fit an MDER length field`);
    this.#bytes[start - 2] = length >> 8;
    this.#bytes[start - 1] = length & 0xff;
  }

  finish(): Uint8Array {
    return new Uint8Array(this.#bytes);
  }
}
