import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { RingReader, RingWriter } from '../../dist/shared/ring.js';
import { placeAt, record, wordsOf } from './ring-fixture.js';

const CAPACITY = 128;
/** Counters about to pass 2^31 and 2^32, at every position in the ring. */
const starts = fc
  .tuple(fc.constantFrom(0, 2 ** 31 - 256, -256), fc.nat(15))
  .map(([base, step]) => base + 8 * step);
const sizes = fc.integer({ min: 1, max: 6 }).map((units) => 8 * units);

describe('the ring', () => {
  // The larger one has room for the writer to touch the lines ahead.
  for (const scale of [1, 32])
    it(`is a queue of ${scale * CAPACITY} bytes, whatever the sizes, the wraps, and the deaths of either side`, () => {
      const scaled = fc.integer({ min: 1, max: 6 * scale }).map((units) => 8 * units);
      const steps = fc.array(
        fc.oneof(scaled, scaled, fc.constantFrom('read', 'read', 'new reader', 'new writer')),
        { size: 'large' },
      );
      const holds = (start, script) => {
        const place = placeAt(scale * CAPACITY, start);
        let [writer, reader] = [new RingWriter(place), new RingReader(place)];
        const model = [];
        script.forEach((step, id) => {
          if (step === 'new writer') writer = new RingWriter(place);
          else if (step === 'new reader') reader = new RingReader(place);
          else if (step === 'read') {
            assert.equal(reader.poll(), model.length > 0);
            if (model.length > 0) assert.deepEqual(wordsOf(reader.data, reader.take()), model.shift());
            reader.release();
          } else if (writer.write(record(step, id), 0, step)) model.push(wordsOf(record(step, id), 0));
          else assert.ok(model.length > 0, 'an empty ring refused a record');
        });
      };
      fc.assert(fc.property(starts, steps, holds), { seed: 1, numRuns: 500 });
    });

  it('carries every record, whole and in order, between two threads', async () => {
    const worker = new Worker(new URL('./ring-fixture.js', import.meta.url));
    const holds = async (start, script) => {
      const place = placeAt(CAPACITY, start);
      const reader = new RingReader(place);
      const written = once(worker, 'message');
      worker.postMessage({ place, script });
      for (const [id, size] of script.entries()) {
        while (!reader.poll()) await new Promise(setImmediate);
        assert.deepEqual(wordsOf(reader.data, reader.take()), wordsOf(record(size, id), 0));
        reader.release();
      }
      await written;
    };
    try {
      await fc.assert(fc.asyncProperty(starts, fc.array(sizes, { minLength: 100, maxLength: 200 }), holds), {
        seed: 2,
        numRuns: 10,
      });
    } finally {
      await worker.terminate();
    }
  });
});
