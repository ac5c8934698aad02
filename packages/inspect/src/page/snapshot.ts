/* What the server tells the page. Times are milliseconds on the system's monotonic clock unless they say otherwise. */

export interface Snapshot {
  /** When the inspector started. If that changes, the ids of messages have started again. */
  readonly since: number;
  /** Added to a time, it gives milliseconds since the epoch. */
  readonly epoch: number;
  readonly health: Health;
  readonly showsPayloads: boolean;
  readonly modules: readonly ModuleView[];
  readonly flows: readonly FlowView[];
  readonly deadLetters: number;
  readonly crashes: number;
  /** The newest first. */
  readonly incidents: readonly Incident[];
  readonly cluster: ClusterView | undefined;
  /** Those after the id that the page asked with. */
  readonly messages: readonly LoggedMessage[];
}

export interface Health {
  readonly status: 'ok' | 'starting' | 'stopping' | 'stuck';
  /** Modules whose thread is blocked. */
  readonly stuck: readonly string[];
  /** Static modules without an instance: about to be restarted, or stopped by an operator. */
  readonly down: readonly string[];
}

/** A manifest entry, over all of its instances. */
export interface ModuleView {
  readonly name: string;
  readonly group: string;
  readonly thread: string;
  readonly launcher: 'static' | 'delayed' | 'dynamic' | 'dynamicThread' | 'host';
  readonly instances: number;
  readonly handled: number;
  readonly queued: number;
  readonly restarts: number;
  readonly dead: number;
  /** Messages a second that reach it, and that reach others from it. */
  readonly rate: number;
  readonly rateOut: number;
  /** Over the last seconds in which it handled anything. */
  readonly handlerMs: { readonly mean: number; readonly max: number } | undefined;
}

export interface FlowView {
  readonly type: string;
  readonly from: string;
  readonly to: string;
  readonly isReply: boolean;
  readonly total: number;
  readonly rate: number;
}

export interface LoggedMessage {
  /** Counts up in the order in which the inspector learned of them. */
  readonly id: number;
  readonly at: number;
  readonly type: string;
  readonly kind: 'broadcast' | 'send' | 'request' | 'reply';
  readonly from: string;
  /** Absent for a broadcast that nobody listened to. */
  readonly to: string | undefined;
  readonly sender: string;
  readonly receiver: string | undefined;
  /** How many like it have passed unlogged since the last. */
  readonly skipped: number;
  readonly payload: string | undefined;
}

/** Dead letters or faults that are alike, and the last of them. */
export interface Incident {
  readonly key: string;
  readonly kind: 'dead-letter' | 'crashed' | 'thread-died' | 'stuck';
  readonly at: number;
  readonly count: number;
  readonly title: string;
  readonly detail: string;
  readonly payload?: string;
}

export interface ClusterView {
  /** This node's name, and that of its gateway's entry. */
  readonly node: string;
  readonly gateway: string;
  readonly isLinked: boolean;
  readonly nodes: readonly NodeView[];
}

export interface NodeView {
  readonly name: string;
  /** `up`, or why it is not. */
  readonly state: string;
  readonly modules: readonly string[];
}
