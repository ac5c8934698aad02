import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const NATS_SERVER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nats-server'))
  .find(existsSync);

export const HOW_TO_GET_IT =
  'nats-server is not installed: apt-get install nats-server, or brew install nats-server';

/** Skips the suite that calls it if there is no server, or in CI fails it. */
export function needsServer() {
  before(function () {
    if (NATS_SERVER) return;
    if (process.env.CI) throw new Error(HOW_TO_GET_IT);
    console.warn(`\nSkipping "${this.test.parent.title}". ${HOW_TO_GET_IT}`);
    this.skip();
  });
}

/** A nats-server of our own on loopback, with JetStream in a temporary folder. */
export class Server {
  folder = mkdtempSync(join(tmpdir(), 'ringbus-nats-'));
  port = -1;
  #config;
  #process;

  static async start(config = '') {
    const server = new Server();
    server.#config = config;
    await server.start();
    return server;
  }

  /** Three servers with routes to each other, once they have chosen a leader for JetStream. */
  static async startCluster() {
    const ports = await freePorts(3);
    const routes = ports.map((port) => `"nats://127.0.0.1:${port}"`);
    const servers = await Promise.all(
      ports.map((port, i) =>
        Server.start(
          `server_name: s${i}, cluster { name: test, listen: "127.0.0.1:${port}", routes: [${routes}] }`,
        ),
      ),
    );
    await Promise.any(servers.map((server) => server.logs(/JetStream cluster (new )?metadata leader/)));
    return servers;
  }

  get address() {
    return `127.0.0.1:${this.port}`;
  }

  /** Started again, it has the same port and the same files. */
  async start() {
    const file = join(this.folder, 'server.conf');
    writeFileSync(file, `${this.#config}\n`);
    const options = ['-a', '127.0.0.1', '-p', String(this.port), '-js', '-sd', this.folder, '-c', file];
    const child = (this.#process = spawn(NATS_SERVER, options, { stdio: ['ignore', 'ignore', 'pipe'] }));
    const kill = () => child.kill('SIGKILL');
    process.once('exit', kill);
    child.once('exit', () => process.off('exit', kill));
    child.log = '';
    child.stderr.on('data', (text) => (child.log += text));
    this.port = Number((await this.logs(/client connections on 127.0.0.1:(\d+)/))[1]);
    await this.logs(/Server is ready/);
  }

  logs(pattern) {
    const child = this.#process;
    return new Promise((resolve, reject) => {
      const look = () => pattern.test(child.log) && resolve(pattern.exec(child.log));
      child.stderr.on('data', look);
      child.once('close', () => reject(new Error(`nats-server has exited:\n${child.log}`)));
      look();
    });
  }

  signal(name) {
    this.#process.kill(name);
  }

  async kill() {
    const child = this.#process;
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(listeners.map((listener) => once(listener, 'listening')));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), 'close')));
  return ports;
}
