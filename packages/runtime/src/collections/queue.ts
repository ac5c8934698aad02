const SHRINK_ABOVE = 4096;

/** A first-in, first-out queue on a circular buffer, because `Array#shift` is linear on large arrays. */
export class Queue<T> {
  length = 0;
  #items = new Array<T | undefined>(2);
  #first = 0;

  push(item: T): void {
    if (this.length === this.#items.length) this.#grow();
    this.#items[(this.#first + this.length++) & (this.#items.length - 1)] = item;
  }

  /** The queue must not be empty. */
  shift(): T {
    const items = this.#items;
    const item = items[this.#first]!;
    items[this.#first] = undefined;
    this.#first = (this.#first + 1) & (items.length - 1);
    if (--this.length === 0 && items.length > SHRINK_ABOVE) {
      this.#items = new Array<T | undefined>(2);
      this.#first = 0;
    }
    return item;
  }

  at(index: number): T {
    return this.#items[(this.#first + index) & (this.#items.length - 1)]!;
  }

  /** Moves an item to the front, in time proportional to its index. */
  promote(index: number): void {
    const item = this.at(index);
    for (let i = index; i > 0; i--)
      this.#items[(this.#first + i) & (this.#items.length - 1)] = this.at(i - 1);
    this.#items[this.#first] = item;
  }

  findIndex(test: (item: T) => boolean): number {
    for (let i = 0; i < this.length; i++) if (test(this.at(i))) return i;
    return -1;
  }

  #grow(): void {
    const items = new Array<T | undefined>(2 * this.length);
    for (let i = 0; i < this.length; i++) items[i] = this.at(i);
    this.#items = items;
    this.#first = 0;
  }
}
