import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { reviveError } from 'ringbus/extend';
import { UserError } from '../output/failure.js';
import type { Operations } from './operations.js';
import type { ControlAnswer, ControlCommand } from './protocol.js';
import { addressOf } from './socket-path.js';

/** The operations of a system in another process. */
export type Client = {
  [Name in keyof Operations]: (
    ...args: Parameters<Operations[Name]>
  ) => Promise<Awaited<ReturnType<Operations[Name]>>>;
};

const NOBODY = 'No system is listening at %s. Run one with --control, or give its socket with --control PATH';
const EXPLANATIONS: Record<string, string> = {
  ENOENT: NOBODY,
  ECONNREFUSED: NOBODY,
  ENOTSOCK: NOBODY,
  EACCES: 'Only the user who runs the system may open %s',
};

export function clientOf(path: string): Client {
  return new Proxy({} as Client, {
    get:
      (_, name) =>
      (...args: unknown[]) =>
        call(path, { name, args } as ControlCommand),
  });
}

async function call(path: string, command: ControlCommand): Promise<unknown> {
  const socket = connect(addressOf(path));
  socket.write(`${JSON.stringify(command)}\n`);
  const received = await text(socket).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new UserError(
      EXPLANATIONS[code]?.replace('%s', () => path) ?? `The connection to ${path} failed: ${message}`,
    );
  });
  let answer;
  try {
    answer = JSON.parse(received) as ControlAnswer;
  } catch {
    throw new UserError(`The system at ${path} ended before it had answered`);
  }
  if (answer.error === undefined) return answer.result;
  const { message, cause } = reviveError(answer.error);
  throw new UserError(message, { cause });
}
