import { MAX_THREADS } from '../shared/thread-table.js';

/** A larger page would waste more when only one of its actors lives long. */
const PAGE_SIZE = 8;

/**
 * Actors of one thread by id, oldest first. Those that were made one after another share a page. With a plain `Map`
 * and `Set`, a quarter of the time that it takes to launch a million goes to cache misses in their tables.
 */
export class Directory<T extends { readonly id: number }> {
  size = 0;
  readonly #pages = new Map<number, (T | undefined)[]>();

  get(id: number): T | undefined {
    const actor = this.#pages.get(pageOf(id))?.[placeOf(id)];
    return actor?.id === id ? actor : undefined;
  }

  /** It must not be there already. */
  add(actor: T): void {
    let page = this.#pages.get(pageOf(actor.id));
    if (page === undefined) this.#pages.set(pageOf(actor.id), (page = new Array<T>(PAGE_SIZE)));
    page[placeOf(actor.id)] = actor;
    this.size++;
  }

  /** Says whether it was there. */
  delete({ id }: T): boolean {
    const page = this.#pages.get(pageOf(id));
    if (page?.[placeOf(id)] === undefined) return false;
    page[placeOf(id)] = undefined;
    if (page.every((actor) => actor === undefined)) this.#pages.delete(pageOf(id));
    this.size--;
    return true;
  }

  *[Symbol.iterator](): Generator<T> {
    for (const page of this.#pages.values()) for (const actor of page) if (actor !== undefined) yield actor;
  }
}

function pageOf(id: number): number {
  return Math.floor(id / (MAX_THREADS * PAGE_SIZE));
}

function placeOf(id: number): number {
  return Math.floor((id & (MAX_THREADS * PAGE_SIZE - 1)) / MAX_THREADS);
}
