export const NONE = -1;
const INITIAL_CAPACITY = 64;
const PAGE_BITS = 10;
const PAGE_MASK = 2 ** PAGE_BITS - 1;

/**
 * The entries of a timer queue, as columns. An entry is an index, not an object, so a million of them give
 * the garbage collector nothing to copy.
 */
export class Slots<T> {
  deadlines = new Float64Array(INITIAL_CAPACITY);
  /** Two words for each slot, in which a queue keeps the slot's place. */
  links = new Int32Array(2 * INITIAL_CAPACITY);
  /** In pages, because growing one long array costs more than everything else here. */
  readonly #items: (T | undefined)[][] = [];
  #used = 0;
  /** Free slots are chained through their first link. */
  #firstFree = NONE;

  take(deadline: number, item: T): number {
    let slot = this.#firstFree;
    if (slot !== NONE) this.#firstFree = this.links[2 * slot]!;
    else slot = this.#unusedSlot();
    this.deadlines[slot] = deadline;
    this.#items[slot >> PAGE_BITS]![slot & PAGE_MASK] = item;
    return slot;
  }

  /** Frees a slot and returns what it held. */
  free(slot: number): T {
    const page = this.#items[slot >> PAGE_BITS]!;
    const item = page[slot & PAGE_MASK] as T;
    page[slot & PAGE_MASK] = undefined;
    this.links[2 * slot] = this.#firstFree;
    this.#firstFree = slot;
    return item;
  }

  #unusedSlot(): number {
    const slot = this.#used++;
    if ((slot & PAGE_MASK) === 0) this.#items.push(new Array<T | undefined>(PAGE_MASK + 1).fill(undefined));
    if (slot === this.deadlines.length) {
      this.deadlines = enlarged(this.deadlines);
      this.links = enlarged(this.links);
    }
    return slot;
  }
}

/** A copy of a column with much more room. That means few copies, and costs no memory until it is written. */
export function enlarged<Column extends Int32Array | Float64Array>(column: Column): Column {
  const larger = new (column.constructor as new (length: number) => Column)(4 * column.length);
  larger.set(column);
  return larger;
}
