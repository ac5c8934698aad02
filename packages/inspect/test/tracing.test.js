import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { context, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { expect } from 'chai';
import { DeadLetter, launch } from 'ringbus';
import { Cluster, NatsGateway } from 'ringbus/cluster';
import { needsServer, Server } from '../../net/test/cluster/support/nats-server.js';
import { spanTap } from '../dist/tracing/spans.js';
import { Audit, Login, Mishap, openShop, Order, PRICE_MS, Tick } from './support/shop.js';

const tracing = { setup: import.meta.resolve('./support/sdk.js') };

const next = (system, type) => new Promise((resolve) => system.on(type, resolve));
const inSpan = (name, work) =>
  trace.getTracer('test').startActiveSpan(name, (span) => work().finally(() => span.end()));

/** The spans under the one with a name, each as its name and its children. */
function treeOf(spans, name) {
  const below = ({ spanId, traceId }) =>
    Object.fromEntries(
      spans
        .filter((span) => span.parentId === spanId && span.traceId === traceId)
        .map((span) => [span.name, below(span)]),
    );
  return below(spans.find((span) => span.name === name));
}

describe('tracing', () => {
  let folder;
  before(
    () => (process.env.SPANS_FILE = join((folder = mkdtempSync(join(tmpdir(), 'ringbus-spans-'))), 'spans')),
  );
  after(() => {
    for (const api of [trace, context, propagation]) api.disable();
    delete process.env.SPANS_FILE;
    rmSync(folder, { recursive: true });
  });

  /** What the SDKs of all the shops' threads have exported by the time that they have stopped. */
  async function spansOf(shops, use) {
    writeFileSync(process.env.SPANS_FILE, '');
    const systems = (await Promise.all(shops.map((params) => openShop({ tracing, ...params })))).map(
      ({ system }) => system,
    );
    try {
      await use(...systems);
    } finally {
      await Promise.all(systems.map((system) => system.stop()));
    }
    return readFileSync(process.env.SPANS_FILE, 'utf8').trim().split('\n').map(JSON.parse);
  }

  describe('in one system', () => {
    let spans;
    before(async () => {
      spans = await spansOf([{ pool: true, greets: true }], async (system) => {
        await Promise.all([
          inSpan('tea', () => system.request(Order, { item: 'tea' })),
          inSpan('nothing', () => system.request(Order, {})).catch(() => {}),
          inSpan('audit', () => system.request(Audit, undefined, { timeout: Infinity })),
        ]);
        const [greeted, crashed] = [next(system, Tick), next(system, DeadLetter)];
        await setImmediate();
        await inSpan('login', () => (system.broadcast(Login), greeted));
        system.send(Mishap, { kind: 'crash', text: 'Out of ink' }, 'books');
        await crashed;
      });
    });

    it('follows each of several requests across threads, pool threads and awaits', () => {
      expect(treeOf(spans, 'tea')).to.eql({
        'process shop.Order': { 'process shop.GetPrice': {}, 'process shop.Sold': {} },
      });
      expect(treeOf(spans, 'nothing')).to.eql({ 'process shop.Order': { 'process shop.GetPrice': {} } });
      expect(treeOf(spans, 'audit')).to.eql({ 'process shop.Audit': { 'process shop.GetPrice': {} } });
      expect(new Set(spans.map(({ threadId }) => threadId)).size).to.equal(4);
    });

    it('says who handled what, for as long as the promise was pending', () => {
      const { kind, attributes, duration } = spans.find(
        (span) => span.attributes['ringbus.from'] === 'Auditor',
      );
      expect(kind).to.equal(SpanKind.CONSUMER);
      expect(attributes).to.include({
        'messaging.destination.name': 'shop.GetPrice',
        'ringbus.to': 'prices',
        'ringbus.kind': 'request',
      });
      expect(duration[0] * 1e3 + duration[1] / 1e6).to.be.at.least(PRICE_MS);
    });

    it('marks a crash and a rejected request as errors', () => {
      const failed = spans.filter(({ status }) => status.code === SpanStatusCode.ERROR);
      expect(
        failed.map(({ name, status, events }) => `${name}: ${events[0].name} ${status.message}`),
      ).to.have.members([
        'process shop.GetPrice: exception no such item',
        'process shop.Order: exception no such item',
        'process shop.Mishap: exception Out of ink',
      ]);
    });

    it('starts a new trace for what is sent outside any span', () => {
      const greeting = spans.find(
        ({ name, attributes }) => /Tick/.test(name) && attributes['ringbus.to'] === 'system',
      );
      expect(treeOf(spans, 'login')).to.eql({ 'process shop.Login': {} });
      expect(greeting).not.to.have.property('parentId');
    });

    it('handles a message whatever its context is', () => {
      const follower = spanTap().follow({ type: 'T', from: 'a', to: 'b' });
      for (const odd of [null, 7, 'text', [], { traceparent: {}, baggage: 1 }, { traceparent: '00-zz' }])
        expect(follower.around({ kind: 'send', context: odd, rejection() {} }, () => 'handled')).to.equal(
          'handled',
        );
    });
  });

  describe('in a cluster', () => {
    needsServer();

    it('follows a request through the gateways', async () => {
      const server = await Server.start();
      const gateway = (node) =>
        launch.static(NatsGateway, {
          config: { servers: [server.address], node, export: ['shop.*'], import: ['shop.*'] },
        });
      const shops = ['front', 'stock'].map((only) => ({ only, gateway: gateway(only) }));
      const spans = await spansOf(shops, async (front) => {
        await new Cluster(front).waitFor({ module: 'prices' });
        await inSpan('remote', () => front.request(Order, { item: 'tea' }));
      }).finally(() => server.remove());
      const [root, order, price] = ['remote', 'till', 'prices'].map((name) =>
        spans.find((span) => (span.attributes['ringbus.to'] ?? span.name) === name),
      );
      expect(price).to.include({
        name: 'process shop.GetPrice',
        traceId: root.traceId,
        parentId: order.spanId,
      });
      expect(price.attributes['ringbus.from']).to.equal('NatsGateway');
    });
  });
});
