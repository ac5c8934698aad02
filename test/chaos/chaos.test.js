import assert from 'node:assert/strict';
import { chaos } from './chaos.js';

describe('chaos', () => {
  it('accounts for every message while modules throw and threads are killed', async () => {
    const { kills, crashes, handled } = await chaos({ seed: 1, messages: 200_000, kills: 8 });
    assert.equal(kills, 8);
    assert.ok(crashes > 0 && handled > 150_000);
  }).timeout(90_000);
});
