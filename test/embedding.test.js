import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

describe('an application with two systems, and no generated code allowed', () => {
  let printed, found, logged, stderr;

  before(async () => {
    const app = fileURLToPath(new URL('./fixtures/embedded.js', import.meta.url));
    const env = { ...process.env, RINGBUS_LOG: '' };
    const run = await promisify(execFile)(
      process.execPath,
      ['--disallow-code-generation-from-strings', app],
      { env },
    );
    printed = run.stdout.trim().split('\n');
    found = JSON.parse(printed.pop());
    stderr = run.stderr;
    logged = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  });

  it('keeps the systems apart, and ends by itself when they have stopped', () => {
    assert.deepEqual(found.answers, [
      { n: 20, unit: 'kg' },
      { n: 30, unit: 'kg' },
    ]);
    assert.equal(
      new Set(found.ids.filter((id) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id))).size,
      2,
    );
  });

  it('gets no listeners on its process', () => {
    assert.deepEqual(found.added, []);
  });

  it("loses none of a worker's last lines, which are tagged with the group and the module", () => {
    const last = logged.filter(
      ({ msg, group, module }) => msg === 'last words' && group === 'maths' && module === 'server',
    );
    assert.deepEqual([last.length, printed], [1500, Array(3).fill('printed by a worker')]);
    assert.doesNotMatch(stderr, /below the level/);
  });

  it('logs a crash and a dead letter, without their payloads', () => {
    assert.ok(
      logged.some(({ msg, err }) => msg === 'server crashed in app.Secret' && err.type === 'SyntaxError'),
    );
    assert.ok(logged.some(({ reason, receiver }) => reason === 'NO_RECEIVER' && receiver === 'nobody'));
    assert.doesNotMatch(stderr, /patient 4711/);
  });
});
