import { defineManifest, launch } from 'ringbus';
import { Go, moduleOf, Note } from './stage.js';

/** Imports something at each point where that can be done. Each `edition` is a file that Node has not seen. */
export default defineManifest({
  url: import.meta.url,
  groups({ edition }) {
    const load = (part) => import(`./late.js?${edition}-${part}`);
    const Importer = moduleOf(async (m) => {
      await load('init');
      m.on(Go, async () => (await load('handler'), m.broadcast(Note, m.clock.now())));
    });
    return {
      lazy: { modules: [launch.static(() => load('class').then(({ Late }) => Late), { name: 'lazy' })] },
      named: { modules: [launch.static('./late.js#Late', { name: 'named' })] },
      importer: { modules: [launch.static(Importer, { name: 'importer' })] },
    };
  },
});
