/** Up to this size, copying by hand beats the view and the call that a bulk copy costs. */
const SHORT_COPY_BYTES = 512;

/** One 8-aligned stretch of memory, seen through each view that frames are read and written with. */
export class Bytes {
  readonly u8: Uint8Array;
  readonly i32: Int32Array;
  readonly f64: Float64Array;
  /** For copying. A double might lose the bits of a NaN. */
  readonly i64: BigInt64Array;
  /** For doubles that are only 4-aligned. */
  readonly view: DataView;
  /** For Node's native string conversions and copies. */
  readonly native: Buffer;

  constructor(buffer: ArrayBufferLike, byteOffset = 0, byteLength = buffer.byteLength - byteOffset) {
    this.u8 = new Uint8Array(buffer, byteOffset, byteLength);
    this.i32 = new Int32Array(buffer, byteOffset, byteLength >>> 2);
    this.f64 = new Float64Array(buffer, byteOffset, byteLength >>> 3);
    this.i64 = new BigInt64Array(buffer, byteOffset, byteLength >>> 3);
    this.view = new DataView(buffer, byteOffset, byteLength);
    this.native = Buffer.from(buffer, byteOffset, byteLength);
  }

  /** Copies in `size` bytes of `from`. Both offsets and the size are multiples of 8. */
  copy(to: number, from: Bytes, at: number, size: number): void {
    // `fill` is a plain memcpy, where `set` writes shared memory a word at a time.
    if (size > SHORT_COPY_BYTES) return void this.native.fill(from.u8.subarray(at, at + size), to, to + size);
    const source = from.i64;
    const target = this.i64;
    for (let s = at >> 3, t = to >> 3, end = (at + size) >> 3; s < end; s++, t++) target[t] = source[s]!;
  }
}
