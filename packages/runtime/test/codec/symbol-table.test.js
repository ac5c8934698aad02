import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { SymbolTable } from '../../dist/shared/symbol-table.js';
import { tableMemory } from './link.js';

describe('SymbolTable', () => {
  it('gives any string one id, in every view of its memory', () => {
    const memory = tableMemory(8, 101);
    const [writer, reader] = [new SymbolTable(memory, 8), new SymbolTable(memory, 8)];
    const texts = ['a', '', '\ud800', '\udc00', 'a\0', '__proto__'];
    expect(reader.find('a')).to.equal(0);
    const ids = texts.map((text) => writer.intern(text));
    expect(ids).to.eql([1, 2, 3, 4, 5, 6]);
    expect(ids.map((id) => reader.text(id))).to.eql(texts);
    expect(texts.map((text) => reader.intern(text))).to.eql(ids);
    expect([reader.size, reader.text(0), reader.text(7)]).to.eql([6, '', '']);
  });

  it('answers 0 when it is out of ids or of bytes, and keeps what it has', () => {
    const table = new SymbolTable(tableMemory(2, 16), 2);
    const texts = ['one', 'too long', 'two', 'x', 'one'];
    expect(texts.map((text) => table.intern(text))).to.eql([1, 0, 2, 0, 1]);
    expect(table.size).to.equal(2);
  });

  it('agrees between threads that race to add the same strings', async () => {
    const [threads, count] = [3, 20_000];
    const memory = tableMemory(threads * count, threads * count * 24);
    const workerData = { memory, count, threads, arrived: new Int32Array(new SharedArrayBuffer(4)) };
    const race = () =>
      once(new Worker(new URL('./interning-thread.js', import.meta.url), { workerData }), 'message');
    const [[ids], ...others] = await Promise.all(Array.from({ length: threads }, race));
    for (const [otherIds] of others) expect(otherIds.join()).to.equal(ids.join());

    const table = new SymbolTable(memory, threads * count);
    const expected = new Array(table.size + 1).fill('');
    ids.forEach((id, i) => (expected[id] = `name ${i}`));
    expect(new Set(ids).size).to.equal(count);
    expect(expected.map((_, id) => table.text(id)).join()).to.equal(expected.join());
  });
});
