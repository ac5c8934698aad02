import { expect } from 'chai';
import { message } from 'ringbus';
import { Ask, Go, manifestOf, Note, simulations } from './stage.js';

describe("a simulation's trace", () => {
  const start = simulations();

  async function converse(options) {
    const manifest = manifestOf({
      client: (m) => m.on(Go, async () => m.send(Note, await m.request(Ask, { bed: 4 }), 'server')),
      server(m) {
        m.serve(Ask, () => m.clock.sleep(250).then(() => 72));
        m.on(Note, () => {});
      },
    });
    const sim = await start(manifest, options);
    sim.broadcast(Go);
    await sim.advance('1s');
    return sim;
  }

  it('lists each delivery with its time, kind and parties', async () => {
    const sim = await converse();
    expect(
      sim.trace.map((e) => [e.at, e.kind, e.senderName, e.receiverName, e.type, e.payload]),
    ).to.deep.equal([
      [0, 'broadcast', 'system', 'client', 'test.Go', undefined],
      [0, 'request', 'client', 'server', 'test.Ask', { bed: 4 }],
      [250, 'reply', 'server', 'client', 'test.Answer', 72],
      [250, 'send', 'client', 'server', 'test.Note', 72],
    ]);
    expect(sim.trace[0]).to.include({ sender: sim.address, receiver: sim.modules.list()[0].address });
  });

  it('keeps the latest, up to its limit', async () => {
    expect((await converse({ traceLimit: 2 })).trace.map(({ kind }) => kind)).to.deep.equal([
      'reply',
      'send',
    ]);
  });

  it('is drawn as a sequence diagram, with times and crashes', async () => {
    const sim = await converse();
    await sim.crash('server', new Error('disk full'));
    expect(sim.mermaid().split('\n')).to.deep.equal([
      'sequenceDiagram',
      '  participant m1 as system',
      '  participant m2 as client',
      '  participant m3 as server',
      '  m1-)m2: test.Go',
      '  m2->>m3: test.Ask { bed: 4 }',
      '  Note left of m1: 250 ms',
      '  m3-->>m2: test.Answer 72',
      '  m2-)m3: test.Note 72',
      '  Note left of m1: 1000 ms',
      '  Note over m3: crashed: disk full',
      '',
    ]);
  });

  it('is drawn in part, or without payloads', async () => {
    const diagram = (await converse()).mermaid({ where: ({ kind }) => kind === 'request', payloads: false });
    expect(diagram).to.equal(
      'sequenceDiagram\n  participant m1 as client\n  participant m2 as server\n  m1->>m2: test.Ask\n',
    );
  });

  it("keeps users' text from being read as Mermaid or as markup", async () => {
    const Odd = message('wrap: a;b\n%%{x}%%');
    const sim = await start(manifestOf({ '<b>end': (m) => m.on(Odd, () => {}) }));
    sim.broadcast(Odd, '#1 & $$é');
    await sim.advance(0);
    expect(sim.mermaid().split('\n').slice(2, -1)).to.deep.equal([
      '  participant m2 as #60;b#62;end',
      "  m1-)m2: wrap#58; a#59;b#10;#37;#37;{x}#37;#37; '#35;1 #38; #36;#36;é'",
    ]);
  });
});
