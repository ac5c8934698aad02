import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect } from 'chai';
import { get, metricsOf, snapshotOf, until } from './support/http.js';
import { Audit, Flood, Login, Mishap, openShop, Order, PRICE_MS, Sold, Sync } from './support/shop.js';

const BOOKS = 'module="books",group="office",thread="back"';
const PRICES = 'module="prices",group="stock",thread="back"';

const flowOf = ({ flows }, type) => flows.find((flow) => flow.type === type);
const healthOf = async (url) => {
  const { status, body } = await get(new URL('/healthz', url));
  return { code: status, ...JSON.parse(body) };
};

describe('the inspector', () => {
  const latch = new Int32Array(new SharedArrayBuffer(4));
  let system, url;
  before(async () => {
    ({ system, url } = await openShop({
      inspector: {},
      pool: true,
      stuckAfter: 200,
      latch,
      extra: ['a"b\\c'],
    }));
  });
  after(() => system.stop());
  const snapshotWhen = (test) => until(() => snapshotOf(url), test);

  it('listens on loopback, reads only, and wants its token and its own Host', async () => {
    expect(url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    const statusOf = async (path, options) => (await get(new URL(path, url), options)).status;
    expect(await Promise.all(['', 'snapshot', 'main.js', '/metrics'].map((path) => statusOf(path)))).to.eql([
      200, 200, 200, 200,
    ]);
    for (const path of ['/', '/snapshot', '/main.js']) expect(await statusOf(path)).to.equal(403);
    for (const path of ['', '/metrics', '/healthz'])
      expect(await statusOf(path, { headers: { host: 'other.example' } })).to.equal(403);
    expect(await statusOf('snapshot', { method: 'POST' })).to.equal(405);
    expect(await statusOf('..%2findex.js')).to.equal(404);
  });

  it('counts a flood exactly and still logs the rare message in it, while a browser reads nothing', async () => {
    const { port, pathname } = new URL(url);
    const browser = connect(port, '127.0.0.1').pause();
    await once(browser, 'connect');
    browser.write(`GET ${pathname}dagre.js HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(200));
    await system.request(Flood, 200_000, { timeout: Infinity });
    const isCounted = ({ flows }) => flows.filter(({ total }) => total === 200_000).length === 2;
    const { messages } = await snapshotWhen(
      (snapshot) => isCounted(snapshot) && flowOf(snapshot, 'shop.Sync'),
    );
    browser.destroy();
    expect(messages.length).to.be.below(5000);
    expect(messages.filter(({ type, to }) => type === 'shop.Sold' && to === 'books')).to.have.length(1);

    const metrics = await metricsOf(url);
    for (const name of ['messages_handled_total', 'handler_seconds_count'])
      expect(metrics.get(`ringbus_${name}{${BOOKS}}`), name).to.equal(200_002);
  });

  it('sees into pool threads, times async handlers, and keeps payloads to itself', async () => {
    await system.request(Order, { item: 'tea', patient: 'Confidential' });
    await system.request(Audit, undefined, { timeout: Infinity });
    system.send(Sold, { patient: 'Confidential' }, 'nobody');
    const isComplete = ({ flows, incidents }) =>
      incidents.some(({ kind }) => kind === 'dead-letter') &&
      ['shop.Audit', 'shop.Order'].every((type) => flowOf({ flows }, type));
    const snapshot = await snapshotWhen(isComplete);
    expect(JSON.stringify(snapshot)).not.to.match(/Confidential|ringbus\.inspect|Inspector/);
    expect(snapshot.modules.find(({ name }) => name === 'Auditor')).to.include({
      thread: 'audits pool',
      launcher: 'dynamicThread',
    });

    const metrics = await until(
      () => metricsOf(url),
      (all) => all.get(`ringbus_handler_seconds_count{${PRICES}}`) === 2,
    );
    expect(metrics.get(`ringbus_handler_seconds_sum{${PRICES}}`)).to.be.at.least((2 * PRICE_MS) / 1000);
    expect(metrics.get(`ringbus_handler_seconds_bucket{${PRICES},le="0.025"}`)).to.equal(0);
    expect(metrics.get(`ringbus_handler_seconds_bucket{${PRICES},le="+Inf"}`)).to.equal(2);
    expect(metrics.get('ringbus_dead_letters_total')).to.equal(1);
  });

  it('has the same series for 1,000 instances as for none, with names escaped', async () => {
    const before = [...(await metricsOf(url)).keys()];
    for (let i = 0; i < 1000; i++) system.broadcast(Login, i);
    const sessions = 'ringbus_instances{module="Session",group="front",thread="front"}';
    const after = await until(
      () => metricsOf(url),
      (all) => all.get(sessions) === 1000,
    );
    expect([...after.keys()]).to.eql(before);
    expect(before).to.include(String.raw`ringbus_instances{module="a\"b\\c",group="office",thread="back"}`);
  });

  it('is unhealthy while a thread is blocked, and only then', async () => {
    system.send(Mishap, { kind: 'block' }, 'books');
    const blocked = await until(
      () => healthOf(url),
      ({ code }) => code === 503,
    );
    Atomics.store(latch, 0, 1);
    Atomics.notify(latch, 0);
    expect(blocked.status).to.equal('stuck');
    expect(blocked.stuck).to.include.members(['books', 'prices']).and.not.include('till');
    expect(
      await until(
        () => healthOf(url),
        ({ code }) => code === 200,
      ),
    ).to.eql({ code: 200, status: 'ok', stuck: [], down: [] });
  });

  it("reports a thread's death, and sees into its replacement", async () => {
    system.send(Mishap, { kind: 'exit' }, 'books');
    const { incidents, crashes } = await snapshotWhen(({ modules }) =>
      modules.some(({ name, restarts, instances }) => name === 'books' && restarts === 1 && instances === 1),
    );
    expect(incidents.find(({ kind }) => kind === 'thread-died')).to.include({
      title: 'books in shop.Mishap',
    });
    expect(crashes).to.equal(1);
    await system.request(Sync, undefined, { to: 'books' });
    await snapshotWhen(({ flows }) =>
      flows.some(({ type, from }) => type === 'shop.Sync' && from === 'system'),
    );
  });

  it('names a port that is taken, and a config that is wrong', async () => {
    const open = (inspector) => openShop({ inspector }, { threads: 'none' });
    await assert.rejects(open({ port: Number(new URL(url).port) }), /port \d+ of 127.0.0.1: it is in use/);
    await assert.rejects(open({ port: 70_000 }), /config.port: a port is a whole number/);
    await assert.rejects(open({ token: 'short' }), /config.token: a token is 16 or more/);
  });

  it('serves figures alone with page: false, and closes its port at the end', async () => {
    const token = 'a-token-of-my-own';
    const bare = await openShop({ inspector: { page: false, token } }, { threads: 'none' });
    try {
      expect((await get(bare.url)).headers['content-type']).to.match(/^text\/plain; version=0.0.4/);
      const statuses = ['', 'snapshot', 'healthz'].map(
        async (path) => (await get(new URL(`/${token}/${path}`, bare.url))).status,
      );
      expect(await Promise.all(statuses)).to.eql([404, 404, 200]);
    } finally {
      await bare.system.stop();
    }
    await assert.rejects(get(bare.url), { code: 'ECONNREFUSED' });
  });
});
