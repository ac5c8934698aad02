import assert from 'node:assert/strict';

const REPORTS = 1_000_000;
const DEVICES = 1000;
const READINGS = 20;

/** A confirmed fixed report for configuration 0x02BC: 120/80 with a mean of 93, and a pulse of 72. */
const REPORT = [
  'e700 003e 003c 0007 0101 0036 0000 ffffffff 0d1d 002c f000 0000 0002 0024',
  '0001 0012 0003 0006 0078 0050 005d 2026030108150000',
  '0002 000a 0048 2026030108150000',
].join(' ');

/** From an APDU's bytes to its two Measurements, by the calls that the manager makes. */
async function decoder() {
  const inside = (file) => import(`../../packages/phd/dist/${file}.js`);
  const { parseHex } = await import('ringbus/phd');
  const { decodeApdu } = await inside('apdu/apdu');
  const { SCAN_REPORTS } = await inside('apdu/payloads');
  const { decode } = await inside('mder/codec');
  const { DeviceModel } = await inside('model/device-model');
  const { STANDARD_CONFIGURATIONS } = await inside('model/standard-configurations');

  const apdu = parseHex(REPORT);
  const model = new DeviceModel('0011223344556677', STANDARD_CONFIGURATIONS.get(0x02bc).objects);
  let sum = 0;
  const start = performance.now();
  for (let i = 0; i < REPORTS; i++) {
    const { handle, eventType, info } = decodeApdu(apdu).operation;
    const { measurements } = model.readReport(decode(SCAN_REPORTS.get(eventType), info), handle, apdu.length);
    sum += measurements[0].components[0].value + measurements[1].value;
  }
  const elapsed = performance.now() - start;
  assert.equal(sum, REPORTS * (120 + 72));
  return REPORTS / elapsed;
}

/** Every device is associated before the first reading is taken, and every reading has to come once, in order. */
async function ward() {
  const { createSystem } = await import('ringbus');
  const { DeviceAssociated, DeviceReleased, Measurement } = await import('ringbus/phd');
  const { TakeReading } = await import('ringbus/phd/testing');
  const system = createSystem(new URL('../fixtures/phd-ward.js', import.meta.url), {
    params: { devices: DEVICES },
  });
  const counted = (type, total, each) =>
    new Promise((resolve) => system.on(type, (payload) => (each?.(payload), --total === 0 && resolve())));

  const systolics = new Map();
  let released = 0;
  system.on(DeviceReleased, () => released++);
  const associated = counted(DeviceAssociated, DEVICES, ({ systemId }) => systolics.set(systemId, []));
  const measured = counted(Measurement, DEVICES * READINGS, ({ systemId, components }) =>
    systolics.get(systemId).push(components[0].value),
  );
  const confirmed = counted(TakeReading.reply, DEVICES * READINGS);
  await system.start();
  await associated;

  const expected = Array.from({ length: READINGS }, (_, i) => 110 + i);
  const start = performance.now();
  for (const systolic of expected) system.broadcast(TakeReading, { systolic, diastolic: 80 });
  await Promise.all([measured, confirmed]);
  const elapsed = performance.now() - start;
  assert.equal(released, 0);
  await system.stop();
  assert.deepEqual([...systolics.values()], Array(DEVICES).fill(expected));
  return { value: (DEVICES * READINGS) / elapsed, note: `none of ${DEVICES * READINGS} lost` };
}

// npm has no other IEEE 11073-20601 stack to stand beside.
export default [
  {
    name: 'Health devices: decoding blood pressure reports',
    unit: 'k reports/s',
    better: 'higher',
    contenders: { ringbus: decoder },
    limit: 500,
  },
  {
    name: 'Health devices: 1,000 cuffs at once over TCP',
    unit: 'k readings/s',
    better: 'higher',
    contenders: { ringbus: ward },
    rounds: 3,
  },
];
