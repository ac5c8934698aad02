import { expect } from 'chai';
import fc from 'fast-check';
import { TimerHash } from '../../dist/services/timers/queues/timer-hash.js';
import { TimerHeap } from '../../dist/services/timers/queues/timer-heap.js';
import { TimerWheel } from '../../dist/services/timers/queues/timer-wheel.js';

const spokes = fc.constantFrom(2, 3, 10, 256);
const queues = {
  heap: fc.constant(() => new TimerHeap()),
  wheel: fc.tuple(spokes, fc.constantFrom(0.001, 1, 7, 1000)).map((sizes) => () => new TimerWheel(...sizes)),
  hash: spokes.map((count) => () => new TimerHash(count)),
};

const spans = fc.oneof(
  fc.nat(5),
  fc.nat(3000).map((n) => n / 10),
  fc.nat(2 ** 40),
);
const delays = fc.oneof(spans, spans, fc.integer({ min: -50, max: 0 }), fc.constantFrom(1e300, Infinity));
const steps = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: fc.record({ add: delays }) },
    fc.record({ remove: fc.nat() }),
    fc.record({ advance: fc.oneof(spans, fc.constant('to the earliest')) }),
  ),
  { maxLength: 300, size: 'max' },
);

describe('a timer queue', () => {
  for (const [name, queue] of Object.entries(queues)) {
    it(`agrees with a sorted list: ${name}`, () => {
      const inOrder = (items) => (name === 'hash' ? items.toSorted((a, b) => a - b) : items);
      const property = fc.property(queue, spans, steps, (create, now, steps) => {
        const actual = create();
        const list = [];
        const earliest = () => list[0]?.deadline ?? Infinity;
        steps.forEach(({ add, remove, advance }, item) => {
          if (add !== undefined) {
            list.push({ item, deadline: now + add, handle: actual.add(now + add, item) });
            list.sort((a, b) => a.deadline - b.deadline || a.item - b.item);
          } else if (remove !== undefined) {
            if (list.length > 0) actual.remove(list.splice(remove % list.length, 1)[0].handle);
          } else {
            if (typeof advance === 'number') now += advance;
            else if (earliest() < Infinity) now = Math.max(now, earliest());
            const due = list.splice(0, list.findLastIndex(({ deadline }) => deadline <= now) + 1);
            expect(inOrder(actual.expire(now))).to.eql(inOrder(due.map(({ item }) => item)));
          }
          expect(actual.earliest()).to.equal(earliest());
        });
      });
      fc.assert(property, { seed: 4, numRuns: 150 });
    });
  }
});
