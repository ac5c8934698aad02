export { Cluster, type Wanted } from './cluster.js';
export { MemoryBroker, type MemoryBrokerOptions } from './memory/memory-broker.js';
export { MemoryGateway, type MemoryGatewayConfig } from './memory/memory-gateway.js';
export { GetCluster, LinkChanged, MessagesLost, NodeDown, type NodeInfo, NodeUp } from './messages.js';
export type { NatsGatewayConfig } from './nats/nats-config.js';
export { NatsGateway } from './nats/nats-gateway.js';
export { ClusterTokenService, type ClusterTokenServiceConfig } from './tokens/cluster-token-service.js';
