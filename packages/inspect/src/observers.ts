import type { Endpoint } from 'ringbus';
import { type EntryStats, type Flow, statsOf } from 'ringbus/extend';

/** The service names of this package's modules, by which each is left out of what they all show. */
export const OBSERVERS = {
  inspector: 'ringbus.inspector',
  tracing: 'ringbus.tracing',
  printer: 'ringbus.message-printer',
} as const;

export function isObserver({ service }: EntryStats): boolean {
  return Object.values<string | undefined>(OBSERVERS).includes(service);
}

/** A test for the flows that exist only because the system is being watched. */
export function observersFlows(endpoint: Endpoint): (flow: Flow) => boolean {
  const observers = statsOf(endpoint).modules.filter(isObserver);
  const names = new Set<string | undefined>(observers.map(({ name }) => name));
  return ({ type, from, to }) => type.startsWith('ringbus.inspect.') || names.has(from) || names.has(to);
}
