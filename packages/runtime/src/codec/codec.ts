import type { SymbolTable } from '../shared/symbol-table.js';
import type { Bytes } from './bytes.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import type { Hint } from './shapes.js';

export { Hint } from './shapes.js';

/**
 * Copies payloads to and from memory, as `structuredClone` would copy them. It learns the shapes of objects
 * that recur and generates code for them. A payload depends on nothing but the shared table of shapes, so
 * any thread can decode any payload, in any order. Not re-entrant.
 *
 * Written by hand because `v8.serialize` and MessagePack each cost many times the rest of a delivery.
 */
export class Codec {
  readonly #encoder: Encoder;
  readonly #decoder: Decoder;

  constructor(shapes: SymbolTable) {
    this.#encoder = new Encoder(shapes);
    this.#decoder = new Decoder(shapes);
  }

  /** The scratch that `encode` writes to. It is replaced when it grows, keeping the bytes before `at`. */
  get out(): Bytes {
    return this.#encoder.out;
  }

  /**
   * Writes `value` into `out` from the 8-aligned offset `at`, and returns the 8-aligned end.
   *
   * @param hint One for each message type, kept from call to call.
   * @throws BusError `BAD_PAYLOAD` or `TOO_LARGE`, with the path of the field; or what a getter throws.
   */
  encode(value: unknown, at: number, hint: Hint): number {
    return ((this.#encoder.payload(value, at >> 2, hint) + 1) & ~1) << 2;
  }

  /** Reads the payload at the 8-aligned offset `at`. The result shares no memory with `from`. */
  decode(from: Bytes, at: number): unknown {
    return this.#decoder.payload(from, at >> 2);
  }

  /** Gives back a scratch that grew large, with whatever it holds. */
  trim(): void {
    this.#encoder.trim();
  }
}
