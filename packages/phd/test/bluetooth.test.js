import { expect } from 'chai';
import fc from 'fast-check';
import { decodeBluetooth, DecodeError, MeasurementType as Type } from 'ringbus/phd';
import { bytes, defined, describeEach } from './support/captures.js';

const decode = (characteristic, hex) => decodeBluetooth(characteristic, bytes(hex));

/** Each characteristic's measurements under the names that its vectors use. */
const LABELS = {
  'blood-pressure': ([{ components }, pulse]) => ({
    systolic: components[0].value,
    diastolic: components[1].value,
    mean: components[2].value,
    pulse: pulse?.value,
  }),
  glucose: ([{ value, unit, time, bluetooth }]) => ({
    ...(unit === 'mg/dL' && { unit: 'kg/L', value: value / 100_000 }),
    time: new Date(Date.parse(`${time}Z`) - bluetooth.timeOffset * 60_000).toISOString().slice(0, 19),
    timeOffsetMinutes: bluetooth.timeOffset,
  }),
  'heart-rate': ([{ value, bluetooth = {} }]) => ({
    rate: value,
    contact: bluetooth.contact ?? null,
    energyKj: bluetooth.energyExpended,
    rr1024: bluetooth.rrIntervals?.map((interval) => (interval * 1024) / 1000),
  }),
  'plx-continuous': ([spo2, pulse]) => ({ spo2: spo2.value, pulse: pulse.value }),
  'plx-spot-check': ([spo2, pulse]) => ({ spo2: spo2.value, pulse: pulse.value }),
  temperature: ([{ value, bluetooth }]) => ({ value, site: bluetooth.temperatureSite }),
  weight: ([weight, bmi, height]) => ({ weight: weight.value, bmi: bmi?.value, height: height?.value }),
};

describeEach('ble', 'Bluetooth LE vectors', (files) => {
  for (const { name, characteristic, vectors } of files) {
    it(`${name} decodes to its expected values`, () => {
      for (const { hex, expect: labelled } of vectors) {
        if (labelled.invalid) {
          expect(() => decode(characteristic, hex), hex).to.throw(DecodeError, 'byte offset');
          continue;
        }
        const measurements = decode(characteristic, hex);
        const [{ unit, time, personId, bluetooth }] = measurements;
        // A time in an unknown year is no time.
        const expected = labelled.time?.startsWith('0000') ? { ...labelled, time: undefined } : labelled;
        expect({
          unit,
          time,
          userId: personId,
          ...bluetooth,
          ...defined(LABELS[name](measurements)),
        }).to.deep.include(expected);
      }
    });
  }
});

describe('decodeBluetooth', () => {
  it('gives the same Measurement as the manager, from any form of UUID and bytes', () => {
    const view = new DataView(bytes('ffff 006e0100ff').buffer, 2);
    const source = { systemId: 'aabbccddeeff', receivedAt: 5 };
    for (const uuid of [0x2a1c, '2A1C', '0x2a1c', '00002a1c-0000-1000-8000-00805f9b34fb']) {
      expect(decodeBluetooth(uuid, view, source)).to.deep.equal([
        {
          ...source,
          kind: 'numeric',
          type: Type.bodyTemperature,
          value: 36.6,
          precision: 1,
          unit: 'Cel',
          unitCode: 6048,
        },
      ]);
    }
  });

  it('gives no number for a failed measurement', () => {
    const [cuff] = decode(0x2a35, '00 ff07 ff07 ff07');
    expect(cuff.components.map(({ value, absent }) => value ?? absent)).to.deep.equal(
      Array(3).fill('not-a-number'),
    );
    expect(decode(0x2a9d, '04 ffff ff')[0])
      .to.include({ absent: 'not-a-number' })
      .and.not.have.any.keys('value', 'personId');
  });

  it('gives glucose in clinical units, exactly, and knows a control solution', () => {
    expect(decode(0x2a18, '02 0100 ea070301080f00 5fb0 11')[0]).to.include({
      type: Type.capillaryBloodGlucose,
      value: 95,
      unit: 'mg/dL',
    });
    expect(decode(0x2a18, '07 0100 ea070301000500 f6ff 35c0 41')[0]).to.include({
      type: Type.controlSolutionGlucose,
      value: 5.3,
      precision: 1,
      unit: 'mmol/L',
      time: '2026-02-28T23:55:00',
    });
  });

  it("tells an oximeter's averages apart and passes on its status", () => {
    const measurements = decode(0x2a5f, '17 6200 4800 6100 4900 6000 4a00 0040 2df0');
    expect(
      measurements.map(({ value, supplementalTypes = [] }) => [value, ...supplementalTypes]),
    ).to.deep.equal([
      [98],
      [72],
      [97, Type.fastModality],
      [73, Type.fastModality],
      [96, Type.slowModality],
      [74, Type.slowModality],
    ]);
    expect(measurements[0]).to.deep.include({
      status: ['questionable'],
      bluetooth: { status: 0x4000, pulseAmplitude: { value: 4.5, precision: 1 } },
    });
  });

  it('names what it can decode when given something else', () => {
    expect(() => decode(0x2a19, '64')).to.throw(RangeError, /0x2A19.*0x2A35/);
    expect(() => decodeBluetooth(0x2a37, '0055')).to.throw(TypeError, 'must be bytes');
  });

  it('meets any bytes with measurements or a DecodeError', () => {
    const characteristic = fc.constantFrom(0x2a18, 0x2a1c, 0x2a35, 0x2a37, 0x2a5e, 0x2a5f, 0x2a9d);
    const property = fc.property(
      characteristic,
      fc.uint8Array({ maxLength: 24, size: 'max' }),
      (uuid, value) => {
        try {
          return decodeBluetooth(uuid, value).every(({ value = 0 }) => Number.isFinite(value));
        } catch (error) {
          return error instanceof DecodeError && error.offset <= value.length;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
