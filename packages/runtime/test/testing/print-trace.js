import { simulate } from 'ringbus/testing';
import { Go, Note } from './stage.js';

const sim = simulate(new URL('./importing-manifest.js', import.meta.url), { params: { edition: 1 } });
sim.probe(Note);
await sim.start();
sim.broadcast(Go);
await sim.advance('1m');
console.log(JSON.stringify(sim.trace));
