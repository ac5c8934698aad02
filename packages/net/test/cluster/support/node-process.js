import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { OPEN } from './nodes.js';

const SCRIPT = fileURLToPath(new URL('../fixtures/node-process.js', import.meta.url));

/** Starts a node in another process. `stop` gives its exit code, and `log` is what it has logged. */
export function startProcess(config) {
  const child = spawn(process.execPath, [SCRIPT, JSON.stringify({ ...OPEN, ...config })], {
    env: { ...process.env, RINGBUS_LOG: 'trace' },
  });
  const exited = once(child, 'close').then(([code]) => code);
  const node = {
    log: '',
    async logs(text) {
      while (!node.log.includes(text)) await once(child.stderr, 'data');
    },
    stop: () => (child.stdin.end(), exited),
    kill: () => (child.kill('SIGKILL'), exited),
  };
  child.stderr.on('data', (text) => (node.log += text));
  return node;
}
