import { once } from 'node:events';
import { existsSync, lstatSync, unlinkSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { dirname } from 'node:path';
import type { System } from 'ringbus';
import { recordError } from 'ringbus/extend';
import { UserError } from '../output/failure.js';
import { toJson } from '../output/json.js';
import { type Operations, operationsOf } from './operations.js';
import { type ControlAnswer, type ControlCommand, MAX_COMMAND_BYTES } from './protocol.js';
import { addressOf } from './socket-path.js';

/** How long the last answers may hold up the exit, if their clients do not read them. */
const CLOSE_MS = 1000;

/** Answers `ringbus ctl` on a socket that only this user can open. */
export class ControlServer {
  readonly #server = createServer({ allowHalfOpen: true }, (socket) => this.#serve(socket));
  readonly #operations: Operations;
  /** Connections that have not sent a whole command. */
  readonly #silent = new Set<Socket>();

  constructor(private readonly system: System) {
    this.#operations = operationsOf(system);
  }

  /** Call it before the system starts: the umask that it sets for a moment is that of every thread. */
  async listen(path: string): Promise<void> {
    const address = addressOf(path);
    try {
      // Node reports this as EACCES.
      if (process.platform !== 'win32' && !existsSync(dirname(path)))
        throw new Error('its folder does not exist');
      await removeIfStale(address.path);
      // The socket is made within this call. A chmod afterwards would leave a moment in which others could connect.
      const umask = process.umask(0o177);
      this.#server.listen(address);
      process.umask(umask);
      await once(this.#server, 'listening');
    } catch (error) {
      throw new UserError(`The control socket cannot be made at ${path}: ${(error as Error).message}`);
    }
    // A connection that cannot be accepted is its client's problem, and no reason to end the system.
    this.#server.on('error', () => {});
  }

  /** Removes the socket, and waits for the answers that are on their way. */
  async close(): Promise<void> {
    this.#server.close();
    for (const socket of this.#silent) socket.destroy();
    await once(this.#server, 'close', { signal: AbortSignal.timeout(CLOSE_MS) }).catch(() => {});
  }

  #serve(socket: Socket): void {
    const chunks: Buffer[] = [];
    this.#silent.add(socket);
    socket.on('error', () => {});
    socket.on('end', () => this.#silent.delete(socket) && socket.end());
    socket.on('close', () => this.#silent.delete(socket));
    socket.on('data', (chunk) => {
      if (!this.#silent.has(socket)) return;
      chunks.push(chunk);
      if (!chunk.includes('\n') && socket.bytesRead <= MAX_COMMAND_BYTES) return;
      this.#silent.delete(socket);
      void this.#answer(Buffer.concat(chunks)).then((answer) => socket.end(answer));
    });
  }

  async #answer(line: Buffer): Promise<string> {
    try {
      if (line.length > MAX_COMMAND_BYTES) throw new Error('A command may have at most 1 MiB');
      const { name, args } = JSON.parse(line.toString()) as ControlCommand;
      if (!Object.hasOwn(this.#operations, name))
        throw new Error(`This system does not know the command ${name}`);
      // A system starts once, so this only waits for the start that is under way.
      if (name !== 'shutdown') await this.system.start();
      const result = await (this.#operations[name] as (...args: unknown[]) => unknown)(...args);
      return toJson({ result } satisfies ControlAnswer);
    } catch (error) {
      return toJson({ error: recordError(error) } satisfies ControlAnswer);
    }
  }
}

/** A process that was killed leaves its socket behind. Nothing else at that path is touched. */
async function removeIfStale(path: string): Promise<void> {
  const stats = process.platform === 'win32' ? undefined : lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return;
  if (!stats.isSocket()) throw new Error('something that is no socket is there');
  const probe = connect({ path });
  try {
    await once(probe, 'connect');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ECONNREFUSED') throw error;
    return unlinkSync(path);
  }
  probe.destroy();
  throw new Error('another system is listening there. Give each its own, with --control PATH');
}
