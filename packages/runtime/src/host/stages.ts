import { Stage } from '../launchers/instance.js';
import { byThread, type Deployed, type Placement } from './placement.js';
import type { Runtime } from './runtime.js';

/** Gives entries their mailboxes, names and triggers. From now on, what is sent to them waits for them. */
export async function place({ kernel }: Runtime, placements: readonly Placement[]): Promise<void> {
  await byThread(placements, (thread, share) =>
    thread.agent.place(share.map(({ assignment }) => assignment)),
  );
  for (const placement of placements) {
    placement.isPlaced = true;
    for (const name of placement.assignment.names) kernel.shared.setHome(name, placement.thread.slot);
  }
}

/**
 * Runs `onInit` and `onGroupReady`, for companions first. An entry waits for those that it needs and for no
 * others, so `entries` must be in the order of their start.
 */
export async function launch(
  runtime: Runtime,
  entries: readonly Deployed[],
  placements: readonly Placement[],
): Promise<void> {
  const companions = placements.filter(({ isCompanion }) => isCompanion);
  await advance(runtime, companions, Stage.Started);
  const chosen = new Set(placements);
  const started = new Map<Deployed, Promise<void>>();
  const groups = new Map<string, { starts: Promise<void>[]; placements: Placement[] }>();
  for (const entry of entries) {
    const own = entry.placements.filter((each) => chosen.has(each) && !each.isCompanion);
    if (own.length === 0) continue;
    const needed = Promise.all(entry.needs.flatMap((other) => started.get(other) ?? []));
    const start = needed.then(() => advance(runtime, own, Stage.Started));
    const group = groups.get(entry.spec.group) ?? { starts: [], placements: [] };
    started.set(entry, start);
    groups.set(entry.spec.group, group);
    group.starts.push(start);
    group.placements.push(...own);
  }
  await Promise.all(
    [...groups.values()].map(async (group) => {
      await Promise.all(group.starts);
      await advance(runtime, group.placements, Stage.GroupReady);
    }),
  );
}

/** Has placements run their hooks up to a stage. One that has been retired meanwhile is left out. */
export async function advance(
  runtime: Runtime,
  placements: readonly Placement[],
  stage: Stage,
): Promise<void> {
  runtime.checkRunning();
  // Pool threads that have joined since the launch began go with their entries.
  const due = new Set(placements.filter(({ isPlaced }) => isPlaced));
  for (const { entry } of [...due].filter(({ isFront }) => isFront)) {
    entry.stage = stage;
    for (const placement of entry.workplaces) due.add(placement);
  }
  await byThread(due, async (thread, share) => {
    const rows = share.map(({ row }) => row);
    try {
      await thread.agent.advance(rows, stage);
    } catch (error) {
      if (thread.kind !== 'pool') throw error;
    }
  });
}
