import { type Address, ModuleDown, type PayloadOf } from 'ringbus';
import { systemOf } from 'ringbus/extend';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import { type Body, isAddress } from '../wire/packet.js';

type OnDown = (down: Partial<PayloadOf<typeof ModuleDown>>) => void;

/** Addresses that nobody has are answered at once, so only a flood of them comes near this. */
const MAX_SERVED = 2 ** 18;

/** Watches in both directions. Between nodes there is one for each address, however many modules share it. */
export class Watches {
  /** Remote instances that are watched from here. */
  readonly #remote = new Map<Address, { peer: Peer; watchers: Set<OnDown> }>();
  /** Instances of this system that other nodes watch. */
  readonly #served = new Map<Address, { peers: Set<Peer>; stop: () => void }>();

  constructor(private readonly station: Station) {
    // It comes through the mailbox, behind the instance's last messages.
    station.module.on(ModuleDown, (down) => {
      for (const peer of this.#served.get(down.address)?.peers ?? [])
        station.tell(peer, { kind: 'down', ...down });
      this.#served.delete(down.address);
    });
  }

  /** Returns a function that stops watching. */
  begin(target: string, onDown: OnDown): () => void {
    let stop: (() => void) | undefined;
    let isWanted = true;
    this.station.backlog.add(
      0,
      () => void (isWanted && (stop = this.#begin(target, onDown))),
      () => onDown({}),
    );
    return () => {
      isWanted = false;
      stop?.();
    };
  }

  onDown(peer: Peer, { address, name, reason, error }: Body<'down'>): void {
    if (this.#remote.get(address)?.peer === peer)
      this.#fire(address, { name, reason, ...(error !== undefined && { error }) });
  }

  onWatch(peer: Peer, { address }: Body<'watch'>): void {
    const { module, id, counts } = this.station;
    if (systemOf(address) !== id || this.#served.size === MAX_SERVED) return void counts.refused++;
    const served = this.#served.get(address) ?? { peers: new Set<Peer>(), stop: module.watch(address) };
    served.peers.add(peer);
    this.#served.set(address, served);
  }

  onUnwatch(peer: Peer, { address }: Pick<Body<'unwatch'>, 'address'>): void {
    const served = this.#served.get(address);
    if (!served?.peers.delete(peer) || served.peers.size > 0) return;
    served.stop();
    this.#served.delete(address);
  }

  onPeerDown(peer: Peer): void {
    for (const address of this.#served.keys()) this.onUnwatch(peer, { address });
    for (const address of this.#watchedAt(peer)) {
      const module = peer.running.find((each) => each.address === address);
      this.#fire(address, { ...module, reason: 'node-down' });
    }
  }

  /** A watch that is already there stays as it is, and one whose instance has ended is answered again. */
  renew(peer: Peer): void {
    for (const address of this.#watchedAt(peer)) this.station.tell(peer, { kind: 'watch', address });
  }

  #begin(target: string, onDown: OnDown): (() => void) | undefined {
    const { station } = this;
    const peer = station.directory.homeOf(target);
    const address = systemOf(target) === undefined ? peer?.modules.get(target) : (target as Address);
    if (peer === undefined || !isAddress(address)) return void onDown({ reason: 'gone' });
    const watch = this.#remote.get(address) ?? { peer, watchers: new Set<OnDown>() };
    if (watch.watchers.add(onDown).size === 1) station.tell(peer, { kind: 'watch', address });
    this.#remote.set(address, watch);
    return () => {
      if (!watch.watchers.delete(onDown) || watch.watchers.size > 0) return;
      this.#remote.delete(address);
      station.tell(peer, { kind: 'unwatch', address });
    };
  }

  #watchedAt(peer: Peer): Address[] {
    return [...this.#remote].filter(([, watch]) => watch.peer === peer).map(([address]) => address);
  }

  #fire(address: Address, down: Parameters<OnDown>[0]): void {
    const { peer, watchers } = this.#remote.get(address)!;
    this.#remote.delete(address);
    for (const onDown of watchers) onDown({ address, ...down, node: peer.info.node });
    watchers.clear();
  }
}
