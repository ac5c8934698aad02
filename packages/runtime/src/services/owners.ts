import { type Address, type Endpoint, ModuleDown } from '../index.js';

/** What each module holds in a service, by a key of the module's choosing. It is released when the module ends. */
export class Owners<Key, Held> {
  readonly #service: Endpoint;
  readonly #holdings = new Map<Address, Map<Key, Held>>();

  constructor(service: Endpoint, release: (held: Held[]) => void) {
    this.#service = service;
    service.on(ModuleDown, ({ address }) => {
      release(this.all(address));
      this.#holdings.delete(address);
    });
  }

  get(owner: Address, key: Key): Held | undefined {
    return this.#holdings.get(owner)?.get(key);
  }

  all(owner: Address): Held[] {
    return [...(this.#holdings.get(owner)?.values() ?? [])];
  }

  /** Whether an owner holds anything besides `key`. */
  holdsMoreThan(owner: Address, key: Key): boolean {
    const holdings = this.#holdings.get(owner);
    return holdings !== undefined && holdings.size > (holdings.has(key) ? 1 : 0);
  }

  set(owner: Address, key: Key, held: Held): void {
    let holdings = this.#holdings.get(owner);
    if (holdings === undefined) {
      // The watch stays when the owner holds nothing, since it will most likely be back.
      this.#holdings.set(owner, (holdings = new Map<Key, Held>()));
      this.#service.watch(owner);
    }
    holdings.set(key, held);
  }

  delete(owner: Address, key: Key): void {
    this.#holdings.get(owner)?.delete(key);
  }
}
