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
  const jetStream = jetstream(client, { timeout: REQUEST_TIMEOUT_MS });
  const buckets = new Kvm(jetStream);
  // A direct read may be answered by a replica that is behind.
  const bucket = await buckets.create(`ringbus-${cluster}-tokens`, {
    ttl: duration,
    replicas,
    allow_direct: false,
  });
  const { ttl, streamInfo } = await bucket.status();
  if (!(ttl > 0)) throw new Error(`The bucket ringbus-${cluster}-tokens must have a time to live`);
  const keyOf = (token: string): string => Buffer.from(token).toString('base64url');
  const unlessConflict = (error: unknown): undefined => {
    if (hasCode(error, ...CONFLICTS)) return undefined;
    onFailure();
    throw error;
  };
  const { streams } = await jetStream.jetstreamManager(false);
  return {
    duration: ttl,
    write: (token, value, previousSeq) =>
      bucket.put(keyOf(token), value, { previousSeq }).catch(unlessConflict),
    // The bucket's own delete leaves a marker, and a replicated 2.9 server lets several writers replace one at once
    // (https://github.com/nats-io/nats-server/issues/4320). It does let only one create a key that has no entry at all.
    async remove(_, revision) {
      await streams.deleteMessage(streamInfo.config.name, revision, false);
    },
    async read(token) {
      const entry = await bucket.get(keyOf(token));
      return entry?.operation === 'PUT' ? { value: entry.string(), revision: entry.revision } : undefined;
    },
  };
}
