import type { ModuleDescription, PayloadOf, Reconfigured, StopReport } from 'ringbus';
import { counted, table } from '../output/text.js';
import type { Operations } from './operations.js';

export function listReport(modules: ModuleDescription[]): string {
  return table(modules, {
    module: ({ name }) => name,
    group: ({ group }) => group,
    thread: ({ thread }) => thread,
    launcher: ({ launcher }) => launcher,
    state: ({ state }) => state,
    instances: ({ instances }) => instances,
    version: ({ info }) => info.version,
    needs: ({ needs }) => needs.join(', ') || undefined,
    description: ({ info }) => info.description,
  });
}

export function statsReport({
  modules,
  threads,
  dead,
  rss,
}: Awaited<ReturnType<Operations['stats']>>): string {
  const figures = ['instances', 'handled', 'queued', 'dropped', 'dead', 'lost', 'restarts'] as const;
  return [
    table(modules, {
      module: ({ name }) => name,
      ...Object.fromEntries(
        figures.map((figure) => [figure, (row: (typeof modules)[number]) => row[figure]]),
      ),
    }),
    table(threads, {
      thread: ({ name }) => name,
      groups: ({ groups }) => groups.join(', ') || undefined,
      'heap used': ({ heapUsed }) => mebibytes(heapUsed),
      'heap total': ({ heapTotal }) => mebibytes(heapTotal),
    }),
    `${mebibytes(rss)} resident, ${counted(dead, 'dead letter')}`,
  ].join('\n\n');
}

export function reloadReport({
  changed,
  loaded,
  unloaded,
  needsRestart,
}: PayloadOf<typeof Reconfigured>): string {
  const lists = {
    Reconfigured: changed,
    Loaded: loaded,
    Unloaded: unloaded,
    'Not applied until the system is restarted': needsRestart.map(({ module, key }) => `${key} of ${module}`),
  };
  const lines = Object.entries(lists).filter(([, names]) => names.length > 0);
  return lines.map(([title, names]) => `${title}: ${names.join(', ')}`).join('\n') || 'Nothing has changed';
}

export function shutdownReport({ stuck }: StopReport): string {
  return stuck.length === 0
    ? 'The system has stopped'
    : `The system has stopped. Stuck at the deadline: ${stuck.join(', ')}`;
}

function mebibytes(bytes: number | undefined): string {
  return bytes === undefined ? 'no answer' : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}
