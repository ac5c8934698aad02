import { once } from 'node:events';
import { expect } from 'chai';
import { AcquireToken, Tokens } from 'ringbus/services';
import { rejection } from '../support/scenarios.js';
import { describeInBothModes, until, useStage } from './stage.js';

const lineOf = (tokens, name, length) =>
  until(async () => (await tokens.status(name)).waiters.length === length);

describeInBothModes('Tokens', (stage) => {
  it('serves waiters by priority and then by arrival, with rising fences', async () => {
    const tokens = new Tokens(stage.system);
    const grant = await tokens.acquire('printer');
    const served = [];
    const turns = [];
    for (const [puppet, priority] of [['a'], ['b'], ['c', 'high']]) {
      const turn = stage.call(puppet, 'acquire', 'printer', { priority });
      turns.push(
        turn.then(
          (fence) => served.push([puppet, fence - grant.fence]) && stage.call(puppet, 'release', 'printer'),
        ),
      );
      await lineOf(tokens, 'printer', turns.length);
    }
    const addresses = await Promise.all(['c', 'a', 'b'].map((puppet) => stage.call(puppet, 'whoAmI')));
    expect(await tokens.status('printer')).to.eql({
      holders: [{ address: stage.system.address, mode: 'exclusive', fence: grant.fence, depth: 1 }],
      waiters: addresses.map((address) => ({ address, mode: 'exclusive' })),
    });
    await grant[Symbol.asyncDispose]();
    await Promise.all(turns);
    expect(served).to.eql([
      ['c', 1],
      ['a', 2],
      ['b', 3],
    ]);
  });

  it('releases the tokens and the places in line of a module that crashes', async () => {
    const tokens = new Tokens(stage.system);
    await Promise.all([stage.call('a', 'acquire', 'held'), tokens.acquire('awaited')]);
    const wait = rejection(stage.call('a', 'acquire', 'awaited'));
    await lineOf(tokens, 'awaited', 1);
    await stage.crash('a');
    await Promise.all([wait, tokens.acquire('held'), lineOf(tokens, 'awaited', 0)]);
  });

  it('never leaves a token with a module whose abort crossed the grant', async () => {
    const tokens = new Tokens(stage.system);
    const controller = new AbortController();
    const attempt = rejection(tokens.acquire('free', { signal: controller.signal }));
    controller.abort('changed my mind');
    expect(await attempt).to.include({ code: 'ABORTED', cause: 'changed my mind' });
    expect((await tokens.status('free')).holders).to.eql([]);
  });
});

describe('Tokens', () => {
  const stage = useStage('none');
  let tokens;
  beforeEach(() => (tokens = new Tokens(stage.system)));

  it('is recursive across the clients of one module, and releases each grant once', async () => {
    const [outer, inner] = [await tokens.acquire('T'), await new Tokens(stage.system).tryAcquire('T')];
    await inner.release();
    await inner.release();
    expect((await tokens.status('T')).holders).to.have.length(1);
    await outer.release();
    expect(await tokens.status('T')).to.eql({ holders: [], waiters: [] });
  });

  it('tries without waiting', async () => {
    await stage.call('a', 'acquire', 'T', { mode: 'shared' });
    expect(await tokens.tryAcquire('T')).to.equal(undefined);
    expect(await rejection(tokens.acquire('T', { timeout: 0 }))).to.include({ code: 'TIMEOUT' });
    expect(await tokens.acquire('T', { mode: 'shared', timeout: 0 })).to.include({
      name: 'T',
      mode: 'shared',
    });
  });

  it('leaves the line at a timeout, with the client or without', async () => {
    await stage.call('a', 'acquire', 'T');
    const error = await rejection(tokens.acquire('T', { timeout: '5ms' }));
    expect(error.code).to.equal('TIMEOUT');
    expect(error.message).to.contain("'T' was not granted within 5ms");
    await rejection(stage.system.request(AcquireToken, { name: 'T', claim: -1 }, { timeout: 5 }));
    await lineOf(tokens, 'T', 0);
  });

  it('renews for nothing when nobody waits, and gives way when somebody does', async () => {
    const [outer, inner] = [await tokens.acquire('T'), await tokens.acquire('T')];
    const { fence } = outer;
    await inner.renew();
    expect(inner.fence).to.equal(fence);

    const wanted = outer.wanted();
    const turn = stage.call('a', 'acquire', 'T').then(() => stage.call('a', 'release', 'T'));
    expect(await wanted).to.equal(await stage.call('a', 'whoAmI'));
    await Promise.all([inner.renew({ position: 1 }), turn]);
    expect([outer.fence, inner.fence]).to.eql([fence + 2, fence + 2]);

    const unwanted = outer.wanted();
    await outer.release();
    expect(await unwanted).to.equal(undefined);
  });

  it('loses the token when a renewal times out, for the grants around it too', async () => {
    const [outer, inner] = [await tokens.acquire('T', { mode: 'shared' }), await tokens.acquire('T')];
    const taken = stage.call('a', 'acquire', 'T');
    await outer.wanted();
    expect(await rejection(inner.renew({ timeout: 5 }))).to.include({ code: 'TIMEOUT' });
    expect(outer.signal.reason).to.include({ code: 'TOKEN_LOST' });
    await Promise.all([taken, lineOf(tokens, 'T', 0)]);
  });

  it('fails the waiters of a removed token, and tells its holder', async () => {
    const grant = await tokens.acquire('T');
    const lost = once(grant.signal, 'abort');
    const wait = rejection(stage.call('a', 'acquire', 'T'));
    await grant.wanted();
    expect([await tokens.remove('T'), await tokens.remove('T')]).to.eql([true, false]);
    expect(await wait).to.include({ code: 'TOKEN_REMOVED' });
    await lost;
    expect(grant.signal.reason).to.include({
      code: 'TOKEN_LOST',
      message: "The token 'T' is lost: it was removed",
    });
    await grant.release();
  });

  it('tells a holder that the service has crashed, and goes on raising the fence', async () => {
    const grant = await tokens.acquire('T');
    const lost = once(grant.signal, 'abort');
    await tokens.status('T');
    await Promise.all([stage.crash('tokens'), lost]);
    expect(grant.signal.reason).to.include({ code: 'TOKEN_LOST' });
    expect(await stage.call('a', 'acquire', 'T')).to.be.above(grant.fence);
  });

  /** Has puppet a hold 'left' and wait for 'right', which the host holds. */
  async function crossOver() {
    const [right] = await Promise.all([tokens.acquire('right'), stage.call('a', 'acquire', 'left')]);
    const wait = stage.call('a', 'acquire', 'right');
    await right.wanted();
    return () => Promise.all([right.release(), wait]);
  }

  it('names the cycle that an acquire would close', async () => {
    const unwind = await crossOver();
    const { code, message } = await rejection(tokens.acquire('left'));
    const [host, puppet] = [
      `System (${stage.system.address})`,
      `Puppet (${await stage.call('a', 'whoAmI')})`,
    ];
    expect(code).to.equal('DEADLOCK');
    expect(message).to.contain(
      `${host} would wait for 'left', held by ${puppet}, which waits for 'right', held by ${host}`,
    );
    await unwind();
  });

  it('lets the cycle form when the check is off', async () => {
    tokens = new Tokens(await stage.start({ tokens: { detectDeadlocks: false } }));
    const unwind = await crossOver();
    expect(await rejection(tokens.acquire('left', { timeout: 10 }))).to.include({ code: 'TIMEOUT' });
    await unwind();
  });

  it('ends every wait when shutdown begins', async () => {
    await stage.call('a', 'acquire', 'T');
    const grant = await tokens.acquire('U');
    const [wait, wanted, ended] = [
      rejection(tokens.acquire('T')),
      grant.wanted(),
      once(grant.signal, 'abort'),
    ];
    await lineOf(tokens, 'T', 1);
    await Promise.all([stage.system.stop(), ended]);
    expect([(await wait).code, await wanted]).to.eql(['ABORTED', undefined]);
    await grant.release();
  });

  it('refuses bad input, and keeps the token', async () => {
    const grant = await tokens.acquire('T');
    const attempts = [
      [tokens.acquire(''), 'name'],
      [tokens.acquire('U', { mode: 'write' }), 'mode'],
      [tokens.acquire('U', { mode: 'shared', priority: 'high' }), 'starve'],
      [tokens.acquire('U', { timeout: '5' }), 'not a duration'],
      [grant.renew({ position: -1 }), 'position'],
      [grant.renew({ timeout: NaN }), 'not a duration'],
      [stage.system.request(AcquireToken, { name: 'U', claim: 1 }), 'in use'],
    ].map(async ([attempt, text]) => expect((await rejection(attempt)).message).to.contain(text));
    await Promise.all(attempts);
    expect((await tokens.status('T')).holders).to.have.length(1);
  });
});
