import type { Tone } from './dom.js';
import { count, rate } from './format.js';
import type { Health, ModuleView } from './snapshot.js';

/** A mailbox with this many messages is worth a look. */
export const BACKLOG = 100;

/** A module's state at a glance. */
export function conditionOf(module: ModuleView, { stuck, down }: Health): { tone: Tone; text: string } {
  if (stuck.includes(module.name)) return { tone: 'bad', text: 'thread blocked' };
  if (down.includes(module.name)) return { tone: 'bad', text: 'down' };
  if (module.queued >= BACKLOG) return { tone: 'warn', text: `${count(module.queued)} in mailbox` };
  if (module.rate > 0) return { tone: 'good', text: `${rate(module.rate)}/s in` };
  if (module.rateOut > 0) return { tone: 'good', text: `${rate(module.rateOut)}/s out` };
  if (module.instances > 0 || module.launcher === 'host') return { tone: 'good', text: 'idle' };
  return { tone: 'quiet', text: 'awaits a trigger' };
}

export function isDynamic({ launcher }: ModuleView): boolean {
  return launcher === 'dynamic' || launcher === 'dynamicThread';
}

/** A node that said goodbye has not failed. */
export function toneOfNode(state: string): Tone {
  return state === 'up' ? 'good' : state === 'left' ? 'quiet' : 'bad';
}
