import { parseArgs } from 'node:util';
import { chaos } from './chaos.js';

const option = (value) => ({ type: 'string', default: value });
const { values } = parseArgs({
  options: { seed: option('1'), messages: option('10000000'), kills: option('200') },
});
const options = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, Number(value)]));
console.log(options);
console.table(await chaos(options));
console.log('Every message is accounted for. None was repeated or reordered, and no request hung.');
