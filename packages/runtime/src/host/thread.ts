import type { MessagePort, Worker } from 'node:worker_threads';
import type { Agent } from '../control/agent.js';
import type { Remote } from '../control/commands.js';
import { Restarts } from '../launchers/restarts.js';
import type { GroupPlan } from '../manifest/plan.js';
import type { Placement } from './placement.js';

/** The host's record of one slot. It outlives the workers that fill it. */
export class Thread {
  /** In the order in which they were made. */
  readonly placements = new Set<Placement>();
  readonly restarts: Restarts;
  agent!: Remote<Agent>;
  /** Set while a worker fills the slot. */
  worker: Worker | undefined;
  port: MessagePort | undefined;
  /** Set while a kernel in the host's own thread does: the main one, a simulated one or a caretaker. */
  local: Agent | undefined;
  /** Settles when the worker has exited and the host has acted on that. */
  exited: Promise<void> = Promise.resolve();
  /** Why the host is ending the worker: an error if it is a fault. */
  endedFor: Error | 'retirement' | undefined;

  constructor(
    readonly slot: number,
    readonly name: string,
    readonly kind: 'main' | 'group' | 'pool',
    readonly settings: Omit<GroupPlan, 'name'>,
  ) {
    this.restarts = new Restarts(settings.restart);
  }

  get groups(): string[] {
    const own = [...this.placements].filter(({ isCompanion }) => !isCompanion);
    return [...new Set(own.map(({ entry }) => entry.spec.group))];
  }

  toString(): string {
    const groups = this.groups.map((group) => `"${group}"`).join(', ') || `"${this.name}"`;
    return `${this.kind === 'pool' ? 'a pool thread' : 'the thread'} of group ${groups}`;
  }
}
