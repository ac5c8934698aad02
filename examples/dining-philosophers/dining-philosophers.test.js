import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { message, Module } from 'ringbus';
import { explore } from 'ringbus/testing';

const manifest = fileURLToPath(new URL('./manifest.ts', import.meta.url));
// Two tokens with one name are the same type, so this JavaScript file need not load messages.ts.
const [Eating, BackedOff] = [message('dining.Eating'), message('dining.BackedOff')];
const MEAL_TIME = 100;

class Silent extends Module {}

describe('examples/dining-philosophers', () => {
  it('feeds everybody, never shares a fork, and survives the deadlock, in any interleaving', async () => {
    const firstToBackOff = new Set();
    await explore(manifest, { runs: 20, fakes: { narrator: Silent } }, async (sim) => {
      const meals = [0, 0, 0, 0, 0];
      const freeAt = new Map();
      const backOffs = [];
      sim.on(BackedOff, (backOff) => void backOffs.push(backOff));
      sim.on(Eating, ({ seat, forks }) => {
        meals[seat]++;
        for (const fork of forks) {
          expect(sim.clock.now()).to.be.at.least(freeAt.get(fork) ?? 0);
          freeAt.set(fork, sim.clock.now() + MEAL_TIME);
        }
      });
      await sim.advance('1m');

      expect(sim.crashes).to.eql([]);
      expect(meals).to.eql([3, 3, 3, 3, 3]);
      expect(backOffs[0].reason.match(/'fork \d'/g)).to.have.length(5);
      firstToBackOff.add(backOffs[0].seat);
    });
    expect(firstToBackOff.size).to.be.above(1);
  });
});
