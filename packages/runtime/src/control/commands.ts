import type { Kernel } from '../kernel/kernel.js';
import { agentId } from '../kernel/kernel.js';
import { message } from '../messages/message.js';
import { Request } from '../requests/call.js';
import { serving } from '../requests/respond.js';

/** The methods of an object in another thread. Each gives a promise, which rejects if that thread dies. */
export type Remote<T> = {
  [K in keyof T as T[K] extends (...args: never[]) => unknown ? K : never]: T[K] extends (
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

const Result = message<unknown>('ringbus.control.Result');
const Command = message<[method: string, args: unknown[]]>('ringbus.control.Command').repliesWith(Result);

/**
 * Lets other threads call an object's methods. The runtime steers itself with the bus's own requests, so commands
 * keep their order with the messages before them, and fail when a thread dies.
 */
export function expose(kernel: Kernel, target: object): void {
  const { agent, topics } = kernel;
  const handler = serving(agent, Result, (command) => invoke(target, ...(command as [string, unknown[]])));
  agent.interests.listen(topics.of(Command), {
    handler,
    concurrency: Infinity,
    overflow: undefined,
    schema: undefined,
  });
}

/** What the kernel in a slot has exposed. */
export function remote<T>(kernel: Kernel, slot: number): Remote<T> {
  const options = { to: kernel.addresses.addressOf(agentId(slot)), timeout: Infinity, signal: undefined };
  return proxy((method, args) => {
    const request = new Request(kernel.agent, Command, Result, options);
    kernel.calls.start(request, [method, args]);
    return request.promise;
  });
}

/** An object in this thread, with the face of a remote one. */
export function nearby<T extends object>(target: T): Remote<T> {
  return proxy((method, args) => invoke(target, method, args));
}

function invoke(target: object, method: string, args: unknown[]): unknown {
  return (target as Record<string, (...args: unknown[]) => unknown>)[method]!(...args);
}

function proxy<T>(call: (method: string, args: unknown[]) => unknown): Remote<T> {
  const get =
    (_: object, method: string) =>
    (...args: unknown[]) =>
      new Promise((resolve) => resolve(call(method, args)));
  return new Proxy({}, { get }) as Remote<T>;
}
