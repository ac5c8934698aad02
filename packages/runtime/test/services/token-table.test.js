import { expect } from 'chai';
import fc from 'fast-check';
import { TokenTable } from '../../dist/services/tokens/token-table.js';

function setUp() {
  const grants = [];
  const onGrant = (claim, fence) => grants.push(Object.assign(claim, { fence }));
  const table = new TokenTable({ firstFence: 1, onGrant });
  const claim = (owner, { name = 'T', mode = 'exclusive', priority = 'low' } = {}) => {
    const made = { owner, name, mode, priority };
    return Object.assign(made, { cycle: table.acquire(made, true) });
  };
  /** Such as 'ab|cd': the holders, then the line. */
  const state = (name = 'T') => {
    const token = table.get(name);
    return `${[...token.holders.keys()].join('')}|${[...token.line()].map(({ owner }) => owner).join('')}`;
  };
  return { table, grants, claim, state };
}

const shared = { mode: 'shared' };

describe('the token table', () => {
  it('serves each priority first come, first served', () => {
    const { table, grants, claim, state } = setUp();
    for (const owner of 'abCdE') claim(owner, { priority: owner < 'a' ? 'high' : 'low' });
    expect(state()).to.equal('a|CEbd');
    for (const granted of grants) table.release(granted);
    expect(grants.map(({ owner, fence }) => owner + fence)).to.eql(['a1', 'C2', 'E3', 'b4', 'd5']);
    expect(table.get('T')).to.equal(undefined);
  });

  it('is recursive, with one fence, until the last release', () => {
    const { table, claim, state } = setUp();
    const [outer, , inner] = [claim('a'), claim('b'), claim('a', shared)];
    expect(inner.fence).to.equal(outer.fence);
    table.release(outer);
    expect(state()).to.equal('a|b');
    table.release(inner);
    expect(state()).to.equal('b|');
  });

  it('grants all the waiting claims of one owner together', () => {
    const { table, claim } = setUp();
    const [holder, first, , second] = [...'abcb'].map((owner) => claim(owner));
    table.release(holder);
    expect([first.fence, second.fence, second.cycle]).to.eql([2, 2, undefined]);
  });

  it('lets readers share, but not pass a writer', () => {
    const { table, claim, state } = setUp();
    const [a, b, w] = [
      claim('a', shared),
      claim('b', shared),
      claim('W'),
      claim('c', shared),
      claim('d', shared),
    ];
    expect(table.tryAcquire({ owner: 'e', name: 'T', mode: 'shared' })).to.equal(false);
    expect(state()).to.equal('ab|Wcd');
    table.release(a);
    table.release(b);
    expect(state()).to.equal('W|cd');
    table.release(w);
    expect(state()).to.equal('cd|');
  });

  it('lets readers in when the writer ahead of them gives up', () => {
    const { table, claim, state } = setUp();
    const [, writer] = [claim('a', shared), claim('W'), claim('b', shared)];
    table.release(writer);
    expect(state()).to.equal('ab|');
  });

  it('upgrades a reader ahead of the line, and refuses a second that would wait for it', () => {
    const { table, claim, state } = setUp();
    const [, b, , upgrade] = [
      claim('a', shared),
      claim('b', shared),
      claim('W', { priority: 'high' }),
      claim('a'),
    ];
    expect(state()).to.equal('ab|aW');
    expect(claim('b').cycle.map(({ owner }) => owner)).to.eql(['a', 'b']);
    table.release(b);
    expect([state(), upgrade.fence]).to.eql(['a|W', 3]);
  });

  for (const [position, expected] of [
    [0, 'a|bcd'],
    [1, 'b|acd'],
    [2, 'b|cad'],
    [3, 'b|cda'],
    [Infinity, 'b|cda'],
  ]) {
    it(`renews at position ${position}`, () => {
      const { table, claim, state } = setUp();
      const [holder] = [...'abcd'].map((owner) => claim(owner));
      table.renew(holder, position, true);
      expect(state()).to.equal(expected);
    });
  }

  it('reports a cycle that runs through a line, and leaves things as they were', () => {
    const { claim, state } = setUp();
    claim('a', shared);
    claim('W');
    claim('b', { name: 'U' });
    claim('b', shared);
    expect(claim('a', { name: 'U' }).cycle).to.eql([
      { token: 'U', owner: 'b', holds: true },
      { token: 'T', owner: 'W', holds: false },
      { token: 'T', owner: 'a', holds: true },
    ]);
    expect([state(), state('U')]).to.eql(['a|Wb', 'b|']);
  });

  it('keeps the token with a holder whose renewal would close a cycle', () => {
    const { table, claim, state } = setUp();
    const [holder] = [claim('a'), claim('a', { name: 'U' }), claim('b'), claim('b', { name: 'U' })];
    expect(table.renew(holder, 1, true)).to.have.length(2);
    expect(state()).to.equal('a|b');
  });

  it('never lets writers overlap, and never leaves a deadlock standing', () => {
    const step = fc.record({
      action: fc.constantFrom('acquire', 'acquire', 'acquire', 'release', 'renew'),
      owner: fc.constantFrom(...'abcde'),
      name: fc.constantFrom(...'TUV'),
      kind: fc.constantFrom({}, shared, shared, { priority: 'high' }),
      pick: fc.nat(50),
    });
    const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const { table, claim } = setUp();
      const open = new Set();
      const holds = (made) => table.get(made.name).holders.get(made.owner)?.claims.has(made);
      const waits = (owner) => [...open].some((made) => made.owner === owner && !holds(made));
      const release = (made) => open.delete(made) && table.release(made);
      for (const { action, owner, name, kind, pick } of steps) {
        const own = [...open].filter((made) => made.owner === owner);
        const picked = own[pick % own.length];
        if (action === 'release') release(picked);
        else if (waits(owner)) continue;
        else if (action === 'renew' && picked) table.renew(picked, pick % 3, true);
        else {
          const made = claim(owner, { name, ...kind });
          if (made.cycle === undefined) open.add(made);
        }
        const held = [...open].filter(holds);
        for (const writer of held.filter(({ mode }) => mode === 'exclusive')) {
          expect(held.filter((made) => made.name === writer.name && made.owner !== writer.owner)).to.eql([]);
        }
      }
      // Whoever is not waiting finishes and releases. That must unblock everybody in the end.
      for (let free; (free = [...open].find(({ owner }) => !waits(owner)));) release(free);
      expect([...open]).to.eql([]);
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});
