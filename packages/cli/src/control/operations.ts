import {
  BusError,
  message,
  type ModuleControl,
  type StopReport,
  Sync,
  type System,
  type SystemStats,
  type ThreadDescription,
} from 'ringbus';
import { deliver } from 'ringbus/extend';

interface Patience {
  timeout?: number;
}

/** What `ringbus ctl` can ask of a system. Arguments and results travel as JSON. */
export interface Operations extends ModuleControl, Pick<System, 'reload'> {
  stats(): Promise<SystemStats & { threads: ThreadDescription[]; rss: number }>;
  /** Gives the reply if `reply` names its type, and otherwise resolves when the message has been handled. */
  send(letter: { type: string; payload?: unknown; to?: string; reply?: string } & Patience): Promise<unknown>;
  /** Says whether any module listens, once all that do have saved their state. */
  sync(options: Patience): Promise<boolean>;
  shutdown(options: Patience): Promise<StopReport>;
}

export function operationsOf(system: System): Operations {
  return {
    ...system.modules,
    reload: () => system.reload(),
    shutdown: (options) => system.stop(options),
    stats: async () => ({
      ...system.stats(),
      threads: await system.threads(),
      rss: process.memoryUsage.rss(),
    }),
    send: ({ type, payload, reply, ...options }) =>
      deliver(
        system,
        reply === undefined ? message(type) : message(type).repliesWith(message(reply)),
        payload,
        options,
      ),
    async sync(options) {
      try {
        await deliver(system, Sync, undefined, options);
        return true;
      } catch (error) {
        if (error instanceof BusError && error.code === 'NO_RECEIVER') return false;
        throw error;
      }
    },
  };
}
