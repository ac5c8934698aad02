import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Gateway } from '../gateway.js';
import type { Dial } from '../link/connection.js';
import { natsConfig, type NatsGatewayConfig, type NatsSettings } from './nats-config.js';

/**
 * Joins its system to the others on a NATS server. Launch it static, in a group of its own, so that no other
 * module can hold up its heartbeats. A server that cannot be reached does not fail the start: it is retried for ever.
 */
export class NatsGateway extends Gateway<NatsSettings> {
  static readonly config: StandardSchemaV1<NatsGatewayConfig, NatsSettings> = natsConfig as StandardSchemaV1<
    NatsGatewayConfig,
    NatsSettings
  >;

  /** @internal */
  protected override async prepare(): Promise<Dial> {
    const { prepareDial } = await import('./nats-connection.js');
    return prepareDial(this.config, this.log);
  }
}
