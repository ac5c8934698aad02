import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../../../..', import.meta.url));

/**
 * For a `describe`: gives a function that writes files into a fresh folder where ringbus is installed. The
 * folder's name has characters that mean something in a URL or a glob.
 */
export function folders() {
  let root;
  let count = 0;
  before(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'ringbus (100%) ')));
    mkdirSync(join(root, 'node_modules'));
    symlinkSync(CHECKOUT, join(root, 'node_modules/ringbus'), 'junction');
  });
  after(() => rmSync(root, { recursive: true }));
  return (files = {}) => {
    const path = (name = '') => join(root, String(number), name);
    const number = ++count;
    const write = (more) => {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(path(name)), { recursive: true });
        writeFileSync(path(name), content);
      }
    };
    mkdirSync(path());
    write(files);
    return { path, write };
  };
}
