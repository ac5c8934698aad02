export { GetInspectorUrl, Inspector, type InspectorConfig } from './inspector.js';
export { MessagePrinter, type MessagePrinterConfig } from './printer/message-printer.js';
export { Tracing, type TracingConfig } from './tracing/tracing.js';
