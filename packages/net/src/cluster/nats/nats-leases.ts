import { jetstream, JetStreamApiCodes } from '@nats-io/jetstream';
import { Kvm } from '@nats-io/kv';
import type { NatsConnection } from '@nats-io/transport-node';
import type { Leases } from '../link/connection.js';
import { hasCode, REQUEST_TIMEOUT_MS } from './nats-archive.js';
import type { NatsSettings } from './nats-config.js';

const CONFLICTS = [
  JetStreamApiCodes.StreamWrongLastSequence,
  JetStreamApiCodes.StreamWrongLastSequenceUnknown,
];

/** The cluster's key-value bucket, whose keys the server removes when they are older than a lease. */
export async function openLeases(
  client: NatsConnection,
  { cluster, replicas }: NatsSettings,
  duration: number,
  onFailure: () => void,
): Promise<Leases> {
  const buckets = new Kvm(jetstream(client, { timeout: REQUEST_TIMEOUT_MS }));
  // A direct read may be answered by a replica that is behind.
  const bucket = await buckets.create(`ringbus-${cluster}-tokens`, {
    ttl: duration,
    replicas,
    allow_direct: false,
  });
  const { ttl } = await bucket.status();
  if (!(ttl > 0)) throw new Error(`The bucket ringbus-${cluster}-tokens must have a time to live`);
  const keyOf = (token: string): string => Buffer.from(token).toString('base64url');
  const unlessConflict = (error: unknown): undefined => {
    if (hasCode(error, ...CONFLICTS)) return undefined;
    onFailure();
    throw error;
  };
  return {
    duration: ttl,
    write(token, value, revision) {
      const key = keyOf(token);
      return (revision === 0 ? bucket.create(key, value) : bucket.update(key, value, revision)).catch(
        unlessConflict,
      );
    },
    remove: (token, revision) => bucket.delete(keyOf(token), { previousSeq: revision }).catch(unlessConflict),
    async read(token) {
      const entry = await bucket.get(keyOf(token));
      return entry?.operation === 'PUT' ? { value: entry.string(), revision: entry.revision } : undefined;
    },
  };
}
