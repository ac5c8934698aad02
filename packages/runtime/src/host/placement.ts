import { BusError } from '../errors/bus-error.js';
import type { Assignment } from '../launchers/entry.js';
import { Stage } from '../launchers/instance.js';
import type { EntryPlan } from '../manifest/plan.js';
import type { Facts } from '../manifest/recipe.js';
import type { Origin, Spec } from '../manifest/spec.js';
import { namesOf } from '../manifest/start-order.js';
import type { Pool } from './pool.js';
import type { Thread } from './thread.js';

/** The host's record of a manifest entry. */
export class Deployed {
  spec: Spec;
  /** Known once its class has been loaded. */
  facts!: Facts;
  needs: Deployed[] = [];
  /** The first is its home. The rest are in its pool threads, or are its companions. */
  readonly placements: Placement[] = [];
  pool: Pool | undefined;
  stage = Stage.Placed;
  /** An operator has stopped it. */
  isStopped = false;
  /** The plan that the last reload gave it. */
  revision: EntryPlan | undefined;

  constructor(
    readonly plan: EntryPlan,
    /** False if an operator loaded it, so that a reload leaves it alone. */
    readonly isFromManifest: boolean,
  ) {
    this.spec = plan.spec;
  }

  get home(): Placement {
    return this.placements[0]!;
  }

  /** Where its own class runs. */
  get workplaces(): Placement[] {
    return this.placements.filter((each) => each.isPlaced && !each.isCompanion && !each.isFront);
  }

  async assertCanStop(): Promise<void> {
    const answers = await Promise.all(this.workplaces.map(({ thread, row }) => thread.agent.canStop(row)));
    if (answers.includes(false))
      throw new BusError('REFUSED', `${this.spec.label} refuses to stop: its canStop() said no`);
  }
}

/** An entry in one thread, with its row of counters there. */
export class Placement {
  isPlaced = false;
  /** Instances that died with their threads, whose mail may still be in a ring. */
  formerIds: number[] = [];

  constructor(
    readonly entry: Deployed,
    public thread: Thread,
    readonly row: number,
    readonly isCompanion = false,
  ) {}

  /** It only hands triggers to a pool, and never loads the class. */
  get isFront(): boolean {
    return this.entry.pool !== undefined && this === this.entry.home;
  }

  get label(): string {
    return this.isCompanion ? `${this.entry.spec.label}.companion` : this.entry.spec.label;
  }

  get assignment(): Assignment {
    const { entry, row, isCompanion, label } = this;
    const spec = { ...entry.spec, label, origin: this.originOf(entry.plan) };
    if (entry.revision) spec.revision = this.originOf(entry.revision);
    if (isCompanion) Object.assign(spec, { launcher: 'static', trigger: undefined });
    return { row, spec, isCompanion, names: this === entry.home && entry.facts ? namesOf(entry) : [] };
  }

  originOf({ spec, portable }: EntryPlan): Origin {
    if (this.thread.local) return spec.origin;
    return 'manifest' in portable! ? { ...portable, mayBeEdited: this.entry.facts !== undefined } : portable!;
  }
}

/** Calls back once for each thread, with its share of the placements, and waits for them all. */
export function byThread<T>(
  placements: Iterable<Placement>,
  call: (thread: Thread, placements: Placement[]) => Promise<T>,
): Promise<T[]> {
  const shares = new Map<Thread, Placement[]>();
  for (const placement of placements) {
    if (!shares.get(placement.thread)?.push(placement)) shares.set(placement.thread, [placement]);
  }
  return Promise.all([...shares].map(([thread, share]) => call(thread, share)));
}
