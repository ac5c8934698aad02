import type { Endpoint } from 'ringbus';
import { GetCluster, NodeDown } from 'ringbus/cluster';
import type { ClusterView, NodeView } from '../page/snapshot.js';

const DEPARTED_KEPT = 20;
const ANSWER_MS = 250;

/** The other nodes, as the gateway sees them, and the last ones that have gone. */
export class RemoteNodes {
  readonly #departed = new Map<string, NodeView>();
  #last: ClusterView | undefined;

  constructor(private readonly endpoint: Endpoint) {
    endpoint.on(NodeDown, ({ node, reason }) => this.#onDown(node, reason), { overflow: 'drop-oldest' });
  }

  /** A gateway that is busy or being restarted must not hold up the page, which then gets what it last said. */
  async view(gateway: string): Promise<ClusterView | undefined> {
    const status = await this.endpoint
      .request(GetCluster, undefined, { timeout: ANSWER_MS })
      .catch(() => undefined);
    if (status === undefined) return this.#last;
    const up = status.nodes.map(({ node, modules }) => ({
      name: node,
      state: 'up',
      modules: modules.map(({ name }) => name),
    }));
    for (const { name } of up) this.#departed.delete(name);
    const nodes = [...up, ...this.#departed.values()];
    return (this.#last = { node: status.node, gateway, isLinked: status.link === 'up', nodes });
  }

  #onDown(name: string, state: string): void {
    this.#departed.set(name, { name, state, modules: [] });
    if (this.#departed.size > DEPARTED_KEPT) this.#departed.delete(this.#departed.keys().next().value!);
  }
}
