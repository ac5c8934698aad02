import { expect } from 'chai';
import fc from 'fast-check';
import { layOut } from '../dist/page/layout.js';

/** Two threads, the first with two groups. */
const BOXES = [{ parent: undefined }, { parent: 0 }, { parent: 0 }, { parent: undefined }];

const sketches = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 7 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 14 }),
  )
  .map(([homes, pairs]) => {
    const cards = [1, 2, 3, ...homes].map((box, i) => ({ box, width: 124 + 9 * i, height: 44 }));
    const ends = new Map(
      pairs.map((pair) => pair.map((n) => n % cards.length)).map((pair) => [String(pair), pair]),
    );
    return {
      boxes: BOXES,
      cards,
      lines: [...ends.values()].map(([from, to]) => ({ from, to, width: 80, height: 28 })),
    };
  });
const rooms = fc.constantFrom({ width: 5000, height: 5000 }, { width: 100, height: 5000 });

const overlap = (a, b) =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
const isIn = (a, b) =>
  2 * Math.abs(a.x - b.x) <= b.width - a.width && 2 * Math.abs(a.y - b.y) <= b.height - a.height;

describe("inspector: the graph's layout", () => {
  it('keeps cards apart and in their boxes, and routes every edge, with cycles and loops', () => {
    const holds = (sketch, room) => {
      const { boxes, cards, lines } = layOut(sketch, room);
      cards.forEach((card, i) => {
        expect(cards.filter((other) => overlap(card, other))).to.eql([card]);
        expect(isIn(card, boxes[sketch.cards[i].box])).to.equal(true);
      });
      for (const { path } of lines) expect(path).to.match(/^M[-\d. CLHVhvq]+$/);
    };
    fc.assert(fc.property(sketches, rooms, holds), { seed: 9, numRuns: 15 });
  });
});
