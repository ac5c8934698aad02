import type { Address } from './address.js';
import { message } from './message.js';

/** Broadcast once every static module has run `onSystemReady`. */
export const SystemReady = message('ringbus.SystemReady');

/** Broadcast when shutdown has begun. The bus and the services still work. */
export const GoingDown = message('ringbus.GoingDown');

/** Broadcast when an instance has finished `onInit`. */
export const ModuleUp = message<{
  address: Address;
  /** Its manifest entry's `name`, or else its class's. */
  name: string;
  /** The node that it runs on, if that is not this one. */
  node?: string;
}>('ringbus.ModuleUp');

/** Why an instance ended. `gone` means that it had already ended, or never was, when the watch began. */
export type DownReason = 'deleted' | 'stopped' | 'crashed' | 'thread-died' | 'node-down' | 'gone';

/** Sent to those who `watch` an instance when it has ended, after its last messages. */
export const ModuleDown = message<{
  address: Address;
  name: string;
  reason: DownReason;
  /** The message of the error that it crashed with. */
  error?: string;
  node?: string;
}>('ringbus.ModuleDown');

/** Why a message was not handled. `CRASHED` means that its handler threw. */
export type DeadLetterReason =
  | 'NO_RECEIVER'
  | 'RECEIVER_GONE'
  | 'CRASHED'
  | 'TIMEOUT'
  | 'ABORTED'
  | 'OVERLOADED'
  | 'TOO_LARGE'
  | 'BAD_PAYLOAD'
  | 'STOPPED';

/** Broadcast for a send or response that could not be delivered, and for a message whose handler threw. */
export const DeadLetter = message<{
  type: string;
  payload: unknown;
  reason: DeadLetterReason;
  sender: Address;
  /** The module or the address that it was meant for, where that is known. */
  receiver?: string;
}>('ringbus.DeadLetter');

/** Broadcast when a module crashes, a thread dies or the watchdog finds a thread blocked. */
export const Fault = message<{
  kind: 'crashed' | 'thread-died' | 'stuck';
  /** The module's group, or every group of the thread. */
  groups: string[];
  /** The module that was running, and the message type or hook that it was in, where they are known. */
  module?: string;
  type?: string;
  /** What happened, for people. */
  description: string;
  /** How many messages died with the thread. */
  lost?: number;
}>('ringbus.Fault');

/** Broadcast at the end of a reload, with the names of the modules that it touched. */
export const Reconfigured = message<{
  changed: string[];
  loaded: string[];
  unloaded: string[];
  /** Changes that were not applied, because they need the system to be started again. */
  needsRestart: { module: string; key: string }[];
}>('ringbus.Reconfigured');

/** Broadcast it to ask modules to save their state. */
export const Sync = message('ringbus.Sync');
