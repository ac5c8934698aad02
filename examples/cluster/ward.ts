import type { NatsGatewayConfig } from 'ringbus/cluster';
import { Measurement } from 'ringbus/phd';

/** By their devices' system ids. */
export const BEDS: Record<string, string> = { '0200000000000001': 'bed 1', '0200000000000002': 'bed 2' };

/** What both nodes agree on. Measurements are durable, so either may start first. */
export function gatewayFor([server = '127.0.0.1:4222']: string[]): NatsGatewayConfig {
  return { servers: [server], cluster: 'ward', durable: [Measurement.name] };
}
