import type { FlowView, ModuleView } from '../page/snapshot.js';
import type { Period, Reading } from '../traffic/report.js';
import { merge, noTimings, type Timings } from '../traffic/timings.js';
import { Rate } from './rate.js';

const RECENT_MS = 5000;

interface FlowRecord extends Omit<FlowView, 'rate'> {
  total: number;
  readonly rate: Rate;
}

interface HandlerRecord {
  readonly ever: Timings;
  recent: { readonly end: number; readonly timings: Timings }[];
}

/** Adds up the threads' readings: by flow for the graph, and by receiver for its handlers' time. */
export class Ledger {
  readonly #flows = new Map<string, FlowRecord>();
  readonly #handlers = new Map<string, HandlerRecord>();

  add(period: Period, { type, from, to, isReply, count, timings }: Reading): void {
    if (to === undefined) return;
    const key = JSON.stringify([type, from, to]);
    const flow = this.#flows.get(key) ?? { type, from, to, isReply, total: 0, rate: new Rate() };
    this.#flows.set(key, flow);
    flow.total += count;
    flow.rate.add(period, count);

    if (timings.count === 0) return;
    const handler = this.#handlers.get(to) ?? { ever: noTimings(), recent: [] };
    this.#handlers.set(to, handler);
    merge(handler.ever, timings);
    handler.recent = handler.recent.filter(({ end }) => end > period.end - RECENT_MS);
    handler.recent.push({ end: period.end, timings });
  }

  /** Forgets the entries that have been unloaded. */
  keepOnly(names: ReadonlySet<string>): void {
    for (const [key, { from, to }] of this.#flows)
      if (!names.has(from) || !names.has(to)) this.#flows.delete(key);
    for (const name of this.#handlers.keys()) if (!names.has(name)) this.#handlers.delete(name);
  }

  flows(now: number): FlowView[] {
    return [...this.#flows.values()].map((flow) => ({ ...flow, rate: flow.rate.at(now) }));
  }

  timingsOf(name: string): Timings {
    return this.#handlers.get(name)?.ever ?? noTimings();
  }

  handlerMsOf(name: string): ModuleView['handlerMs'] {
    const sum = noTimings();
    for (const { timings } of this.#handlers.get(name)?.recent ?? []) merge(sum, timings);
    return sum.count === 0 ? undefined : { mean: sum.totalMs / sum.count, max: sum.maxMs };
  }
}
