import { execFile } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { launch } from 'ringbus';
import { RealWork } from '../../dist/testing/engine/real-work.js';
import { Late } from './late.js';
import { Go, Note, simulations } from './stage.js';

describe('real work in a simulation', () => {
  const start = simulations();

  async function traceOf(edition) {
    const sim = await start(new URL('./importing-manifest.js', import.meta.url), { params: { edition } });
    const probe = sim.probe(Note);
    sim.broadcast(Go);
    expect(await probe.all('1m')).to.deep.equal([0, 0, 0]);
    return sim.trace;
  }

  it('takes no virtual time, and the trace is the same whether or not the imports are cached', async () => {
    expect(await traceOf('fresh')).to.deep.equal(await traceOf('fresh'));
  });

  it('gives that trace in a new process under a loader, which a simulation does not keep alive', async () => {
    const script = fileURLToPath(new URL('./print-trace.js', import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script]);
    expect(stdout.trim()).to.equal(JSON.stringify(await traceOf('here')));
  });

  it('includes whatever a lazy entry awaits, at the start and when it is loaded later', async () => {
    const slow = (name) => launch.static(() => setTimeout(20, Late), { name });
    const sim = await start({
      groups: { a: { modules: [slow('a')] }, b: { thread: 'main', modules: [slow('b')] } },
    });
    await sim.modules.load('c', slow('c'));
    await sim.modules.unload('a');
    await sim.modules.load('d', slow('d'));
    const probe = sim.probe(Note);
    sim.broadcast(Go);
    expect(await probe.all()).to.deep.equal([0, 0, 0]);
  });

  it('includes reading the manifest again', async () => {
    const sim = await start(new URL('./importing-manifest.js', import.meta.url), { params: { edition: 1 } });
    expect(await sim.reload()).to.deep.include({ loaded: [], unloaded: [] });
    expect(sim.clock.now()).to.equal(0);
  });

  it('is not waited for past the patience, though later work still is', async () => {
    const work = new RealWork(5);
    void work.declare(new Promise(() => {}));
    expect(work.isPending()).to.equal(true);
    while (work.isPending()) await setTimeout(1);
    void work.declare(new Promise(() => {}));
    expect(work.isPending()).to.equal(true);
  });
});
