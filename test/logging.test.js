import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

describe('the log', () => {
  it('writes its first line even when there are no file descriptors left', () => {
    const app = fileURLToPath(new URL('./fixtures/no-descriptors.js', import.meta.url));
    const { stderr } = spawnSync('sh', ['-c', 'ulimit -n 200 && exec "$@"', 'sh', process.execPath, app], {
      encoding: 'utf8',
    });
    const { level, msg } = JSON.parse(stderr);
    assert.deepEqual([level, msg], [50, 'EMFILE']);
  });
});
