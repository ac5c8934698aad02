import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseDuration } from 'ringbus';
import { matcher, recordError, reviveError } from 'ringbus/extend';
import { Directory } from '../dist/kernel/directory.js';
import { Restarts } from '../dist/launchers/restarts.js';
import { stampsSince } from '../dist/shared/listener-table.js';

describe('a duration', () => {
  it('is milliseconds, or a string with units', () => {
    const durations = [0, 1.5, Infinity, '250ms', '1.5s', '1h30m', '1h 30m', '2w3d'];
    assert.deepEqual(durations.map(parseDuration), [0, 1.5, Infinity, 250, 1500, 54e5, 54e5, 17 * 864e5]);
  });

  it('is refused if it is negative, not a number or without a unit', () => {
    for (const bad of [-1, NaN, '5', '', '1h30', '-1s', '1 hour', '1,5s', null, undefined]) {
      assert.throws(() => parseDuration(bad), /is not a duration/);
    }
  });
});

describe('a pattern', () => {
  it('matches as the regular expression that it stands for does', () => {
    const text = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 6 });
    const agrees = (pattern, name) => {
      const expression = new RegExp(
        `^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*').replaceAll('?', '.')}$`,
      );
      return matcher([pattern])(name) === expression.test(name);
    };
    fc.assert(fc.property(text('ab.*?'), text('ab.*'), agrees), { seed: 1, numRuns: 3000 });
  });
});

describe("an error's record", () => {
  it('is made of anything that can be thrown, even an error that is its own cause', () => {
    const circular = new Error('again');
    circular.cause = circular;
    const messages = ['text', 7, undefined, circular].map(
      (thrown) => reviveError(structuredClone(recordError(thrown))).message,
    );
    assert.deepEqual(messages, ['text', '7', 'undefined', 'again']);
  });
});

describe('the back-off', () => {
  it('doubles up to the default limit, and starts again when the failures are old', () => {
    const restarts = new Restarts({ max: 5, within: 1000 });
    assert.deepEqual(
      [0, 1, 2, 3, 4, 5, 2000].map((now) => restarts.fail(now)),
      [10, 20, 40, 80, 160, undefined, 10],
    );
  });
});

describe("a listener's stamp", () => {
  it('is compared across its wrap', () => {
    assert.equal(stampsSince(2 ** 31 - 1, 2 ** 31 + 2), 3);
    assert.equal(stampsSince(2, 2 ** 33 + 2), 0);
  });
});

describe('the directory of actors', () => {
  it('is a map by id, in the order of the ids, which knows none of another thread', () => {
    const agrees = (first, steps) => {
      const [directory, model] = [new Directory(), []];
      const all = [];
      for (const step of steps) {
        if (step === 'add') {
          all.push({ id: (first + all.length) * 128 + 5 });
          model.push(all.at(-1));
          directory.add(all.at(-1));
        } else if (step < all.length) {
          const index = model.indexOf(all[step]);
          assert.equal(directory.delete(all[step]), index >= 0);
          if (index >= 0) model.splice(index, 1);
        }
      }
      assert.deepEqual([[...directory], directory.size], [model, model.length]);
      for (const actor of all) {
        assert.equal(directory.get(actor.id), model.includes(actor) ? actor : undefined);
        assert.equal(directory.get(actor.id + 1), undefined);
      }
    };
    const firsts = fc.constantFrom(1, 2 ** 24 - 9, 2 ** 25 - 9, 2 ** 40);
    const steps = fc.array(fc.oneof(fc.constant('add'), fc.nat(20)), { size: 'large' });
    fc.assert(fc.property(firsts, steps, agrees), { seed: 1, numRuns: 200 });
  });
});
