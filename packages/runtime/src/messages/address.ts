declare const brand: unique symbol;

/** One instance of a module. It compares with `===`, travels in payloads, and is never reused in any system. */
export type Address = string & { readonly [brand]: 'Address' };

const CACHE_LIMIT = 4096;
const SYSTEM_ID_LENGTH = 36;

/** The id of the system that an address belongs to, or `undefined` for a module's name. */
export function systemOf(addressOrName: string): string | undefined {
  return addressOrName.startsWith('@') ? addressOrName.slice(1, 1 + SYSTEM_ID_LENGTH) : undefined;
}

/** Converts between addresses, `@<system>/<id>`, and the numbers that stand for them within one system. */
export class AddressBook {
  readonly #prefix: string;
  readonly #addresses = new Map<number, Address>();

  constructor(systemId: string) {
    this.#prefix = `@${systemId}/`;
  }

  /** The cache gives back the same string, so that a `Map` keyed by sender need not hash it again. */
  addressOf(id: number): Address {
    let address = this.#addresses.get(id);
    if (address === undefined) {
      if (this.#addresses.size === CACHE_LIMIT) this.#addresses.clear();
      address = (this.#prefix + id.toString(36)) as Address;
      this.#addresses.set(id, address);
    }
    return address;
  }

  /** 0 for anything but an address in this system. */
  idOf(address: string): number {
    const id = address.startsWith(this.#prefix) ? parseInt(address.slice(this.#prefix.length), 36) : 0;
    return id > 0 && Number.isSafeInteger(id) ? id : 0;
  }
}
