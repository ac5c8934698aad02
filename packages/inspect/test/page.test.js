import { expect } from 'chai';
import { launch, message } from 'ringbus';
import { MemoryBroker, MemoryGateway } from 'ringbus/cluster';
import { launchChromium } from './support/chromium.js';
import { until } from './support/http.js';
import { Login, Mishap, openShop, Order, Sold } from './support/shop.js';

const MARKUP = '<img src=x onerror=alert(1)>';

describe("the inspector's page", () => {
  const complaints = [];
  const requested = [];
  const broker = new MemoryBroker();
  const gateway = (node) =>
    launch.static(MemoryGateway, {
      name: 'gateway',
      config: { broker, node, export: ['shop.Sold'], import: ['shop.Sold'] },
    });
  let browser, page, system, url;

  before(async function () {
    if (!(browser = await launchChromium())) this.skip();
    ({ system, url } = await openShop({
      inspector: { payloads: true },
      extra: [MARKUP, '__proto__'],
      gateway: gateway('here'),
    }));
    page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: 'light' });
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => complaints.push(error));
    page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()));
    page.on('request', (request) => requested.push(request.url()));
    await system.request(Order, { item: 'tea', note: MARKUP });
    await page.goto(url);
  });
  after(() => Promise.all([browser?.close(), system?.stop()]));

  const textsOf = (selector) => page.locator(selector).allTextContents();
  const shown = (selector, hasText) =>
    page.locator(selector, { hasText }).first().waitFor({ state: 'attached' });
  const loggedTypes = async () => [...new Set(await textsOf('#messages td:nth-child(2)'))];
  const rowOf = (name) =>
    page.locator('#modules tr', { has: page.getByText(name, { exact: true }) }).locator('td');

  it('draws threads, groups and modules, with rates on the edges', async () => {
    await page
      .locator('.edge', { hasText: 'till → prices' })
      .locator('.rate', { hasText: /^[\d.]+\/s ↩ [\d.]+\/s$/ })
      .waitFor();
    await shown('.edge', 'till → books');
    expect(await textsOf('.box title')).to.have.members([
      'thread main',
      'thread front',
      'thread back',
      'group stock',
      'group office',
      'group link',
    ]);
    expect(await textsOf('.node > title')).to.have.members([
      'system',
      'till',
      'Session',
      'prices',
      'books',
      'gateway',
      MARKUP,
      '__proto__',
    ]);
    const card = await page.locator('.node[aria-label=prices]').boundingBox();
    const box = await page.locator('.box', { hasText: 'group stock' }).boundingBox();
    expect(card.x).to.be.within(box.x, box.x + box.width - card.width);
    expect(card.y).to.be.within(box.y, box.y + box.height - card.height);
    expect(await rowOf('prices').nth(4).textContent()).to.match(/^[\d.]+ m?s$/);
  });

  it('shows crashes, dead letters, restarts and backlogs, and all their words as text', async () => {
    system.send(Mishap, { kind: 'crash', text: MARKUP }, 'books');
    system.send(message(MARKUP), MARKUP, 'nobody');
    system.broadcast(message(`${MARKUP}!`), MARKUP);
    system.send(Mishap, { kind: 'suspend' }, '__proto__');
    for (let i = 0; i < 120; i++) system.send(Sold, i, '__proto__');
    await shown('#incidents li', `books in shop.Mishap${MARKUP}`);
    await shown('#incidents li', `${MARKUP} to nobodyNO_RECEIVER`);
    await shown('#messages tr', `${MARKUP}!systemnobodybroadcast'${MARKUP}'`);
    await shown('.node[data-tone=warn]', '120 in mailbox');
    expect(await rowOf('__proto__').nth(3).textContent()).to.equal('120');
    expect(await rowOf('books').last().textContent()).to.equal('1');
    expect(await page.locator('img').count()).to.equal(0);
  });

  it('filters, pauses and draws a sequence by keyboard alone', async () => {
    const { keyboard } = page;
    await keyboard.press('/');
    await keyboard.type('SHOP.*price');
    expect(await loggedTypes()).to.eql(['shop.Price', 'shop.GetPrice']);
    await keyboard.press('Escape');

    const focused = () => page.locator(':focus').getAttribute('aria-label');
    for (let tabs = 0; tabs < 30 && (await focused()) !== 'till'; tabs++) await keyboard.press('Shift+Tab');
    await keyboard.press('Enter');
    expect(await page.getByLabel('Filter by module').inputValue()).to.equal('till');
    expect(await loggedTypes()).to.have.members([
      'ringbus.ModuleUp',
      'shop.Order',
      'shop.GetPrice',
      'shop.Price',
      'shop.Sold',
      'shop.Done',
    ]);

    await keyboard.press('s');
    expect((await textsOf('.arrow .label')).slice(1, 4)).to.eql([
      'shop.Order',
      'shop.GetPrice',
      'shop.Price',
    ]);
    expect(await textsOf('.heads title')).to.include.members(['system', 'till', 'prices', MARKUP]);
    await keyboard.press('s');

    await keyboard.press('p');
    const rows = await textsOf('#messages tr');
    await system.request(Order, { item: 'coffee' });
    await shown('.edge', /shop.Order: \S+ 2 in all/);
    expect(await textsOf('#messages tr')).to.eql(rows);
    await keyboard.press('p');
    await shown('#messages tr', 'coffee');
    await keyboard.press('Escape');
  });

  it('shows a remote node while it is up, what goes to it, and that it has left', async () => {
    const remote = await openShop({ only: 'office', gateway: gateway(MARKUP) });
    try {
      await shown('#nodes li', `up${MARKUP}books`);
      await shown('.box', 'remote nodes');
      await system.request(Order, { item: 'cocoa' });
      await shown('#messages tr', /shop.Soldtillgatewaybroadcast.*cocoa/);
    } finally {
      await remote.system.stop();
    }
    await shown('#nodes li', `left${MARKUP}`);
  });

  it("follows the browser's theme until it is told otherwise", async () => {
    const isDark = () =>
      page
        .locator('body')
        .evaluate(
          (body) =>
            body.ownerDocument.defaultView.getComputedStyle(body).backgroundColor.match(/\d+/)[0] < 128,
        );
    expect(await isDark()).to.equal(false);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await isDark()).to.equal(true);
    await page.keyboard.press('t');
    expect(await isDark()).to.equal(false);
  });

  it('shows 10,000 instances as one card, on a page that stays small', async () => {
    for (let i = 0; i < 10_000; i++) if (!system.broadcast(Login, i)) await system.drained();
    await shown('.node[aria-label=Session]', '×10,000');
    await shown('.edge', /shop.Login: \S+ 10,000 in all/);
    expect(await page.locator('*').count()).to.be.below(3000);
  });

  it('has asked only its own server, without an error, and says when that has gone', async () => {
    expect(requested.filter((address) => !address.startsWith(url))).to.eql([]);
    expect(complaints).to.eql([]);
    await system.stop();
    await until(
      () => page.getByRole('status').textContent(),
      (text) => text === 'Disconnected',
    );
  });
});
