import { type Duration, parseDuration } from 'ringbus';
import * as v from 'valibot';
import type { NodeInfo } from './messages.js';

/** What every gateway is told. In patterns of type names, `*` is any run of characters and `?` is any one. */
export interface GatewayConfig {
  /** Only nodes with the same name see each other. Letters, digits, `_` and `-`. Default `'default'`. */
  cluster?: string;
  /** This node's name, unique in the cluster. Durable messages are kept under it. Default: the system's id. */
  node?: string;
  /** The types that may leave. Default: none. */
  export?: readonly string[];
  /** The types that may enter. Default: none. */
  import?: readonly string[];
  /** The types whose broadcasts go to one of the nodes that listen. */
  queue?: readonly string[];
  /** The types that are stored until they have been handled. List them on both sides. */
  durable?: readonly string[];
  /** A tag that other nodes' `admit` sees. It is no secret and proves nothing. */
  identity?: string;
  /** Whom to see: a list of identities, or a synchronous test. Default: everyone. */
  admit?: readonly string[] | ((node: NodeInfo) => boolean);
  /** How often this node says that it is alive. Default 1 s. */
  heartbeat?: Duration;
  /** After how much silence others take this node to be down. Default: five heartbeats. */
  nodeTimeout?: Duration;
  /** How much may wait while the link is down, and as much again for durable messages. Default 32 MiB. */
  bufferBytes?: number;
}

const HOUR_MS = 3_600_000;

export const shortText = v.pipe(v.string(), v.minLength(1), v.maxLength(255));
const patterns = v.optional(v.array(shortText), []);

/** A duration within bounds, as milliseconds. */
export function duration(min: number, max: number): v.GenericSchema<Duration, number> {
  return v.pipe(
    v.union([v.number(), v.string()]),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parseDuration(dataset.value);
      } catch (error) {
        addIssue({ message: (error as Error).message });
        return NEVER;
      }
    }),
    v.check((ms) => ms >= min && ms <= max, `it must be from ${min} to ${max} ms`),
  );
}

export const gatewayEntries = {
  cluster: v.optional(
    v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/, 'it must be 1 to 64 letters, digits, _ or -')),
    'default',
  ),
  node: v.optional(shortText),
  export: patterns,
  import: patterns,
  queue: patterns,
  durable: patterns,
  identity: v.optional(shortText),
  admit: v.optional(
    v.union([
      v.array(v.string()),
      v.custom<(node: NodeInfo) => unknown>((test) => typeof test === 'function'),
    ]),
  ),
  heartbeat: v.optional(duration(10, HOUR_MS / 5), 1000),
  nodeTimeout: v.optional(duration(20, HOUR_MS)),
  bufferBytes: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 32 * 2 ** 20),
};

export type Settings = v.InferOutput<v.ObjectSchema<typeof gatewayEntries, undefined>>;

/** The checks that concern several keys. */
export function consistent<T extends Settings>(): v.RawCheckAction<T> {
  return v.rawCheck<T>(({ dataset, addIssue }) => {
    if (!dataset.typed || dataset.issues) return;
    const { heartbeat, nodeTimeout = Infinity, node, durable, import: imports } = dataset.value;
    if (nodeTimeout < 2 * heartbeat) addIssue({ message: 'nodeTimeout must be at least two heartbeats' });
    if (node === undefined && durable.length > 0 && imports.length > 0)
      addIssue({ message: 'durable messages are kept for a node by its name, so give this one a `node`' });
  });
}

export function timeoutOf({ heartbeat, nodeTimeout = 5 * heartbeat }: Settings): number {
  return Math.ceil(nodeTimeout);
}
