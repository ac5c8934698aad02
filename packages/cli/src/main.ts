#!/usr/bin/env node
import { exit } from './output/exit.js';
import { describeFailure } from './output/failure.js';
import { program } from './program.js';

try {
  await program().parseAsync();
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = 1;
}
await exit();
