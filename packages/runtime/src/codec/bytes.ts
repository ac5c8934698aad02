/** One 8-aligned stretch of memory, seen through each view that frames are read and written with. */
export class Bytes {
  readonly u8: Uint8Array;
  readonly i32: Int32Array;
  readonly f64: Float64Array;
  /** For doubles that are only 4-aligned. */
  readonly view: DataView;
  /** For Node's native string conversions and copies. */
  readonly native: Buffer;

  constructor(buffer: ArrayBufferLike, byteOffset = 0, byteLength = buffer.byteLength - byteOffset) {
    this.u8 = new Uint8Array(buffer, byteOffset, byteLength);
    this.i32 = new Int32Array(buffer, byteOffset, byteLength >>> 2);
    this.f64 = new Float64Array(buffer, byteOffset, byteLength >>> 3);
    this.view = new DataView(buffer, byteOffset, byteLength);
    this.native = Buffer.from(buffer, byteOffset, byteLength);
  }
}
