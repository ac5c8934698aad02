import { expect } from 'chai';
import { message } from 'ringbus';
import { tap } from 'ringbus/extend';
import { Flood, openShop, Order } from './support/shop.js';

describe('a tap', () => {
  let system;
  beforeEach(async () => ({ system } = await openShop({}, { threads: 'none' })));
  afterEach(() => system.stop());

  const record = (lines, skip = 0) =>
    tap(system, {
      follow: ({ type, from, to }) => ({
        skip,
        around(delivery, handle) {
          this.skip = skip;
          lines.push(`${delivery.kind} ${type} ${from}>${to}`);
          return handle();
        },
      }),
    });

  it('sees each kind of delivery, and broadcasts to nobody, until it is detached', async () => {
    const lines = [];
    const detach = record(lines);
    system.broadcast(message('shop.Unheard'));
    await system.request(Order, { item: 'tea' });
    await system.request(Flood, 0);
    detach();
    await system.request(Flood, 1);
    expect(lines.slice(0, 4)).to.eql([
      'broadcast shop.Unheard system>undefined',
      'request shop.Order system>till',
      'request shop.GetPrice till>prices',
      'reply shop.Price prices>till',
    ]);
    expect(lines)
      .to.include('broadcast shop.Sold till>books')
      .and.not.include('broadcast shop.Tick till>books');
  });

  it('skips by flow, and apart from other taps', async () => {
    const [all, some] = [[], []];
    record(all);
    record(some, 9);
    await system.request(Flood, 100);
    expect(all.filter((line) => line.includes('Tick'))).to.have.length(100);
    expect(some).to.eql(Array(10).fill('broadcast shop.Tick till>books'));
  });
});
