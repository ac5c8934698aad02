import type { Address } from 'ringbus';
import { type ErrorRecord, systemOf } from 'ringbus/extend';
import * as v from 'valibot';
import { decode } from './decoder.js';
import type { Encoder } from './encoder.js';
import { MAX_PACKET_BYTES } from './format.js';

/** A release may add fields and kinds. It raises this only for a change that older ones would misread. */
export const VERSION = 1;

export const MAX_LIST = 16_384;
/** Much of a heartbeat is kept for as long as its node is up. */
const MAX_HEARTBEAT_BYTES = 2 ** 20;
const UUID = '[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}';
const ADDRESS = new RegExp(`^@${UUID}/[0-9a-z]{1,16}$`);

export function isAddress(value: unknown): value is Address {
  return typeof value === 'string' && ADDRESS.test(value);
}

const name = v.pipe(v.string(), v.minLength(1), v.maxLength(255));
const address = v.custom<Address>(isAddress);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const list = <T extends v.GenericSchema>(item: T): v.GenericSchema<v.InferOutput<T>[]> =>
  v.pipe(v.array(item), v.maxLength(MAX_LIST));
/** Not looked into, since a packet may have thousands. */
const payloads = v.custom<unknown[]>(Array.isArray);
const context = v.optional(v.unknown());
const receiver = v.optional(v.string());

const errorRecord: v.GenericSchema<ErrorRecord> = v.object({
  name: v.string(),
  message: v.string(),
  stack: v.optional(v.string()),
  cause: v.optional(v.lazy(() => errorRecord)),
  fields: v.optional(v.record(v.string(), v.union([v.string(), v.number(), v.nan(), v.boolean(), v.null()]))),
});

export const FAILURES = ['NO_RECEIVER', 'RECEIVER_GONE', 'OVERLOADED', 'TOO_LARGE', 'BAD_PAYLOAD'] as const;

/** The fields of each kind of packet. docs/cluster.md says what they mean. */
const KINDS = {
  message: {
    type: v.optional(name),
    from: v.optional(address),
    to: receiver,
    key: v.optional(name),
    context,
    payloads,
  },
  piece: { offset: count, size: count, bytes: v.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array) },
  parts: { size: count, sequences: v.array(count) },

  call: {
    call: count,
    type: name,
    reply: name,
    stream: v.boolean(),
    from: address,
    to: receiver,
    context,
    payloads,
  },
  reply: { call: count, from: address, context, payloads },
  end: {
    call: count,
    code: v.picklist(['DONE', 'REJECTED', ...FAILURES]),
    module: v.optional(v.string()),
    crash: v.optional(v.string()),
    error: v.optional(errorRecord),
  },
  credit: { call: count, items: count },
  cancel: { call: count, satisfied: v.boolean() },
  check: { calls: list(count) },
  repair: {},

  watch: { address },
  unwatch: { address },
  down: {
    address,
    name: v.string(),
    reason: v.picklist(['deleted', 'stopped', 'crashed', 'thread-died', 'node-down', 'gone']),
    error: v.optional(v.string()),
  },
  pause: { address, type: v.optional(name) },
  resume: { address, type: v.optional(name) },

  heartbeat: {
    since: v.number(),
    timeout: v.pipe(count, v.maxValue(3_600_000)),
    ready: v.boolean(),
    hello: v.boolean(),
    imports: list(name),
    keeps: list(name),
    listens: list(name),
    shares: list(name),
    modules: list(v.object({ name: v.string(), address: v.optional(address) })),
    sent: v.record(v.string(), count),
  },
  leave: {},
  freed: { token: v.string() },
} satisfies Record<string, v.ObjectEntries>;

const ORIGIN = {
  id: v.optional(v.pipe(v.string(), v.regex(new RegExp(`^${UUID}$`)))),
  node: v.optional(name),
  identity: v.optional(name),
  seq: v.optional(count),
};

const SCHEMAS = new Map(Object.entries(KINDS).map(([kind, own]) => [kind, v.object({ ...ORIGIN, ...own })]));

type Fields<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;
export type Kind = keyof typeof KINDS;
/** Who sent a packet, and its place in what they have sent on its subject. A plain client may leave it all out. */
export type Origin = Fields<typeof ORIGIN>;
export type Body<K extends Kind = Kind> = { [Each in K]: { kind: Each } & Fields<(typeof KINDS)[Each]> }[K];
export type Packet<K extends Kind = Kind> = Body<K> & Origin;

/** Why input was dropped. */
export class BadPacket extends Error {
  constructor(
    readonly reason: 'malformed' | 'oversized' | 'unknownVersion',
    detail: string,
  ) {
    super(detail);
  }
}

/** @throws BadPacket, whose text quotes nothing of the input. */
export function readPacket(bytes: Uint8Array): Packet {
  if (bytes.length > MAX_PACKET_BYTES) throw new BadPacket('oversized', `it has ${bytes.length} bytes`);
  let fields: Record<string, unknown> | null | undefined;
  try {
    fields = decode(bytes) as typeof fields;
  } catch {
    throw new BadPacket('malformed', 'it is not one MessagePack value within the limits');
  }
  if (typeof fields?.v !== 'number') throw new BadPacket('malformed', 'it is not a map with a version, `v`');
  if (fields.v !== VERSION) throw new BadPacket('unknownVersion', `its version is ${fields.v}`);
  const kind = (fields.kind ?? 'message') as Kind;
  if (kind === 'heartbeat' && bytes.length > MAX_HEARTBEAT_BYTES)
    throw new BadPacket('oversized', `it is a heartbeat of ${bytes.length} bytes`);
  const schema = SCHEMAS.get(kind);
  if (schema === undefined) throw new BadPacket('malformed', 'its kind is unknown');
  let result;
  try {
    result = v.safeParse(schema, fields, { abortEarly: true });
  } catch {
    throw new BadPacket('malformed', 'its header has a cycle');
  }
  if (!result.success)
    throw new BadPacket('malformed', `its ${String(result.issues[0].path?.[0].key)} is wrong`);
  const packet = result.output as Packet;
  packet.kind = kind;
  if (kind === 'heartbeat' && packet.id === undefined) throw new BadPacket('malformed', 'it has no id');
  if ('from' in packet && packet.from !== undefined && systemOf(packet.from) !== packet.id)
    throw new BadPacket('malformed', 'its `from` is not an address of the node `id`');
  return packet;
}

/**
 * Writes a packet, leaving out the fields that are `undefined`. With `isOpen`, it ends with the key `payloads`,
 * whose array the caller writes.
 */
export function writePacket(encoder: Encoder, origin: Origin, body: Partial<Body>, isOpen = false): void {
  const entries = Object.entries({ v: VERSION, ...origin, ...body }).filter(
    ([, value]) => value !== undefined,
  );
  try {
    encoder.beginMap(entries.length + Number(isOpen));
    for (const [key, value] of entries) {
      encoder.write(key);
      encoder.write(value);
    }
    if (isOpen) encoder.write('payloads');
  } catch (error) {
    encoder.take();
    throw error;
  }
}
