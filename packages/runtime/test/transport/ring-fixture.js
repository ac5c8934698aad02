import { parentPort } from 'node:worker_threads';
import { Bytes } from '../../dist/codec/bytes.js';
import { ringBytes, RingWriter } from '../../dist/shared/ring.js';

/** An empty ring whose head, tail and cursor stand at `start`. */
export function placeAt(capacity, start) {
  const buffer = new SharedArrayBuffer(ringBytes(capacity));
  for (const byte of [0, 128, 256]) new Int32Array(buffer)[byte / 4] = start;
  return { buffer, offset: 0, capacity };
}

export function record(size, id) {
  const bytes = new Bytes(new ArrayBuffer(size));
  bytes.i32.set(Array.from({ length: size / 4 }, (_, i) => (i === 0 ? size : id * 100 + i)));
  return bytes;
}

export function wordsOf({ i32 }, at) {
  return [...i32.subarray(at / 4, (at + i32[at / 4]) / 4)];
}

// As a worker, it is the writer.
parentPort?.on('message', async ({ place, script }) => {
  const writer = new RingWriter(place);
  for (const [id, size] of script.entries()) {
    while (!writer.write(record(size, id), 0, size)) await new Promise((resolve) => setTimeout(resolve));
  }
  parentPort.postMessage('written');
});
