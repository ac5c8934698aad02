import { BusError } from '../errors/bus-error.js';
import type { Launcher, ManifestEntry } from '../manifest/launch.js';
import { planEntry } from '../manifest/plan.js';
import { badManifest, type Problem, UNLISTED } from '../manifest/problem.js';
import { namesOf } from '../manifest/start-order.js';
import { suggestion } from '../manifest/suggestion.js';
import type { Address } from '../messages/address.js';
import type { ModuleInfo } from '../modules/module.js';
import { Column } from '../shared/module-table.js';
import { assertCanStop, exchange, resume } from './change.js';
import { answerOf, inTime } from './patience.js';
import { Deployed } from './placement.js';
import { type Reload, reload } from './reload.js';
import type { Runtime } from './runtime.js';

/** A thread that is blocked is listed without its memory. */
const MEMORY_TIMEOUT_MS = 1000;

export interface ModuleDescription {
  /** Its entry's `name`, or else its class's. */
  readonly name: string;
  readonly group: string;
  readonly thread: string;
  readonly launcher: Launcher;
  /** `waiting` is for a trigger or a restart; `stopped` is by an operator. */
  readonly state: 'running' | 'waiting' | 'stopped';
  readonly instances: number;
  /** Of a static or delayed instance that is up. */
  readonly address: Address | undefined;
  readonly info: ModuleInfo;
  readonly needs: string[];
  readonly provides: string[];
}

export interface ThreadDescription {
  readonly name: string;
  readonly groups: string[];
  /** In bytes; absent if the thread did not answer within a second. */
  readonly heapUsed?: number;
  readonly heapTotal?: number;
}

/** Changes to a running system. They are made one at a time, and each is checked before anything is touched. */
export class Management {
  #queue: Promise<unknown> = Promise.resolve();
  #loads = 0;

  constructor(private readonly runtime: Runtime) {}

  list(): ModuleDescription[] {
    const { shared, addresses } = this.runtime.kernel;
    return this.runtime.deployment.entries.map((entry) => {
      const { spec, facts, home } = entry;
      const instances = entry.workplaces.reduce(
        (sum, { row }) => sum + shared.modules.cell(row, Column.Instances),
        0,
      );
      const id = shared.modules.cell(home.row, Column.Instance);
      return {
        name: spec.label,
        group: spec.group,
        thread: entry.pool ? `${spec.group} pool` : home.thread.name,
        launcher: spec.launcher,
        state: entry.isStopped ? 'stopped' : instances > 0 ? 'running' : 'waiting',
        instances,
        address: id === 0 ? undefined : addresses.addressOf(id),
        info: facts.info,
        needs: entry.needs.map((other) => other.spec.label),
        provides: facts.provides,
      };
    });
  }

  threads(): Promise<ThreadDescription[]> {
    return Promise.all(
      [...this.runtime.fleet.threads].map(async ({ name, groups, agent }) => {
        const memory = agent.memory().catch(() => undefined);
        return {
          name,
          groups,
          ...((await this.runtime.within(MEMORY_TIMEOUT_MS, memory)) && (await memory)),
        };
      }),
    );
  }

  reload(): Promise<Reload> {
    return this.#inTurn(() => reload(this.runtime));
  }

  load(group: string, entry: ManifestEntry): Promise<string> {
    return this.#inTurn(async () => {
      const { plan } = this.runtime;
      if (typeof group !== 'string' || group === '')
        throw new TypeError('A module is loaded into a group: give its name');
      const problems: Problem[] = [];
      const settings = plan.groups.find(({ name }) => name === group) ?? { ...plan.defaults, name: group };
      const planned = planEntry(entry, settings, [UNLISTED, this.#loads++], plan.base, problems);
      if (planned === undefined || problems.length > 0) throw badManifest(problems);
      const added = new Deployed(planned, false);
      await exchange(this.runtime, { added: [added], removed: [] }, plan, problems);
      return added.spec.label;
    });
  }

  start(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const entry = this.#find(name);
      if (entry.isStopped) await resume(this.runtime, entry);
    });
  }

  stop(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const entry = this.#find(name);
      if (entry.isStopped) return;
      this.#assertUnneeded(entry, (other) => !other.isStopped);
      await assertCanStop(this.runtime, entry);
      await this.runtime.deployment.retire([entry]);
    });
  }

  restart(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const entry = this.#findRunning(name);
      await assertCanStop(this.runtime, entry);
      await inTime(
        this.runtime,
        Promise.all(entry.workplaces.map(({ thread, row }) => thread.agent.restart(row))),
      );
      this.runtime.checkRunning();
    });
  }

  unload(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const entry = this.#find(name);
      this.#assertUnneeded(entry, () => true);
      await assertCanStop(this.runtime, entry);
      await this.runtime.deployment.discard([entry]);
    });
  }

  async query(name: string, text: string): Promise<string> {
    this.runtime.checkRunning();
    const entry = this.#findRunning(name);
    const asking = Promise.all(entry.workplaces.map(({ thread, row }) => thread.agent.query(row, text)));
    const answers = (await answerOf(this.runtime, name, 'the query', asking)).flat();
    if (answers.length > 0) return answers.join('\n');
    throw new BusError(
      'REFUSED',
      `${name} answers no queries: it has no running instance with an onQuery method`,
    );
  }

  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => (this.runtime.checkRunning(), change()));
    this.#queue = result.catch(() => {});
    return result;
  }

  #find(name: string): Deployed {
    const { entries } = this.runtime.deployment;
    const entry = entries.find((each) => each.spec.label === name || namesOf(each).includes(name));
    if (entry) return entry;
    const hint = suggestion(
      String(name),
      entries.map(({ spec }) => spec.label),
    );
    throw new BusError('NO_RECEIVER', `There is no module "${name}".${hint}`);
  }

  #findRunning(name: string): Deployed {
    const entry = this.#find(name);
    if (entry.isStopped) throw new BusError('REFUSED', `${name} is stopped: start it first`);
    return entry;
  }

  #assertUnneeded(entry: Deployed, counts: (other: Deployed) => boolean): void {
    const needy = this.runtime.deployment.entries.filter(
      (other) => other.needs.includes(entry) && counts(other),
    );
    if (needy.length === 0) return;
    const names = needy.map(({ spec }) => spec.label).join(', ');
    throw new BusError('REFUSED', `${entry.spec.label} is needed by ${names}, which must go first`);
  }
}
