import { AggregatorRegistry, Counter, Gauge, Registry } from 'prom-client';
import type { ModuleStats } from 'ringbus';
import type { Figures } from '../state/overview.js';
import { BOUNDS } from '../traffic/timings.js';

export const METRICS_TYPE = Registry.PROMETHEUS_CONTENT_TYPE;

const labelNames = ['module', 'group', 'thread'] as const;

const PER_MODULE = [
  [Gauge, 'instances', 'ringbus_instances', 'Instances alive.'],
  [Gauge, 'queued', 'ringbus_mailbox_messages', 'Messages waiting in mailboxes.'],
  [Counter, 'handled', 'ringbus_messages_handled_total', 'Messages whose handlers have finished.'],
  [Counter, 'dropped', 'ringbus_messages_dropped_total', 'Messages discarded, as by a drop policy.'],
  [Counter, 'dead', 'ringbus_messages_dead_total', 'Dead letters that are put down to the module.'],
  [Counter, 'lost', 'ringbus_messages_lost_total', 'Messages that died with a thread.'],
  [Counter, 'restarts', 'ringbus_restarts_total', 'Replacements of the module or of its thread.'],
  [Gauge, 'isStuck', 'ringbus_stuck', '1 while a thread of the module is blocked.'],
] as const;

/** The Prometheus text of the figures. It uses a registry of its own, since several systems may share a process. */
export function renderMetrics({ modules, dead }: Figures): Promise<string> {
  const registry = handlerHistogram(modules);
  const registers = [registry];
  for (const [Metric, figure, name, help] of PER_MODULE) {
    const metric = new Metric({ name, help, labelNames, registers });
    for (const entry of modules) metric.inc(labelsOf(entry), Number(entry[figure]));
  }
  const help = 'All dead letters, with those meant for no module that exists.';
  new Counter({ name: 'ringbus_dead_letters_total', help, registers }).inc(dead);
  return registry.metrics();
}

/** A `Histogram` takes observations one by one, and these come already counted, as another process's would. */
function handlerHistogram(modules: Figures['modules']): Registry {
  const name = 'ringbus_handler_seconds';
  const values = modules.flatMap(({ timings, ...entry }) => {
    const labels = labelsOf(entry);
    let value = 0;
    const buckets = BOUNDS.map((ms, i) => ({
      metricName: `${name}_bucket`,
      labels: { ...labels, le: ms === Infinity ? '+Inf' : ms / 1000 },
      value: (value += timings.buckets[i]!),
    }));
    return [
      ...buckets,
      { metricName: `${name}_sum`, labels, value: timings.totalMs / 1000 },
      { metricName: `${name}_count`, labels, value: timings.count },
    ];
  });
  const help = "Time from a handler's call until it returns or its promise settles.";
  return AggregatorRegistry.aggregate([[{ name, help, type: 'histogram', aggregator: 'sum', values }]]);
}

function labelsOf({ name, group, thread }: ModuleStats): Record<(typeof labelNames)[number], string> {
  return { module: name, group, thread };
}
