import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { type Group, launch, type ManifestEntry } from 'ringbus';

/** The values of {@link observerOptions}. */
export interface ObserverFlags {
  readonly inspect?: number | true;
  readonly inspectPayloads?: true;
  readonly trace?: string[];
  readonly otel?: string;
}

/** The options of `ringbus run` that watch a system. */
export function observerOptions(): Option[] {
  return [
    new Option(
      '--inspect [port]',
      'serve the inspector, /metrics and /healthz (default: any free port)',
    ).argParser(portOf),
    new Option('--inspect-payloads', '--inspect, with payloads shown on the page'),
    new Option(
      '--trace <pattern>',
      "print the messages of matching types, such as 'ward.*', as JSON lines",
    ).argParser((text, earlier: string[] | undefined) => [...(earlier ?? []), ...patternsOf(text)]),
    new Option('--otel <file>', 'make OpenTelemetry spans with the SDK that this file registers').argParser(
      fileOf,
    ),
  ];
}

/** The groups to add to the manifest. Their modules are named by file, so a run without the flags loads none of them. */
export function observerGroups({
  inspect,
  inspectPayloads,
  trace,
  otel,
}: ObserverFlags): Record<string, Group> {
  const entry = (name: string, config: object): ManifestEntry =>
    launch.static(`ringbus/inspect#${name}`, { config });
  const groups: Record<string, Group> = {};
  if (inspect !== undefined || inspectPayloads) {
    const config = { port: typeof inspect === 'number' ? inspect : 0, payloads: inspectPayloads === true };
    groups['ringbus.inspector'] = { modules: [entry('Inspector', config)] };
  }
  // These two work through their companions, and need no thread of their own.
  if (trace)
    groups['ringbus.trace'] = { thread: 'main', modules: [entry('MessagePrinter', { types: trace })] };
  if (otel) groups['ringbus.otel'] = { thread: 'main', modules: [entry('Tracing', { setup: otel })] };
  return groups;
}

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError(
    'A port is a number from 0 to 65535. Without one, put --inspect after the manifest.',
  );
}

function patternsOf(text: string): string[] {
  const patterns = text.split(',').flatMap((pattern) => pattern.trim() || []);
  if (patterns.length > 0) return patterns;
  throw new InvalidArgumentError("Give a pattern of type names, such as 'ward.*'.");
}

function fileOf(path: string): string {
  if (existsSync(path)) return resolve(path);
  throw new InvalidArgumentError(`There is no file at ${resolve(path)}.`);
}
