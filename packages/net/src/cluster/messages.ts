import { type Address, message } from 'ringbus';

/** The name by which a system's gateway is reached. */
export const GATEWAY = 'ringbus.gateway';

/** A system in the cluster. */
export interface NodeInfo {
  /** Its gateway's `node`, or else its id. */
  node: string;
  /** Its system's UUID, which is new at each start. */
  id: string;
  identity?: string;
}

/** Broadcast when another node has started, or is heard again. By then its static modules' listeners are known. */
export const NodeUp = message<NodeInfo>('ringbus.cluster.NodeUp');

/** Broadcast when a node has stopped, has not been heard for its `nodeTimeout`, or has been replaced. */
export const NodeDown = message<NodeInfo & { reason: 'left' | 'silent' | 'restarted' }>(
  'ringbus.cluster.NodeDown',
);

/** Broadcast when the connection to the server is made or lost, and when the reason why it fails changes. */
export const LinkChanged = message<{ state: 'up'; server: string } | { state: 'down'; reason: string }>(
  'ringbus.cluster.LinkChanged',
);

/** Broadcast when messages for this node did not arrive (`gap`), or were dropped for want of room (`overloaded`). */
export const MessagesLost = message<{
  reason: 'gap' | 'overloaded';
  count: number;
  /** Where they came from, unless that was a plain NATS client. */
  node?: string;
  /** Not known for a gap among messages that were addressed to this node. */
  type?: string;
}>('ringbus.cluster.MessagesLost');

/** What a gateway has counted since it started. */
export interface Counts {
  sent: number;
  received: number;
  /** Those reported by `MessagesLost`. */
  lost: number;
  /** Packets that `import` or `admit` kept out. */
  refused: number;
  malformed: number;
  oversized: number;
  unknownVersion: number;
}

/** The cluster as this node sees it. */
export const ClusterStatus = message<
  NodeInfo & {
    cluster: string;
    link: 'up' | 'down';
    /** The other nodes, with their named modules that are up. */
    nodes: (NodeInfo & { modules: { name: string; address: Address }[] })[];
    counts: Counts;
  }
>('ringbus.cluster.Status');

/** Asks the gateway for the `ClusterStatus`. */
export const GetCluster = message('ringbus.cluster.GetCluster').repliesWith(ClusterStatus);

export const Found = message<NodeInfo & { address?: Address }>('ringbus.cluster.Found');

export const AwaitNode = message<{ node?: string; module?: string; listener?: string }>(
  'ringbus.cluster.AwaitNode',
).repliesWith(Found);
