import { ModuleDown, type Address, type Endpoint } from 'ringbus';

/** Closes something whose owner has ended. `crash` says what the owner died of, unless it ended in good order. */
type Release = (crash: string | undefined) => void;

/** Watches each module for as long as it owns something, and releases that when it ends. */
export class Owners {
  readonly #owners = new Map<Address, { releases: Set<Release>; unwatch: () => void }>();

  constructor(private readonly service: Endpoint) {
    service.on(ModuleDown, ({ address, name, reason, error }) => {
      const releases = this.#owners.get(address)?.releases ?? [];
      const crashed = reason === 'crashed' || reason === 'thread-died';
      this.#owners.delete(address);
      for (const release of releases) release(crashed ? `${name} crashed: ${error ?? reason}` : undefined);
    });
  }

  /** Returns a function that says the thing is gone. */
  add(address: Address, release: Release): () => void {
    const owner = this.#owners.get(address) ?? { releases: new Set(), unwatch: this.service.watch(address) };
    this.#owners.set(address, owner);
    owner.releases.add(release);
    return () => {
      if (!owner.releases.delete(release) || owner.releases.size > 0) return;
      owner.unwatch();
      this.#owners.delete(address);
    };
  }
}
