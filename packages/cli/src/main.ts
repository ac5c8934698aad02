#!/usr/bin/env node
import { BusError } from 'ringbus';
import { exit } from './output/exit.js';
import { describeFailure } from './output/failure.js';
import { program } from './program.js';

// As in a worker thread: a promise that a module has left behind may fail for no reason but the module's end.
process.on('unhandledRejection', (reason) => {
  if (!(reason instanceof BusError && reason.code === 'STOPPED')) throw reason;
});

try {
  await program().parseAsync();
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = 1;
}
await exit();
