import { expect } from 'chai';
import manifest, { Call, Called, Crash, held, Launch } from './fixtures/pal.js';
import { collect, rejection, systems } from './support/systems.js';

const [BP, SCALE] = [4103, 4111];

for (const threads of ['workers', 'none']) {
  describe(`the PAL pair, with threads: ${threads}`, () => {
    const create = systems();
    let system, calls;
    beforeEach(async () => {
      system = create(manifest, { threads });
      calls = collect(system, Called);
      await system.start();
    });
    const call = (to, ...args) => system.request(Call, args, { to });
    const plug = (identity, ...datatypes) => call('provider', 'plug', { identity, datatypes });
    const saw = (start) => calls.find((line) => line.startsWith(start));
    const all = (pattern) => calls.seen.filter((line) => pattern.test(line));

    it('tells providers of the first handler and the last, and a late one of the current set', async () => {
      await call('a', 'registerDatatype', BP);
      await saw('provider register');
      await call('b', 'registerDatatype', 8 * 65536 + BP);
      await call('a', 'unregisterDatatype', BP);
      await call('a', 'registerDatatype', SCALE);
      await call('b', 'unregisterDatatype', BP);
      await saw('provider unregister');
      system.broadcast(Launch);
      await saw('late register');
      expect((await rejection(call('a', 'registerDatatype', 'bp'))).message).to.include(
        'MDC_DEV_SPEC_PROFILE',
      );
      await system.stop();
      expect(all(/register/).slice(0, 4)).to.deep.equal([
        'provider register 4103',
        'provider register 4111',
        'provider unregister 4103',
        'late register 4111',
      ]);
    });

    it('ties each device to exactly one handler of its datatype, or says that there is none', async () => {
      expect([await plug('none', BP), await plug('any')]).to.deep.equal([false, false]);
      await call('a', 'registerDatatype', BP);
      await call('b', 'registerDatatype', BP);
      await call('b', 'registerDatatype', SCALE);
      await saw('provider register 4111');
      expect([
        await plug('x', BP),
        await plug('y', BP),
        await plug('z', 4100, SCALE),
        await plug('w', 4100),
      ]).to.deep.equal([true, true, true, false]);
      await call('provider', 'apduReceived', 'w', Uint8Array.of(1));
      await system.stop();
      expect(all(/ connect | apdu /)).to.deep.equal([
        'a connect x test here 4103',
        'b connect y test here 4103',
        'b connect z test here 4100,4111',
      ]);
    });

    it('keeps a connection after unregistering, and gives the next one to another handler', async () => {
      await call('a', 'registerDatatype', BP);
      await plug('x', BP);
      await call('a', 'unregisterDatatype', BP);
      expect(await plug('y', BP)).to.equal(false);
      await call('provider', 'apduReceived', 'x', Uint8Array.of(1, 2), false);
      await call('a', 'sendApduPrimary', 'x', Uint8Array.of(3));
      await Promise.all([saw('a apdu x 1,2 false'), saw('provider send x 3')]);

      await call('b', 'registerDatatype', BP);
      await call('provider', 'disconnectIndication', 'x');
      expect(await plug('x', BP)).to.equal(true);
      await Promise.all([saw('a disconnected x'), saw('b connect x')]);
    });

    it('answers a disconnect once, and then does nothing, with no dead letter', async () => {
      await call('a', 'registerDatatype', BP);
      await plug('x');
      await call('a', 'sendApduPrimary', 'x', Uint8Array.of(1));
      await call('a', 'disconnect', 'x');
      await call('a', 'sendApduPrimary', 'x', Uint8Array.of(2));
      await saw('a disconnected x');
      await call('a', 'disconnect', 'x');
      await call('a', 'sendApduPrimary', 'x', Uint8Array.of(3));
      await call('provider', 'apduReceived', 'x', Uint8Array.of(4));
      await call('provider', 'disconnectIndication', 'x');
      await system.stop();
      expect(all(/ x/).slice(1)).to.deep.equal([
        'provider send x 1',
        'provider disconnect x',
        'a disconnected x',
      ]);
      expect(system.deadLetters).to.deep.equal([]);
    });

    it("keeps the order of what comes before the connection is made, and the error's code", async () => {
      await call('a', 'registerDatatype', BP);
      await call('provider', 'blurt', { identity: 'x', datatypes: [BP] });
      await saw('a disconnected');
      expect(all(/^a /).slice(1)).to.deep.equal([
        'a apdu x 1 true',
        'a apdu x 2 false',
        'a disconnected x LOST',
      ]);
    });

    it('disconnects a device that cannot keep up, and no other, without throwing', async () => {
      await call('a', 'registerDatatype', BP);
      for (const name of ['x', 'y', 'z']) await plug(name, BP);
      await call('a', 'sendApduPrimary', 'x', Uint8Array.of(0xff));
      await saw('a disconnected x FULL');
      const holding = call('provider', 'hold');
      await saw('provider holds');
      await call('a', 'flood', 'y');
      held.release();
      await holding;
      await saw('a disconnected y OVERLOADED');
      await call('a', 'sendApduPrimary', 'z', Uint8Array.of(1));
      await saw('provider send z 1');
      expect(all(/provider disconnect/)).to.deep.equal(['provider disconnect x', 'provider disconnect y']);
    });

    it('shows the crash of either side to the other as a disconnection', async () => {
      await call('a', 'registerDatatype', BP);
      await call('b', 'registerDatatype', SCALE);
      await plug('x', BP);
      await plug('y', SCALE);
      system.send(Crash, undefined, 'a');
      await Promise.all([saw('provider disconnect x'), saw('provider unregister 4103')]);
      system.send(Crash, undefined, 'provider');
      expect(await saw('b disconnected y')).to.include('The provider provider has ended (crashed)');
      expect(await plug('y', SCALE)).to.equal(true);
    });
  });
}
