import type { Endpoint } from 'ringbus';
import { type EntryStats, statsOf } from 'ringbus/extend';
import { isObserver } from '../observers.js';
import { Journal } from '../page/journal.js';
import type { FlowView, Health, Snapshot } from '../page/snapshot.js';
import { type Reading, Report } from '../traffic/report.js';
import type { Timings } from '../traffic/timings.js';
import { Incidents } from './incidents.js';
import { Ledger } from './ledger.js';
import { RemoteNodes } from './remote-nodes.js';

/** What `/metrics` is made of. */
export interface Figures {
  readonly modules: (EntryStats & { readonly timings: Timings })[];
  readonly dead: number;
}

/** All that the inspector knows: the counters in shared memory, and what it has been told. */
export class Overview {
  isReady = false;
  readonly #since: number;
  readonly #ledger = new Ledger();
  readonly #journal = new Journal();
  readonly #forPage: { incidents: Incidents; nodes: RemoteNodes; showsPayloads: boolean } | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    { page, payloads }: { page: boolean; payloads: boolean },
  ) {
    this.#since = endpoint.clock.now();
    this.#forPage = page
      ? {
          incidents: new Incidents(endpoint, payloads),
          nodes: new RemoteNodes(endpoint),
          showsPayloads: payloads,
        }
      : undefined;
    endpoint.on(Report, (report) => {
      for (const reading of report.readings) this.#ledger.add(report, reading as Reading);
      for (const message of report.messages) this.#journal.add({ ...message, id: this.#journal.lastId + 1 });
    });
  }

  health(modules: readonly EntryStats[] = this.figures().modules): Health {
    const names = (test: (entry: EntryStats) => boolean): string[] =>
      modules.filter(test).map(({ name }) => name);
    const stuck = names(({ isStuck }) => isStuck);
    const down = names(({ launcher, instances }) => launcher === 'static' && instances === 0);
    const running = stuck.length > 0 ? 'stuck' : 'ok';
    return {
      status: this.endpoint.signal.aborted ? 'stopping' : this.isReady ? running : 'starting',
      stuck,
      down,
    };
  }

  figures(): Figures {
    const { modules, dead } = statsOf(this.endpoint);
    const shown = modules.filter((entry) => !isObserver(entry));
    this.#ledger.keepOnly(new Set(['ringbus', ...shown.map(({ name }) => name)]));
    return {
      modules: shown.map((entry) => ({ ...entry, timings: this.#ledger.timingsOf(entry.name) })),
      dead,
    };
  }

  /** The state now, with the messages that have been logged since the one with the id `after`. */
  async snapshot(after: number): Promise<Snapshot> {
    const { clock } = this.endpoint;
    const { incidents, nodes, showsPayloads } = this.#forPage!;
    const { modules, dead } = this.figures();
    const gateway = modules.find(({ service }) => service === 'ringbus.gateway');
    const flows = this.#ledger.flows(clock.now());
    const [ratesIn, ratesOut] = [ratesBy('to', flows), ratesBy('from', flows)];
    return {
      since: this.#since,
      epoch: clock.date() - clock.now(),
      health: this.health(modules),
      showsPayloads,
      modules: modules.map(
        ({ name, group, thread, launcher, instances, handled, queued, restarts, dead }) => ({
          ...{ name, group, thread, instances, handled, queued, restarts, dead },
          launcher: launcher ?? 'host',
          rate: ratesIn.get(name) ?? 0,
          rateOut: ratesOut.get(name) ?? 0,
          handlerMs: this.#ledger.handlerMsOf(name),
        }),
      ),
      flows,
      deadLetters: dead,
      crashes: incidents.crashes,
      incidents: incidents.list(),
      messages: this.#journal.after(after),
      cluster: gateway && (await nodes.view(gateway.name)),
    };
  }
}

function ratesBy(end: 'from' | 'to', flows: readonly FlowView[]): Map<string, number> {
  const rates = new Map<string, number>();
  for (const flow of flows) rates.set(flow[end], (rates.get(flow[end]) ?? 0) + flow.rate);
  return rates;
}
