/** Up to this many objects, a scan is cheaper than giving each one a hash. */
const MAX_SCANNED = 64;

/** The objects of the payload that is being encoded, and where each was written. */
export class Visited {
  size = 0;
  readonly #objects = new Array<object | undefined>(MAX_SCANNED).fill(undefined);
  readonly #positions = new Int32Array(MAX_SCANNED);
  #all: Map<object | undefined, number> | undefined = undefined;

  /** Where `object` was first written, which is `at` if it is new. */
  visit(object: object, at: number): number {
    const { size } = this;
    const objects = this.#objects;
    if (size < MAX_SCANNED) {
      for (let i = 0; i < size; i++) if (objects[i] === object) return this.#positions[i]!;
      objects[size] = object;
      this.#positions[size] = at;
    } else {
      const all = (this.#all ??= new Map(objects.map((each, i) => [each, this.#positions[i]!])));
      const firstAt = all.get(object);
      if (firstAt !== undefined) return firstAt;
      all.set(object, at);
    }
    this.size = size + 1;
    return at;
  }

  clear(): void {
    for (let i = Math.min(this.size, MAX_SCANNED) - 1; i >= 0; i--) this.#objects[i] = undefined;
    this.#all = undefined;
    this.size = 0;
  }
}
