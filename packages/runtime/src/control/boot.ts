import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { Kernel, type Settings } from '../kernel/kernel.js';
import type { Assignment, Supervisor } from '../launchers/entry.js';
import { enableTypeScript } from '../manifest/import-file.js';
import { SharedState } from '../shared/shared-state.js';
import { MAIN } from '../shared/thread-table.js';
import { RingStore } from '../transport/ring-store.js';
import { Agent, type PoolEntryMaker } from './agent.js';
import { expose, remote } from './commands.js';

/** All that a worker thread needs to join a system. */
export interface Boot {
  readonly slot: number;
  readonly settings: Settings;
  readonly tables: SharedArrayBuffer;
  readonly rings: { readonly capacity: number; readonly blocks: SharedArrayBuffer[] };
  /** Where the blocks of later slots arrive. */
  readonly port: MessagePort;
  readonly params: unknown;
  /** The main thread was started with a TypeScript loader, which a worker does not inherit. */
  readonly typescript: boolean;
  /** What the slot's last thread was running, if it died. */
  readonly legacy: readonly Assignment[];
}

/** Makes this worker thread a part of a system. From then on it does what the host asks of its agent. */
export async function join(boot: Boot, makePoolEntry?: PoolEntryMaker): Promise<Agent> {
  const { slot, port } = boot;
  if (boot.typescript) await enableTypeScript();
  const fetch = (): SharedArrayBuffer | undefined =>
    receiveMessageOnPort(port)?.message as SharedArrayBuffer | undefined;
  const rings = new RingStore(boot.rings.capacity, boot.rings.blocks, fetch);
  // The listener also keeps the thread alive, which a wait on its bell does not.
  port.on('message', (block: SharedArrayBuffer) => rings.blocks.push(block));

  const kernel = new Kernel(slot, boot.settings, new SharedState(boot.tables), rings);
  const host = remote<Supervisor>(kernel, MAIN);
  const supervisor: Supervisor = {
    stopSystem: (exitCode) => void host.stopSystem(exitCode),
    escalate: (reason, cause) => void host.escalate(reason, cause),
  };
  const agent = new Agent(kernel, supervisor, boot.params, makePoolEntry);
  agent.inherit(boot.legacy);
  expose(kernel, agent);
  process.on('unhandledRejection', (reason) => {
    if (!kernel.isFarewell(reason)) throw reason;
  });
  kernel.driver.wake();
  return agent;
}
