/* eslint-disable @typescript-eslint/no-require-imports */
// CommonJS, because only `require` is at once lazy, synchronous and visible to bundlers.
// A thread that never logs never loads pino, and its first line is written before it can die.
export = {
  pino: () => require('pino') as typeof import('pino'),
  pretty: () => require('pino-pretty') as typeof import('pino-pretty'),
};
