import { expect } from 'chai';
import fc from 'fast-check';
import { decodeApdu } from '../dist/apdu/apdu.js';
import { explainApdus } from '../dist/explain/explain-apdus.js';
import { FhirMapper } from '../dist/fhir/mapper.js';
import { ConfigurationCache } from '../dist/manager/configuration-cache.js';
import {
  aarq,
  abrt,
  actionResult,
  attributesResult,
  ava,
  config,
  event,
  fixed,
  list,
  object,
  PRESSURE,
  prst,
  PULSE,
  RLRE,
  RLRQ,
  sized,
  SYSTEM_ID,
  TIME,
  u16,
  variable,
} from './support/apdus.js';
import { manager, NOW } from './support/association.js';
import { bytes } from './support/captures.js';

const resultOf = ({ sent }) => decodeApdu(bytes(sent[0])).result;
const CONFIRMED = prst(7, '0201', '0000 ffffffff 0d1d 0000');
const roer = (code) => prst(7, '0300', u16(code), '0000');
const rorj = (code) => prst(7, '0400', u16(code));
const WEIGHT = object(6, 1, ava('092f', '0002e140'), ava('0996', '06c3'), ava('0a55', list('0a56 0004')));

function operating(configId = 0x02bc, ...objects) {
  const device = manager();
  device.receive(
    aarq(configId),
    ...(objects.length ? [config(configId, ...objects)] : []),
    attributesResult(),
  );
  return device;
}

describe('associating', () => {
  it('accepts a standard configuration and asks for the attributes', () => {
    const step = manager().receive(aarq(0x02bc));
    expect(step.sent).to.deep.equal([
      'e300002c0000507900268000000080008000000000000000800000000008112233445566778800000000000000000000',
      'e700000e000c000101030006000000000000',
    ]);
    expect(step.of('associated')).to.deep.equal([
      { kind: 'associated', systemId: SYSTEM_ID, configId: 0x02bc },
    ]);
  });

  it('tests bits, so a device may offer more versions and encodings', () => {
    expect(resultOf(manager().receive(aarq(0x02bc, { version: 'e0000000', encoding: 'a000' })))).to.equal(0);
  });

  for (const [what, options, result] of [
    ['association version', { association: '40000000' }, 8],
    ['protocol', { protocol: 'ffff' }, 4],
    ['protocol version', { version: '40000000' }, 5],
    ['encoding', { encoding: '2000' }, 5],
  ]) {
    it(`rejects a device with no common ${what}`, () => {
      const step = manager().receive(aarq(0x02bc, options));
      expect([resultOf(step), step.kinds]).to.deep.equal([result, ['error', 'send']]);
    });
  }

  it('remembers an extended configuration by system id and config id', () => {
    const configurations = new ConfigurationCache(8);
    const first = manager({ configurations });
    expect(resultOf(first.receive(aarq(0x4000)))).to.equal(3);
    expect(first.receive(config(0x4000, WEIGHT)).sent[0]).to.equal(
      prst(7, '0201', '0000 ffffffff 0d1c', sized('4000 0000')),
    );

    const again = manager({ configurations }).receive(aarq(0x4000), fixed([[1, 'ff0002fa']]));
    expect([resultOf(again), again.measured[0].value]).to.deep.equal([0, 76.2]);
    expect(resultOf(manager({ configurations }).receive(aarq(0x4001)))).to.equal(3);
    expect(
      resultOf(manager({ configurations }).receive(aarq(0x4000, { systemId: 'aa11223344556677' }))),
    ).to.equal(3);
  });

  it('bounds the remembered configurations in number, dropping the least recently used', () => {
    const configurations = new ConfigurationCache(2);
    const visit = (id) => resultOf(manager({ configurations }).receive(aarq(id), config(id, WEIGHT)));
    expect([0x4001, 0x4002, 0x4001, 0x4003, 0x4001, 0x4002].map(visit)).to.deep.equal([3, 3, 0, 3, 0, 3]);
  });

  it('bounds them in bytes', () => {
    const configurations = new ConfigurationCache(1000);
    const large = object(6, 1, ava('f000', '00'.repeat(60_000)));
    for (let id = 0x4000; id < 0x4050; id++) manager({ configurations }).receive(aarq(id), config(id, large));
    expect(configurations.find(SYSTEM_ID, 0x4000)).to.equal(undefined);
    expect(configurations.find(SYSTEM_ID, 0x404f)).to.have.length(1);
  });

  it('aborts when no configuration comes in 10 s, and then drops an idle connection', () => {
    const device = manager();
    expect(device.receive(aarq(0x4000)).timer).to.equal(10_000);
    expect(device.timeout()).to.deep.include({ sent: [abrt(3)], timer: 60_000 });
    expect(device.timeout().kinds).to.include('disconnect');
  });

  it('refuses a report that comes before the configuration', () => {
    const device = manager();
    device.receive(aarq(0x4000));
    expect(device.receive(fixed([PULSE]))).to.deep.include({ sent: [roer(1)], measured: [] });
  });
});

describe('ending an association', () => {
  it('answers a release, and takes a new association on the same transport', () => {
    const device = operating();
    const step = device.receive(RLRQ);
    expect(step.sent).to.deep.equal([RLRE]);
    expect(step.of('released')[0]).to.include({ reason: 'released', error: undefined });
    expect(device.receive(aarq(0x02bc), fixed([PULSE])).measured).to.have.length(1);
  });

  it('releases, waiting for its own response when both sides do so at once', () => {
    const device = operating();
    expect(device.release()).to.deep.include({ sent: [RLRQ], timer: 3000 });
    expect(device.receive(RLRQ).kinds).to.deep.equal(['send']);
    expect(device.receive(RLRE).of('released')[0].reason).to.equal('released');
  });

  it('while releasing, leaves a confirmed report with the device and publishes an unconfirmed one', () => {
    const device = operating();
    device.release();
    expect(device.receive(fixed([PULSE])).kinds).to.deep.equal([]);
    expect(device.receive(fixed([PULSE], { tag: '0100' })).kinds).to.deep.equal(['measured']);
  });

  it('aborts when a release is not answered', () => {
    const device = operating();
    device.release();
    const step = device.timeout();
    expect([step.sent, step.of('released')[0].reason]).to.deep.equal([[abrt(2)], 'timeout']);
  });

  it('does not answer an abort', () => {
    const step = operating().receive(abrt(1));
    expect(step.sent).to.deep.equal([]);
    expect(step.of('released')[0].error.message).to.equal('the device aborted (buffer overflow)');
  });

  it("passes on the transport's error", () => {
    const error = new Error('reset');
    expect(operating().disconnected(error).of('released')[0]).to.include({ reason: 'disconnected', error });
  });
});

describe('device attributes', () => {
  const wantsTime = (capabilities) =>
    attributesResult(ava('0a45', capabilities, '1f00 ffffffff 0064 0000 00000000'));

  it('are described without padding, with private ones as hex', () => {
    const result = attributesResult(
      ava('0928', sized('41636d65'), sized('58310020')),
      ava('092d', list('0001 0000' + sized('534e3900'))),
      ava('0987', TIME),
      ava('f001', 'beef'),
    );
    expect(manager().receive(aarq(0x02bc), result).of('described')[0].description).to.deep.equal({
      systemId: SYSTEM_ID,
      manufacturer: 'Acme',
      modelNumber: 'X1',
      serialNumber: 'SN9',
      clock: { readAt: NOW, time: '2026-03-01T08:15:00.00', synchronized: false },
      otherAttributes: { 0xf001: 'beef' },
    });
  });

  it('keep no reading waiting, and may never come', () => {
    const device = manager();
    expect(device.receive(aarq(0x02bc), fixed([PULSE])).measured).to.have.length(1);
    expect(device.timeout()).to.deep.include({ sent: [], timer: undefined });
    expect(device.receive(fixed([PULSE])).sent).to.deep.equal([CONFIRMED]);
    expect(device.receive(attributesResult()).kinds).to.deep.equal(['described']);
  });

  it("lead to the clock being set to the gateway's wall time, only when the device asks", () => {
    const device = manager();
    expect(device.receive(aarq(0x02bc), wantsTime('c010')).sent[2]).to.equal(
      prst(2, '0107', '0000 0c17', sized('2026030113000000 00000000')),
    );
    expect(device.receive(actionResult(0, '0c17')).of('described')[0].description.clock.time).to.equal(
      '2026-03-01T13:00:00.00',
    );
    expect(manager().receive(aarq(0x02bc), wantsTime('c000')).sent).to.have.length(2);
  });

  it('lead to a base-offset clock being set with its offset', () => {
    const seconds = ((NOW - Date.UTC(1900, 0)) / 1000).toString(16);
    expect(manager().receive(aarq(0x02bc), wantsTime('4110')).sent[2]).to.equal(
      prst(2, '0107', '0000 0c1d', sized(seconds, '0000 003c')),
    );
  });

  it('end in an abort when the device does not answer the setting of its clock', () => {
    const device = manager();
    expect(device.receive(aarq(0x02bc), wantsTime('c010')).timer).to.equal(3000);
    expect(device.timeout().sent).to.deep.equal([abrt(2)]);
  });
});

describe('reports', () => {
  const measure = (attributes, ...observed) =>
    operating(0x4000, object(6, 1, ava('092f', '0080f001'), ...attributes)).receive(
      variable([[1, ...observed]]),
    ).measured[0];

  it('are confirmed after their measurements', () => {
    const step = operating().receive(fixed([PRESSURE, PULSE]));
    expect([step.kinds, step.sent]).to.deep.equal([['measured', 'measured', 'send'], [CONFIRMED]]);
    expect(step.measured[0]).to.deep.equal({
      systemId: SYSTEM_ID,
      kind: 'compound',
      type: 150020,
      unit: 'mm[Hg]',
      unitCode: 3872,
      components: [
        { type: 150021, value: 120, precision: 0 },
        { type: 150022, value: 80, precision: 0 },
        { type: 150023, value: 93, precision: 0 },
      ],
      time: '2026-03-01T08:15:00.00',
      receivedAt: NOW,
      handle: 1,
    });
  });

  it('get no reply when unconfirmed', () => {
    expect(operating().receive(fixed([PULSE], { tag: '0100' })).kinds).to.deep.equal(['measured']);
  });

  it('name the person, unless that is the unknown one', () => {
    const person = (id) => id + list('0002' + sized('0048', TIME));
    const { measured } = operating().receive(
      event('0d1f', 'f000 0000' + list(person('0002'), person('ffff'))),
    );
    expect(measured.map(({ personId }) => personId)).to.deep.equal([2, undefined]);
  });

  it('keep a changed unit for this association only, and a time stamp or status for one reading', () => {
    const device = operating(0x05dc);
    device.receive(
      variable([[1, ava('0a56', 'ff00063a'), ava('0996', '06e0'), ava('0990', TIME), ava('0947', '4000')]]),
    );
    const [next] = device.receive(variable([[1, ava('0a56', 'ff00063b')]])).measured;
    expect(next).to.include({ value: 159.5, unit: '[lb_av]' }).and.not.have.any.keys('time', 'status');
    expect(operating(0x05dc).receive(fixed([[1, 'ff0002fa', TIME]])).measured[0].unit).to.equal('kg');
  });

  it('pass private types and units through, and give no value for NaN', () => {
    const measurement = measure([ava('0996', 'f123')], ava('0a4c', '07ff'));
    expect(measurement)
      .to.include({ type: 0x80f001, unitCode: 0xf123, absent: 'not-a-number' })
      .and.not.have.any.keys('value', 'unit');
  });

  it('let a term, unit and status inside the value win', () => {
    const measurement = measure(
      [ava('092b', '0001'), ava('0a5f', '0002'), ava('0996', '06c3')],
      ava('0950', '4b5c 4040 17a0 ff00016e'),
    );
    expect(measurement).to.deep.include({
      type: 150364,
      unit: 'Cel',
      value: 36.6,
      status: ['questionable', 'early-estimate'],
    });
  });

  it('give each part of a compound its own unit', () => {
    expect(
      measure([], ava('094b', list('0001 8000 06c3 00000001', '0002 0000 0220 007fffff'))).components,
    ).to.deep.equal([
      { type: 0x800001, value: 1, precision: 0, unit: 'kg', unitCode: 1731, status: ['invalid'] },
      { type: 0x800002, absent: 'not-a-number', unit: '%', unitCode: 544 },
    ]);
  });

  it('carry enumerations as codes, bits and text', () => {
    expect(measure([], ava('0a49', '724c'))).to.include({ kind: 'code', code: 0x80724c });
    expect(measure([ava('0a60', '0002')], ava('099e', 'f002 0000 0001', sized('0005')))).to.include({
      type: 0x80f002,
      code: 0x20005,
    });
    expect(measure([], ava('0a65', '80000001'))).to.include({ kind: 'bits', bits: 0x80000001, width: 32 });
    expect(measure([], ava('099e', 'f001 0000 0010', sized('8001')))).to.include({ bits: 0x8001, width: 16 });
    expect(measure([], ava('0a4a', sized('6f6b2100')))).to.include({ kind: 'text', text: 'ok!' });
  });

  it('scale sample arrays, signed or not, and drop their padding', () => {
    const unsigned = [
      ava('096d', '0003 08 08 0000'),
      ava('0971', 'ff000001 ff000100 00 ff'),
      ava('098d', '000000a0'),
    ];
    expect(measure(unsigned, ava('0a48', sized('0002ff00')))).to.deep.include({
      kind: 'samples',
      samples: [0.1, 0.3, 25.6],
      samplePeriod: 20,
    });
    const signed = [ava('096d', '0003 10 ff 0000'), ava('096f', '00fffffe 00000002 f830 07d0')];
    expect(measure(signed, ava('0a48', sized('ffff 0000 03e8'))).samples).to.deep.equal([-0.001, 0, 1]);
  });

  it("take the clock attribute of an oximeter's map as the time stamp", () => {
    expect(measure([], ava('0a4c', '0062'), ava('0987', TIME)).time).to.equal('2026-03-01T08:15:00.00');
  });

  it('come from scanners, which are switched on one at a time', () => {
    const scanner = (handle) => object(18, handle, ava('0a53', list('0001' + list('0a56 0004'))));
    const enable = (invokeId, handle) => prst(invokeId, '0105', u16(handle), list('0000 0953 0002 0001'));
    const device = manager();
    device.receive(aarq(0x4000), config(0x4000, WEIGHT, scanner(8), scanner(9)));
    expect(device.receive(attributesResult()).sent).to.deep.equal([enable(2, 8)]);
    expect(device.receive(prst(2, '0205', '0008', list())).sent).to.deep.equal([enable(3, 9)]);
    const grouped = event('0d24', 'f000 0000' + list(sized('ff0002fa')), { handle: 8 });
    expect(device.receive(grouped).measured[0]).to.include({ value: 76.2, handle: 1 });
  });

  it('lose no good reading to long data, trailing bytes, a bad time or an unknown handle', () => {
    const scans = list(
      '0009' + sized('00'),
      '0002' + sized('0048', TIME, 'aabb'),
      '0002' + sized('0049', 'ff'.repeat(8)),
    );
    const step = operating().receive(event('0d1d', `f000 0000 ${scans} 0000`) + '00');
    expect([step.measured.map(({ value }) => value), step.sent]).to.deep.equal([[72, 73], [CONFIRMED]]);
    expect(step.errors[0].message).to.equal('handle 9 is not in the configuration at byte offset 30');
  });
});

describe('bad APDUs', () => {
  const pulse = '0002' + sized('0048', TIME);
  for (const [what, apdu, answer, offset] of [
    ['an unknown APDU type', '12340000', abrt(0), 0],
    ['an empty APDU', '', abrt(0), 0],
    ['a length past the end', 'e40000080000', abrt(0), 2],
    ['a length over the limit', 'e700ffff', abrt(1), 2],
    ['a second association request', aarq(0x02bc), abrt(0), 0],
    ['a release response to no request', RLRE, abrt(0), 0],
    ['an unknown operation', prst(7, '0999'), rorj(101), 8],
    ['a value shorter than its map', fixed([PRESSURE, [2, '0048']]), rorj(2), 58],
    ['a list with too high a count', event('0d1d', 'f000 0000 ffff' + sized(pulse)), rorj(2), 26],
    ['a list with too low a count', event('0d1d', 'f000 0000 0001' + sized(pulse, pulse)), rorj(2), 26],
    ['an unknown event type', event('0fff', ''), roer(9), 18],
    ['a report of unknown handles only', fixed([[9, '0000']]), roer(1), 30],
    ['a request to the manager', prst(7, '0103', '0000', list()), roer(9), 8],
  ]) {
    it(`answer ${what} and name its offset`, () => {
      const device = operating();
      const step = device.receive(apdu);
      expect(step).to.deep.include({ sent: [answer], measured: [] });
      expect(step.errors[0]).to.include({ offset, systemId: SYSTEM_ID });
      expect(step.errors[0].message).to.include(`byte offset ${offset}`);
      expect(device.receive(fixed([PULSE])).sent).to.deep.equal([
        answer.startsWith('e6') ? abrt(0) : CONFIRMED,
      ]);
    });
  }

  it('abort data and releases before any association, and ignore a release response', () => {
    expect(manager().receive(fixed([PULSE]), RLRQ, RLRE, abrt(0)).sent).to.deep.equal([abrt(0), abrt(0)]);
  });

  it('get a peer that sends nothing else disconnected', () => {
    const step = manager().receive(...Array(100).fill('00000000'));
    expect([step.sent.length, step.kinds.at(-1)]).to.deep.equal([32, 'disconnect']);
  });

  it('cannot buy work with a map of empty values', () => {
    const scanner = object(18, 8, ava('0a53', list(...Array(9000).fill('0001' + list()))));
    const report = event('0d24', 'f000 0000' + list(...Array(30_000).fill('0000')), { handle: 8 });
    expect(operating(0x4000, WEIGHT, scanner).receive(report).sent).to.deep.equal([rorj(2)]);
  });

  it('when mutated, never throw, give a number that is not finite, or publish what is rejected', () => {
    const entryMap = ava('0a4e', '8000', list('0006 0002e140 0001' + list('0a56 0004')));
    const wave = object(9, 2, ava('096d', '0002 08 08 0000'), ava('0971', '00000000 00000064 00 ff'));
    const scanner = object(18, 8, ava('0a53', list('0001' + list('0a56 0004'))));
    const exchange = [
      aarq(0x4000),
      config(0x4000, WEIGHT, wave, scanner, object(61, 5)),
      attributesResult(ava('0987', TIME), ava('098f', '00001000'), ava('0928', sized('4142'), sized('4344'))),
      prst(2, '0205', '0008', list()),
      actionResult(5, '0c0d', list('0000' + list(entryMap))),
      actionResult(5, '0c1c', '0000 0000'),
      event('0d21', '0000 00000000 00000001 c000' + sized(TIME, 'ff0002fa'), { handle: 5 }),
      fixed([[1, 'ff0002fa']]),
      variable([
        [2, ava('0a48', sized('1020')), ava('0991', '00000800')],
        [1, ava('0a75', list('0001')), ava('0a82', 'd4674038 1314 fed4')],
      ]),
      event('0d27', 'f000 0000' + list('0001' + sized('ff0002fa')), { handle: 8 }),
      RLRQ,
    ].map(bytes);
    expect(manager().receive(...exchange))
      .to.deep.include({ errors: [] })
      .and.have.property('measured')
      .with.length(5);

    const fhir = new FhirMapper({ timeZone: '+01:00', correctClock: true });
    const mutation = fc.tuple(
      fc.nat(exchange.length - 1),
      fc.nat(200),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 255, 'cut')),
    );
    const property = fc.property(fc.array(mutation, { minLength: 1, maxLength: 4 }), (mutations) => {
      const apdus = exchange.map((apdu) => apdu.slice());
      for (const [index, at, byte] of mutations) {
        if (byte === 'cut') apdus[index] = apdus[index].subarray(0, 1 + (at % apdus[index].length));
        else apdus[index][at % apdus[index].length] = byte;
      }
      const device = manager();
      let description;
      for (const apdu of apdus) {
        const step = device.receive(apdu);
        description = step.of('described')[0]?.description ?? description;
        const replies = step.sent.map((reply) => decodeApdu(bytes(reply)).operation?.kind);
        if (replies.includes('reject'))
          expect([step.measured.length, step.errors.length]).to.deep.equal([0, 1]);
        for (const { value = 0, components = [], samples = [] } of step.measured) {
          expect(
            [value, ...components.map((part) => part.value ?? 0), ...samples].every(Number.isFinite),
          ).to.equal(true);
        }
        fhir.bundle(step.measured, description && [description]);
      }
      explainApdus(Buffer.concat(apdus));
    });
    fc.assert(property, { seed: 20601, numRuns: 1000 });
  });
});
