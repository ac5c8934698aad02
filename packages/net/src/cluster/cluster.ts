import {
  type Address,
  BusError,
  type Endpoint,
  type InputOf,
  type MessageType,
  parseDuration,
  type PayloadOf,
  type RequestType,
  type WaitOptions,
} from 'ringbus';
import { AwaitNode, type ClusterStatus, GATEWAY, GetCluster, type NodeInfo } from './messages.js';

/** Another node, which must meet every condition that is given. */
export interface Wanted {
  /** It has this name, and has started. */
  node?: string;
  /** A module of this name is up there. */
  module?: string;
  /** It imports this type, and listens for it. */
  listener?: MessageType;
}

/** Asks this system's gateway about the other nodes. */
export class Cluster {
  readonly #endpoint: Endpoint;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  /**
   * Resolves as soon as there is such a node, with the module's `address` if one was named.
   * @throws BusError `TIMEOUT` after 30 s, unless `timeout` says otherwise.
   */
  async waitFor(
    conditions: Wanted,
    { timeout = '30s', signal }: WaitOptions = {},
  ): Promise<NodeInfo & { address?: Address }> {
    const { node, module, listener } = conditions;
    // Either mistake would leave no condition, and so any node would do.
    if (typeof conditions !== 'object' || (listener !== undefined && typeof listener.name !== 'string')) {
      const text = 'waitFor takes { node, module, listener }, where listener is a type made by message()';
      throw new BusError('BAD_PAYLOAD', text);
    }
    const wanted = { node, module, listener: listener?.name };
    try {
      return await askGateway(this.#endpoint, AwaitNode, wanted, { timeout, signal });
    } catch (error) {
      if (!(error instanceof BusError && error.code === 'TIMEOUT')) throw error;
      const text =
        `No other node matched ${JSON.stringify(wanted)} in ${parseDuration(timeout)} ms. ` +
        'Check that it runs, that both links are up, and its `cluster` and `import`';
      throw new BusError('TIMEOUT', text);
    }
  }

  /** The link, the other nodes and the counts. */
  status(): Promise<PayloadOf<typeof ClusterStatus>> {
    return askGateway(this.#endpoint, GetCluster, undefined);
  }
}

export async function askGateway<T extends RequestType>(
  endpoint: Endpoint,
  type: T,
  payload: InputOf<T>,
  options?: WaitOptions,
): Promise<PayloadOf<T['reply']>> {
  try {
    return await endpoint.request(type, payload, { ...options, to: GATEWAY });
  } catch (error) {
    if (!(error instanceof BusError && error.code === 'NO_RECEIVER')) throw error;
    const advice = "add launch.static(NatsGateway, { config }), from 'ringbus/cluster', to the manifest";
    throw new BusError('NO_RECEIVER', `${type.name} needs a gateway: ${advice}`, { cause: error });
  }
}
