import { expect } from 'chai';
import {
  aarq,
  abrt,
  actionResult,
  attributesResult,
  ava,
  config,
  event,
  list,
  object,
  prst,
  RLRQ,
  sized,
  TIME,
  u16,
} from './support/apdus.js';
import { manager } from './support/association.js';

const GLUCOSE = object(6, 1, ava('092f', '000271b8'), ava('0996', '0852'), ava('0a55', list('0a4c 0002')));
const u32 = (number) => '0000' + u16(number);

const segment = (instance, usage, header = '8000') =>
  u16(instance) +
  list(
    ava('0a4e', header, list('0006 000271b8 0001' + list('0a4c 0002'))),
    ava('097b', u32(usage)),
    ava('0a4f', '0003'),
  );
const listing = (...segments) => actionResult(5, '0c0d', list(...segments));
const started = (instance, result = 0) => actionResult(5, '0c1c', u16(instance), u16(result));
const descriptor = (instance, first, count, status) => u16(instance) + u32(first) + u32(count) + status;
const piece = (instance, first, status, values, count = values.length) =>
  event(
    '0d21',
    descriptor(instance, first, count, status) + sized(...values.map((value) => TIME + u16(value))),
    { handle: 5 },
  );
const reply = (...fields) => prst(7, '0201', '0005 ffffffff 0d21', sized(descriptor(...fields)));
const isClear = (apdu) => apdu.slice(16, 20) === '0107' && apdu.slice(28, 32) === '0c0c';

function meter({ capabilities = '0100', ...options } = {}) {
  const device = manager(options);
  device.receive(aarq(0x4000), config(0x4000, GLUCOSE, object(61, 5, ava('0a4d', capabilities))));
  return device;
}

/** Segment 0 has one entry and segment 1 has two. */
function downloaded(options) {
  const device = meter(options);
  const step = device.receive(
    attributesResult(),
    listing(segment(0, 1), segment(1, 2)),
    started(0),
    piece(0, 0, 'c000', [90]),
    started(1),
    piece(1, 0, 'c000', [91, 92]),
  );
  expect(step.of('downloaded')[0].segments.segments).to.deep.equal([0, 1]);
  expect(step.sent.filter(isClear)).to.deep.equal([]);
  return device;
}

describe('a PM-store', () => {
  it('is downloaded piece by piece, each confirmed after its measurements', () => {
    const device = meter();
    expect(device.receive(attributesResult()).sent).to.deep.equal([
      prst(2, '0107', '0005 0c0d', sized('0001 0002 0000')),
    ]);
    expect(device.receive(listing(segment(4, 0), segment(6, 3))).sent).to.deep.equal([
      prst(3, '0107', '0005 0c1c', sized('0004')),
    ]);
    const first = device.receive(started(4, 3), started(6), piece(6, 0, '8000', [100, 101]));
    expect(first.kinds.slice(-4)).to.deep.equal(['measured', 'measured', 'send', 'timer']);
    expect(first.sent.at(-1)).to.equal(reply(6, 0, 2, '8080'));

    const last = device.receive(piece(6, 2, '4000', [102]));
    expect(last.measured[0]).to.deep.include({
      value: 102,
      unit: 'mg/dL',
      time: '2026-03-01T08:15:00.00',
      personId: 3,
      stored: { store: 5, segment: 6, entry: 2 },
    });
    expect(last.of('downloaded')[0].segments).to.deep.include({ store: 5, segments: [6] });
  });

  it('is downloaded although the attributes never come', () => {
    expect(meter().timeout().sent[0]).to.include('0c0d');
  });

  it('is left alone when the manager is told so', () => {
    expect(meter({ downloadStored: false }).receive(attributesResult()).sent).to.deep.equal([]);
  });

  it('ends the association when a transfer stalls', () => {
    const device = meter();
    expect(device.receive(attributesResult(), listing(segment(0, 1)), started(0)).timer).to.equal(20_000);
    expect(device.timeout().sent).to.deep.equal([abrt(2)]);
  });

  for (const [what, header, pieces, aborted] of [
    ['an unknown header', '9000', [piece(0, 0, 'c000', [1])], true],
    ['fewer entries than it counts', '8000', [piece(0, 0, 'c000', [1], 0xffff)], true],
    ['more entries than it counts', '8000', [piece(0, 0, 'c000', [1, 2], 1)], true],
    ['a gap', '8000', [piece(0, 0, '8000', [1]), piece(0, 2, '4000', [3])], false],
    ['an abort by the device', '8000', [piece(0, 0, '8800', [1])], false],
  ]) {
    it(`never clears a segment with ${what}, and still fetches the next`, () => {
      const device = meter();
      const step = device.receive(
        attributesResult(),
        listing(segment(0, 1, header), segment(1, 1)),
        started(0),
        ...pieces,
      );
      expect(step.sent.at(-2).endsWith('08')).to.equal(aborted);
      expect(step.errors.at(-1).message).to.equal('segment 0 did not arrive whole');
      expect(
        device.receive(started(1), piece(1, 0, 'c000', [5])).of('downloaded')[0].segments.segments,
      ).to.deep.equal([1]);
      expect(device.clear(5, [0]).of('cleared')[0].refusal).to.equal(
        'segment 0 has not been downloaded in full',
      );
    });
  }

  it('clears the segments that the application names', () => {
    const device = downloaded();
    device.clear(5, [1]);
    expect(device.receive(listing(segment(0, 1), segment(1, 2))).sent).to.deep.equal([
      prst(6, '0107', '0005 0c0c', sized('0002', sized(list('0001')))),
    ]);
    expect(device.receive(actionResult(5, '0c0c')).of('cleared')).to.deep.equal([
      { kind: 'cleared', ticket: 1, refusal: undefined },
    ]);
  });

  it('does not clear a segment that has grown since its download', () => {
    const device = downloaded();
    device.clear(5, [1]);
    const step = device.receive(listing(segment(0, 1), segment(1, 3)));
    expect([step.sent, step.of('cleared')[0].refusal]).to.deep.equal([
      [],
      'segment 1 has readings that were not downloaded',
    ]);
  });

  it('clears all at once, on a device that can do no less, only if all were named', () => {
    const device = downloaded({ capabilities: '0000' });
    const now = listing(segment(0, 1), segment(1, 2), segment(2, 0));
    device.clear(5, [1]);
    expect(device.receive(now).of('cleared')[0].refusal).to.include('0 was not named');
    device.clear(5, [0, 1]);
    expect(device.receive(now).sent).to.deep.equal([prst(7, '0107', '0005 0c0c', sized('0001 0002 0000'))]);
  });

  it('fails a clearing that the device refuses or leaves', () => {
    const device = downloaded();
    device.clear(5, [0]);
    expect(device.receive(prst(5, '0300', '0018 0000')).of('cleared')[0].refusal).to.include(
      'not allowed by object',
    );
    device.clear(5, [0]);
    expect(device.receive(RLRQ).of('cleared')[0].refusal).to.equal('the association ended first');
  });
});
