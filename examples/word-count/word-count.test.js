import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

describe('examples/word-count', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ringbus words '));
  after(() => rmSync(folder, { recursive: true }));

  it('agrees with wc -w, and says what it could not read', () => {
    const texts = {
      'empty.txt': '',
      'odd.txt': ' a\tb\r\nc\vd\fe  f',
      'deep/large.txt': 'one two  three\n'.repeat(50_000),
    };
    mkdirSync(join(folder, 'deep'));
    for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
    const words = Number(execFileSync('wc', ['-w'], { input: Object.values(texts).join('\n') }));

    const args = [
      here('../../packages/cli/dist/main.js'),
      'run',
      here('manifest.ts'),
      '--',
      folder,
      join(folder, 'missing'),
    ];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.deepEqual([stdout, status], [`${words} words in 3 files\n`, 1]);
    assert.match(stderr, /ENOENT.*missing/);
  });
});
