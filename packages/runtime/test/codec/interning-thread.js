import { parentPort, workerData } from 'node:worker_threads';
import { SymbolTable } from '../../dist/shared/symbol-table.js';

const { memory, count, threads, arrived } = workerData;
const table = new SymbolTable(memory, threads * count);

Atomics.add(arrived, 0, 1);
Atomics.notify(arrived, 0);
for (let seen; (seen = Atomics.load(arrived, 0)) < threads;) Atomics.wait(arrived, 0, seen);

parentPort.postMessage(Array.from({ length: count }, (_, i) => table.intern(`name ${i}`)));
