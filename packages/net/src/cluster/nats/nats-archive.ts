import { createHash } from 'node:crypto';
import {
  AckPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  jetstreamManager,
  type JsMsg,
  StorageType,
} from '@nats-io/jetstream';
import { nanos, type NatsConnection } from '@nats-io/transport-node';
import { timeoutOf } from '../config.js';
import type { Archive, Entry } from '../link/connection.js';
import { Subjects } from '../wire/subjects.js';
import type { NatsSettings } from './nats-config.js';

export const REQUEST_TIMEOUT_MS = 2000;
/** What a consumer may have unacknowledged, which bounds a receiver's memory. */
const MAX_UNACKNOWLEDGED = 256;
/** Short, because a lost request for messages is noticed only by its silence. */
const PULL = { max_messages: 64, expires: 2000, idle_heartbeat: 500, abort_on_missing_resource: true };

/** The cluster's JetStream stream. One that exists is left as it is, so that an operator can tune it. */
export async function openArchive(
  client: NatsConnection,
  settings: NatsSettings,
  onFailure: () => void,
): Promise<Archive> {
  const stream = `ringbus-${settings.cluster}`;
  const manager = await jetstreamManager(client, { timeout: REQUEST_TIMEOUT_MS });
  const jetStream = manager.jetstream();
  await manager.streams.info(stream).catch((error: unknown) => {
    if (!hasCode(error, JetStreamApiCodes.StreamNotFound)) throw error;
    return manager.streams.add({
      name: stream,
      subjects: [new Subjects(settings.cluster).allKept],
      storage: StorageType.File,
      num_replicas: settings.replicas,
      max_age: nanos(settings.keepFor),
    });
  });
  const fail = (error: unknown): never => {
    onFailure();
    throw error;
  };
  const entryOf = (message: JsMsg): Entry => {
    const ifOpen = (say: () => void): void => void (client.isClosed() || say());
    return {
      sequence: message.seq,
      bytes: message.data,
      attempt: message.info.deliveryCount,
      acknowledge: () => ifOpen(() => message.ack()),
      extend: () => ifOpen(() => message.working()),
      retry: (delay) => ifOpen(() => message.nak(delay)),
    };
  };
  return {
    append: (subject, key, bytes) =>
      jetStream.publish(subject, bytes, { msgID: key }).then(({ seq }) => seq, fail),
    read: async (seq) => (await manager.streams.getMessage(stream, { seq }))?.data,
    async consume(description, subject, onEntry) {
      // A consumer's name is a file's on the server, so it can hold little of a type's.
      const name = createHash('sha256').update(description).digest('hex').slice(0, 32);
      const info = await manager.consumers
        .info(stream, name)
        .catch((error: unknown) => {
          if (!hasCode(error, JetStreamApiCodes.ConsumerNotFound)) throw error;
          return manager.consumers.add(stream, {
            durable_name: name,
            description,
            filter_subject: subject,
            ack_policy: AckPolicy.Explicit,
            ack_wait: nanos(timeoutOf(settings)),
            max_ack_pending: MAX_UNACKNOWLEDGED,
          });
        })
        .catch(fail);
      const consumer = jetStream.consumers.getConsumerFromInfo(info);
      const messages = await consumer.consume({ ...PULL, callback: (message) => onEntry(entryOf(message)) });
      const consumption = { isOver: false, stop: () => messages.stop() };
      void messages.closed().then(() => (consumption.isOver = true));
      return consumption;
    },
  };
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof JetStreamApiError && codes.includes(error.code);
}
