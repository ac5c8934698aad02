import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import {
  consistent,
  type GatewayConfig,
  gatewayEntries,
  type Settings,
  shortText,
  timeoutOf,
} from '../config.js';
import { Gateway } from '../gateway.js';
import type { Dial } from '../link/connection.js';
import { MemoryBroker } from './memory-broker.js';

export interface MemoryGatewayConfig extends GatewayConfig {
  broker: MemoryBroker;
  /** What the broker's `partition` and `disconnect` call it. */
  node: string;
}

type MemorySettings = Settings & { broker: MemoryBroker; node: string };

/** `NatsGateway` for a simulation: the same protocol, over a {@link MemoryBroker} and on the system's clock. */
export class MemoryGateway extends Gateway<MemorySettings> {
  /** The broker is an object, which no other thread could share. */
  static readonly thread = 'main';
  static readonly config = v.pipe(
    v.strictObject({ ...gatewayEntries, node: shortText, broker: v.instance(MemoryBroker) }),
    consistent(),
  ) as StandardSchemaV1<MemoryGatewayConfig, MemorySettings>;

  /** @internal */
  protected override prepare(): Dial {
    const { broker, node, cluster } = this.config;
    return () => broker.connect({ node, cluster, clock: this.clock, ackWait: timeoutOf(this.config) });
  }
}
