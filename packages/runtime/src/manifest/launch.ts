import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { MessageType } from '../messages/message.js';
import type { ModuleClass, Needs } from '../modules/module.js';
import type { RestartPolicy } from './manifest.js';
import type { Size } from './size.js';

export type Launcher = 'static' | 'delayed' | 'dynamic' | 'dynamicThread';

/**
 * A class; a function that imports it, so that only its own thread loads it; or its file and export, as in
 * `'./monitor.js#Monitor'`, relative to the manifest.
 */
export type ModuleSource<Class extends ModuleClass = ModuleClass> = Class | (() => Promise<Class>) | string;

export interface EntryOptions {
  /** Unique in the system. A send to it reaches the entry's static or delayed instance, across restarts. */
  readonly name?: string;
  /** When the mailbox is full, and its senders pause. Defaults: 1,024 messages and 4 MiB. */
  readonly mailbox?: { readonly messages?: number; readonly bytes?: Size };
  /** Added to the class's `static needs`. */
  readonly needs?: Needs;
}

interface ResidentOptions extends EntryOptions {
  readonly restart?: RestartPolicy;
}

interface DynamicOptions extends EntryOptions {
  /** The most instances alive at once; further triggers wait in order. Default: none, or for threads 8. */
  readonly limit?: number;
}

/** One line of a manifest, as `launch` makes it. */
export interface ManifestEntry extends ResidentOptions, DynamicOptions {
  readonly launcher: Launcher;
  readonly module: ModuleSource;
  readonly trigger?: MessageType | string;
  readonly config?: unknown;
}

type ConfigOf<Class extends ModuleClass> = Class extends {
  readonly config: StandardSchemaV1<infer Input, unknown>;
}
  ? Record<never, never> extends Input
    ? Input | undefined
    : Input
  : InstanceType<Class>['config'];

/** The options may be left out unless the class needs a config. */
type OptionsFor<Class extends ModuleClass, Options> =
  undefined extends ConfigOf<Class>
    ? [options?: Options & { readonly config?: ConfigOf<Class> }]
    : [options: Options & { readonly config: ConfigOf<Class> }];

type Triggered<Options> = <Class extends ModuleClass>(
  module: ModuleSource<Class>,
  trigger: MessageType,
  ...options: OptionsFor<NoInfer<Class>, Options>
) => ManifestEntry;

function triggered<Options>(launcher: Launcher): Triggered<Options> {
  return (module, trigger, ...[options]) => ({ ...options, launcher, module, trigger });
}

/** Makes the entries of a manifest. */
export const launch: {
  /** One instance, from the start to the shutdown. */
  static<Class extends ModuleClass>(
    module: ModuleSource<Class>,
    ...options: OptionsFor<NoInfer<Class>, ResidentOptions>
  ): ManifestEntry;
  /** One instance, made at the first broadcast of the trigger, and again at the first after its `deleteMe()`. */
  readonly delayed: Triggered<ResidentOptions>;
  /** An instance for each broadcast of the trigger. It receives that one and no other. */
  readonly dynamic: Triggered<DynamicOptions>;
  /** As `dynamic`, with each instance alone in a thread from a warm pool. */
  readonly dynamicThread: Triggered<DynamicOptions>;
} = {
  static: (module, ...[options]) => ({ ...options, launcher: 'static', module }),
  delayed: triggered('delayed'),
  dynamic: triggered('dynamic'),
  dynamicThread: triggered('dynamicThread'),
};
