/// <reference lib="esnext.disposable" preserve="true" />
export { BusError, type BusErrorCode, type BusErrorCodes } from './errors/bus-error.js';
export type { ModuleDescription, ThreadDescription } from './host/management.js';
export type { ModuleControl } from './host/module-control.js';
export type { SystemOptions } from './host/options.js';
export { createSystem, type StopReport, type System } from './host/system.js';
export type { Logger, LogLevel } from './log/logger.js';
export { launch, type ManifestEntry } from './manifest/launch.js';
export { defineManifest, type Group, type Manifest, type RestartPolicy } from './manifest/manifest.js';
export type { Address } from './messages/address.js';
export { defineInterface, type Interface } from './messages/interface.js';
export {
  type Immutable,
  type InputOf,
  message,
  type MessageType,
  type PayloadOf,
  type RequestType,
} from './messages/message.js';
export {
  DeadLetter,
  Fault,
  GoingDown,
  ModuleDown,
  ModuleUp,
  Reconfigured,
  Sync,
  SystemReady,
} from './messages/notices.js';
export type { Received } from './messages/received.js';
export type { Clock } from './modules/clock.js';
export type { Endpoint } from './modules/endpoint.js';
export { Module, type ModuleClass, type ModuleInfo } from './modules/module.js';
export type { ListenOptions, RequestOptions, WaitOptions } from './modules/options.js';
export type { ModuleStats, SystemStats } from './shared/stats.js';
export { type Duration, parseDuration } from './time/duration.js';
