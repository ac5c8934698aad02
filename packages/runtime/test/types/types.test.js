import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

describe('the types', () => {
  it('refuse wrong payloads, replies and configs, and accept right ones', () => {
    const [tsc, project] = [import.meta.resolve('typescript/bin/tsc'), new URL('.', import.meta.url)].map(
      (url) => fileURLToPath(url),
    );
    const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', project], { encoding: 'utf8' });
    assert.deepEqual([stdout, status], ['', 0]);
  });
});
