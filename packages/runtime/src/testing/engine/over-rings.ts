import type { Agent } from '../../control/agent.js';
import { expose, nearby, remote, type Remote } from '../../control/commands.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { RealWork } from './real-work.js';

type Method = (...args: unknown[]) => Promise<unknown>;

/** The commands that load classes. */
const IMPORTING = new Set<string>(['prepare', 'review'] satisfies (keyof Agent)[]);

/**
 * The face of a simulated thread's agent. Commands and their answers take their turns in the rings, as a worker's
 * do, so they pass no message and the seed orders the groups' hooks. Only a ticket travels, since the arguments
 * hold classes.
 */
export function overRings(main: Kernel, agent: Agent, realWork: RealWork): Remote<Agent> {
  const methods = nearby(agent) as unknown as Record<string, Method>;
  const tickets = new Map<number, () => Promise<unknown>>();
  let issued = 0;
  const desk = { redeem: (ticket: number) => tickets.get(ticket)!().then(ignore, ignore) };
  const { slot } = agent.kernel;
  if (agent.kernel !== main) expose(agent.kernel, desk);

  const command = async (name: string, args: unknown[]): Promise<unknown> => {
    const call = (): Promise<unknown> => {
      const work = methods[name]!(...args);
      return IMPORTING.has(name) ? realWork.declare(work) : work;
    };
    if (agent.kernel === main) return call();
    const ticket = issued++;
    let result;
    tickets.set(ticket, () => (tickets.delete(ticket), (result = call())));
    await remote<typeof desk>(main, slot).redeem(ticket);
    return result;
  };
  const get =
    (_: object, name: string): Method =>
    (...args) =>
      command(name, args);
  return new Proxy({}, { get }) as Remote<Agent>;
}

function ignore(): void {}
