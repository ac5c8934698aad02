import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
export const tool = (name) => join(ROOT, 'node_modules/.bin', name);

/** A user's project outside the checkout. It is removed when the suite that made it ends. */
export function project() {
  const folder = mkdtempSync(join(tmpdir(), 'ringbus user '));
  after(() => rmSync(folder, { recursive: true }));
  // What a package manager tells its scripts would steer the one that runs here.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^(npm|pnpm)_(?!config_registry)/.test(key)),
  );
  return {
    folder,
    write(files) {
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
      }
    },
    run(command, ...args) {
      const { status, stdout, stderr, error } = spawnSync(command, args, {
        cwd: folder,
        env,
        encoding: 'utf8',
        timeout: 500_000,
      });
      if (status !== 0)
        throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
      return stdout;
    },
  };
}

/** A page's program: the code blocks that begin with a file's name, and the first block of output. */
export function programIn(page) {
  const text = textOf(page);
  const blocks = [...text.matchAll(/```ts\n(\/\/ (\S+\.ts)\n[^]*?)```/g)];
  return {
    files: Object.fromEntries(blocks.map(([, code, name]) => [name, code])),
    output: /```text\n([^]*?)```/.exec(text)?.[1],
  };
}

export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    strict: true,
    noEmit: true,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  },
});
