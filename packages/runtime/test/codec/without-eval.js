// Run with --disallow-code-generation-from-strings.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Hint } from '../../dist/codec/codec.js';
import { graphOf, Link, payloads } from './link.js';

assert.throws(() => new Function(''), EvalError);
const link = new Link();
for (const value of fc.sample(payloads, { seed: 3, numRuns: 100 })) {
  const hint = new Hint();
  for (let i = 0; i < 6; i++) assert.equal(graphOf(link.pass(value, hint)), graphOf(structuredClone(value)));
}
console.log(JSON.stringify({ shapes: link.table.size }));
