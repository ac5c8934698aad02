// Layout, in 32-bit words:
//
//   header   ids taken, code units taken
//   buckets  an open-addressed hash table of ids; 0 is empty
//   spans    for each id, where its text starts and how long it is
//   units    the texts, as UTF-16 code units
//
// Any thread may add a symbol. It takes an id and room for the text, fills both in, and only then
// publishes the id by swapping it into an empty bucket. Nothing changes after that. A thread that loses
// the swap to the same text, or is terminated before it, wastes an id and holds up nobody.

const IDS_TAKEN = 0;
const UNITS_TAKEN = 1;
const HEADER_WORDS = 2;

/** More buckets than symbols, so that every probe ends at an empty one. */
function bucketsFor(maxSymbols: number): number {
  return 2 ** Math.ceil(Math.log2(2 * maxSymbols + 1));
}

/** Gives strings small numbers that are the same in every thread. Append-only and lock-free. */
export class SymbolTable {
  readonly #header: Int32Array;
  readonly #buckets: Int32Array;
  readonly #spans: Int32Array;
  readonly #units: Uint16Array;
  readonly #known = new Map<string, number>();

  /** The size of a table. A text takes two of `textBytes` for each code unit. */
  static bytesFor(maxSymbols: number, textBytes: number): number {
    return 4 * (HEADER_WORDS + bucketsFor(maxSymbols) + 2 * (maxSymbols + 1)) + textBytes;
  }

  /** Zeroed memory is an empty table. Every thread must give the same `maxSymbols`. */
  constructor(
    { buffer, byteOffset, length }: Uint8Array,
    private readonly maxSymbols: number,
  ) {
    const end = ({ byteOffset: start, byteLength }: Int32Array): number => start + byteLength;
    this.#header = new Int32Array(buffer, byteOffset, HEADER_WORDS);
    this.#buckets = new Int32Array(buffer, end(this.#header), bucketsFor(maxSymbols));
    this.#spans = new Int32Array(buffer, end(this.#buckets), 2 * (maxSymbols + 1));
    this.#units = new Uint16Array(buffer, end(this.#spans), (byteOffset + length - end(this.#spans)) >> 1);
  }

  /** The highest id so far. */
  get size(): number {
    return Atomics.load(this.#header, IDS_TAKEN);
  }

  /** The id of `text`, from 1 up, which is added if it is new; 0 when there is no room for it. */
  intern(text: string): number {
    const found = this.find(text);
    if (found !== 0) return found;
    const id = this.#store(text);
    if (id !== 0) {
      // A failed swap means that the bucket has just been filled, perhaps with this very text.
      while (Atomics.compareExchange(this.#buckets, this.#bucketOf(text), 0, id) !== 0) {
        if (this.find(text) !== 0) break;
      }
    }
    return this.find(text);
  }

  /** The id of `text`, or 0 if it is absent. */
  find(text: string): number {
    const known = this.#known.get(text);
    if (known !== undefined) return known;
    const id = Atomics.load(this.#buckets, this.#bucketOf(text));
    // The bucket may have been empty when it was chosen, and hold another text by now.
    if (id === 0 || !this.#spells(id, text)) return 0;
    this.#known.set(text, id);
    return id;
  }

  /** The text of `id`, or '' for an id that has not been given out. */
  text(id: number): string {
    if (!(id >= 1 && id <= this.size)) return '';
    const start = this.#units.byteOffset + 2 * this.#spans[2 * id]!;
    const text = Buffer.from(this.#units.buffer, start, 2 * this.#spans[2 * id + 1]!).toString('utf16le');
    return this.find(text) === id ? text : '';
  }

  /** The bucket that holds `text`, or the empty one where it belongs. */
  #bucketOf(text: string): number {
    const mask = this.#buckets.length - 1;
    let hash = 0x811c9dc5; // FNV-1a
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    for (let bucket = (hash ^ (hash >>> 16)) & mask; ; bucket = (bucket + 1) & mask) {
      const id = Atomics.load(this.#buckets, bucket);
      if (id === 0 || this.#spells(id, text)) return bucket;
    }
  }

  #spells(id: number, text: string): boolean {
    if (this.#spans[2 * id + 1] !== text.length) return false;
    const start = this.#spans[2 * id]!;
    for (let i = 0; i < text.length; i++) if (this.#units[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** Writes `text` under a new, unpublished id; 0 when full. */
  #store(text: string): number {
    const start = this.#take(UNITS_TAKEN, text.length, this.#units.length);
    if (start < 0) return 0;
    const id = this.#take(IDS_TAKEN, 1, this.maxSymbols) + 1;
    if (id === 0) return 0;
    for (let i = 0; i < text.length; i++) this.#units[start + i] = text.charCodeAt(i);
    this.#spans[2 * id] = start;
    this.#spans[2 * id + 1] = text.length;
    return id;
  }

  /** Advances a counter and returns its old value, or -1 if that would pass `limit`. */
  #take(counter: number, amount: number, limit: number): number {
    for (;;) {
      const taken = Atomics.load(this.#header, counter);
      if (taken + amount > limit) return -1;
      if (Atomics.compareExchange(this.#header, counter, taken, taken + amount) === taken) return taken;
    }
  }
}
