import { Module, ModuleUp } from 'ringbus';
import type { Settings } from './config.js';
import type { Dial } from './link/connection.js';
import { AwaitNode, GATEWAY, GetCluster } from './messages.js';
import { Station } from './station.js';
import { serveLeases } from './tokens/leases.js';

/** Joins its system to a cluster. A subclass says how to reach the broker. */
export abstract class Gateway<Config extends Settings> extends Module<Config> {
  static readonly service = GATEWAY;

  #station!: Station;

  /** @internal */
  protected abstract prepare(): Dial | Promise<Dial>;

  override async onInit(): Promise<void> {
    const station = (this.#station = new Station(this, this.config));
    this.serve(GetCluster, () => station.status());
    this.on(AwaitNode, (wanted, received) => station.waiters.add(wanted, received));
    this.on(ModuleUp, ({ node }) => node ?? station.presence.refreshSoon());
    serveLeases(station);
    station.start(await this.prepare());
  }

  /** So that after `start()` the nodes that were already there are known, if the server could be reached. */
  override onSystemReady(): Promise<void> {
    return this.#station.becomeReady();
  }

  override onGoingDown(): void {
    this.#station.goDown();
  }

  override onDestroy(): Promise<void> {
    return this.#station.close();
  }
}
