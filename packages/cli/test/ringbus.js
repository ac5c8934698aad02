import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** Starts the command. `ended` gives all that it printed, and `printed` waits for a part of that. */
export function ringbus(args, options = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], {
    timeout: 25_000,
    killSignal: 'SIGKILL',
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => ((output[name] += text), child.emit('output')));
  }
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  async function printed(text) {
    while (!(output.stdout + output.stderr).includes(text)) {
      const result = await Promise.race([once(child, 'output'), ended]);
      if (!Array.isArray(result))
        throw new Error(`It ended without "${text}": ${result.stdout}${result.stderr}`);
    }
  }
  return { child, ended, printed };
}
