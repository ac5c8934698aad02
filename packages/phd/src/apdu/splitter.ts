import { DecodeError } from '../mder/decode-error.js';
import { announcedSize, hasKnownTag, HEADER_SIZE, isOversized } from './apdu.js';

/**
 * Finds the APDUs in a byte stream, however it is cut into chunks.
 *
 * Of an APDU that is unknown or too large only the header comes out, at once, and its body is skipped. So
 * the layer above can answer it without waiting for, or holding, bytes that it would refuse. The frame layer
 * of `ringbus/net` would end the connection instead, and the device would never get its abort.
 */
export class ApduSplitter {
  readonly #header = new Uint8Array(HEADER_SIZE);
  /** The header until that is complete, then the whole APDU. */
  #target = this.#header;
  #filled = 0;
  #toSkip = 0;

  /** The error in a stream that ends here, if this is inside an APDU. */
  end(): DecodeError | undefined {
    return this.#filled > 0
      ? new DecodeError('the connection ended inside an APDU,', this.#filled)
      : undefined;
  }

  push(chunk: Uint8Array): Uint8Array[] {
    const apdus: Uint8Array[] = [];
    for (let at = 0; at < chunk.length;) {
      const skipped = Math.min(this.#toSkip, chunk.length - at);
      this.#toSkip -= skipped;
      at += skipped;

      const part = chunk.subarray(at, at + this.#target.length - this.#filled);
      this.#target.set(part, this.#filled);
      this.#filled += part.length;
      at += part.length;

      if (this.#target === this.#header && this.#filled === HEADER_SIZE) this.#beginBody();
      if (this.#filled === this.#target.length) {
        apdus.push(this.#target);
        this.#target = this.#header;
        this.#filled = 0;
      }
    }
    return apdus;
  }

  #beginBody(): void {
    const size = announcedSize(this.#header);
    const kept = hasKnownTag(this.#header) && !isOversized(this.#header) ? size : HEADER_SIZE;
    this.#toSkip = size - kept;
    this.#target = new Uint8Array(kept);
    this.#target.set(this.#header);
  }
}
