// ringbus run examples/word-count/manifest.ts -- [FILE or FOLDER]...
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineManifest, launch } from 'ringbus';
import { Counter } from './counter.js';
import { Counted, FileFound, LargeFileFound } from './messages.js';
import { Progress } from './progress.js';
import { Tally } from './tally.js';

const packages = new URL('../../packages/', import.meta.url);
const ownSources = readdirSync(packages).map((name) => fileURLToPath(new URL(`${name}/src`, packages)));

export default defineManifest({
  url: import.meta.url,
  groups: ({ args }) => ({
    scan: {
      modules: [
        launch.static(() => import('./scanner.js').then((m) => m.Scanner), {
          config: { paths: args.length > 0 ? args : ownSources },
        }),
      ],
    },
    count: {
      modules: [
        launch.dynamic(Counter, FileFound, { name: 'small', config: { large: false }, limit: 32 }),
        launch.dynamicThread(Counter, LargeFileFound, { name: 'large', config: { large: true }, limit: 2 }),
      ],
    },
    report: { modules: [launch.static(Tally), launch.delayed(Progress, Counted)] },
  }),
});
