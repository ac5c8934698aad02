import { expect } from 'chai';
import { explainApdus, FhirMapper, MeasurementType as Type, stringifyFhir } from 'ringbus/phd';
import { bytes, describeEach } from './support/captures.js';
import { loadValidators } from './support/fhir-validators.js';

const systemId = '0011223344556677';
const receivedAt = Date.UTC(2026, 6, 1, 10);
const PATIENT = { system: 'https://example.org/mrn', value: 'a|b&c' };
const temperature = {
  systemId,
  receivedAt,
  kind: 'numeric',
  type: Type.bodyTemperature,
  value: 37,
  precision: 2,
  unit: 'Cel',
  unitCode: 6048,
  time: '2026-03-01T08:15:00.00',
};
const bare = { systemId, receivedAt, type: 0x80f001 };
const description = {
  systemId,
  manufacturer: 'Acme',
  modelNumber: 'T1',
  serialNumber: 'SN9',
  firmwareVersion: '1.2',
  specializations: [{ profile: 4104, version: 1 }],
  timeSyncProtocol: 7936,
  clock: { readAt: receivedAt, time: '2026-07-01T11:00:00.00', relativeTime: 100, tick: 1000 },
};
const mapper = (config) =>
  new FhirMapper({ timeZone: 'Europe/Oslo', patients: { [systemId]: PATIENT }, ...config });
const codes = (concept) => concept.coding.map(({ code }) => code);

describe('FHIR', () => {
  let validate;
  before(async () => {
    validate = await loadValidators();
  });
  const observe = (measurement, config, device) =>
    validate(stringifyFhir(mapper(config).observation(measurement, device)));
  const bundle = (...args) => validate(stringifyFhir(mapper().bundle(...args)));

  it('is checked by validators that do reject', () => {
    const good = observe(temperature);
    for (const fault of [
      { status: 'done' },
      { colour: 'red' },
      { dataAbsentReason: { text: 'x' } },
      { effectiveDateTime: '2026-03-01T08:15:00' },
    ]) {
      expect(() => validate(JSON.stringify({ ...good, ...fault })), JSON.stringify(fault)).to.throw();
    }
  });

  it('codes a vital sign in MDC, LOINC and UCUM, and keeps its precision', () => {
    const observation = observe(temperature);
    expect(codes(observation.code)).to.deep.equal(['150364', '8310-5']);
    expect(observation.category.flatMap(codes)).to.deep.equal(['phd', 'vital-signs']);
    expect(observation.subject.identifier).to.deep.equal(PATIENT);
    expect(observation.device.identifier.value).to.equal('00-11-22-33-44-55-66-77');
    expect(stringifyFhir(mapper().observation(temperature))).to.include(
      '"valueQuantity":{"value":37.00,"unit":"Cel","system":"http://unitsofmeasure.org","code":"Cel"}',
    );
  });

  it('gives a compound one component a part, and no value', () => {
    const components = [
      { type: Type.systolic, value: 120, precision: 0 },
      { type: Type.diastolic, absent: 'not-a-number' },
    ];
    const observation = observe({
      ...bare,
      kind: 'compound',
      type: Type.bloodPressure,
      unit: 'mm[Hg]',
      components,
    });
    expect(observation).not.to.have.property('valueQuantity');
    expect(codes(observation.component[0].code)).to.deep.equal(['150021', '8480-6']);
    expect(observation.component[0].valueQuantity).to.include({ value: 120, code: 'mm[Hg]' });
    expect(codes(observation.component[1].dataAbsentReason)).to.deep.equal(['not-a-number']);
  });

  it('says why a value is absent', () => {
    for (const [fields, reason, status] of [
      [{ value: undefined, absent: 'positive-infinity' }, 'positive-infinity', 'final'],
      [{ value: undefined, absent: 'not-at-this-resolution' }, 'error', 'final'],
      [{ status: ['invalid'] }, 'error', 'entered-in-error'],
      [{ status: ['not-available'] }, 'not-performed', 'final'],
    ]) {
      const observation = observe({ ...temperature, ...fields });
      expect([
        observation.valueQuantity,
        codes(observation.dataAbsentReason),
        observation.status,
      ]).to.deep.equal([undefined, [reason], status]);
    }
  });

  it('marks early and test readings, and gives a control solution no patient', () => {
    const early = observe({ ...temperature, status: ['early-estimate', 'test-data'] });
    expect([early.status, codes(early.interpretation[0]), early.meta.security[0].code]).to.deep.equal([
      'preliminary',
      ['early-indication'],
      'HTEST',
    ]);
    expect(observe({ ...temperature, type: Type.controlSolutionGlucose }).subject).to.deep.equal({
      display: 'Control solution',
    });
  });

  it('maps codes, bits, text, samples and private units', () => {
    expect(codes(observe({ ...bare, kind: 'code', code: 8417868 }).valueCodeableConcept)).to.deep.equal([
      '8417868',
    ]);
    expect(
      observe({ ...bare, kind: 'bits', bits: 0x8004, width: 16 }).component.flatMap(({ code }) =>
        codes(code),
      ),
    ).to.deep.equal(['8450049.0', '8450049.13']);
    expect(observe({ ...bare, kind: 'text', text: '"},{' }).valueString).to.equal('"},{');
    expect(
      observe({ ...bare, kind: 'samples', samples: [0.5, -1], samplePeriod: 20 }).valueSampledData,
    ).to.include({ data: '0.5 -1', period: 20 });
    expect(observe({ ...bare, kind: 'numeric', value: 1, unitCode: 0xf000 }).valueQuantity).to.include({
      system: 'urn:iso:std:iso:11073:10101',
      code: '323584',
    });
  });

  it("never gives a numbered person the device's patient", () => {
    const patients = { [systemId]: PATIENT, '00-11-22-33-44-55-66-77/2': { ...PATIENT, value: 'two' } };
    expect(observe({ ...temperature, personId: 2 }, { patients }).subject.identifier.value).to.equal('two');
    expect(observe({ ...temperature, personId: 3 }, { patients }).subject).to.have.all.keys('display');
  });

  it('puts times in the stated zone, as it was on the day', () => {
    expect(observe(temperature).effectiveDateTime).to.equal('2026-03-01T08:15:00+01:00');
    expect(observe({ ...temperature, time: undefined }).effectiveDateTime).to.equal(
      '2026-07-01T12:00:00+02:00',
    );
    expect(observe({ ...temperature, utcOffset: -330 }).effectiveDateTime).to.equal(
      '2026-03-01T08:15:00-05:30',
    );
    expect(observe({ ...temperature, bluetooth: { clockNotSet: true } }))
      .to.include({ effectiveDateTime: '2026-07-01T12:00:00+02:00' })
      .and.have.property('note');
  });

  it('refuses to guess a zone, a time or a device', () => {
    expect(() => new FhirMapper({})).to.throw("State the gateway's timeZone");
    expect(() => new FhirMapper({ timeZone: 'Mars/Olympus' })).to.throw('Unknown time zone "Mars/Olympus"');
    expect(() => observe({ ...temperature, time: undefined, receivedAt: undefined })).to.throw('receivedAt');
    expect(() => observe({ ...temperature, systemId: '' })).to.throw('needs a systemId');
  });

  it('corrects a wrong clock only when asked, and never a synchronized one', () => {
    const reading = { ...temperature, time: '2026-07-01T10:30:00.00' };
    const synchronized = { systemId, clock: { ...description.clock, synchronized: true } };
    expect(observe(reading, {}, description).effectiveDateTime).to.equal('2026-07-01T10:30:00+02:00');
    expect(observe(reading, { correctClock: true }, description).effectiveDateTime).to.equal(
      '2026-07-01T11:30:00+02:00',
    );
    expect(observe(reading, { correctClock: true }, synchronized).effectiveDateTime).to.equal(
      '2026-07-01T10:30:00+02:00',
    );
  });

  it("places a relative stamp by the device's clock, across its wrap, and records the two clocks", () => {
    const { entry } = bundle(
      [{ ...temperature, time: undefined, relativeTime: 2 ** 32 - 20 }],
      [description],
    );
    const [coincidence, observation] = entry.slice(-2);
    expect(observation.resource.effectiveDateTime).to.equal('2026-07-01T11:58:00+02:00');
    expect(observation.resource.extension[1].valueReference.reference).to.equal(coincidence.fullUrl);
    expect(codes(coincidence.resource.code)).to.deep.equal(['67983']);
  });

  it('describes a device, and claims its profile only with all that it requires', () => {
    const device = validate(stringifyFhir(mapper().device(description)));
    expect(device).to.include({ manufacturer: 'Acme', modelNumber: 'T1', serialNumber: 'SN9' });
    expect(
      [device.specialization[0].systemType, device.version[0].type, device.property[0].valueCode[0]].flatMap(
        codes,
      ),
    ).to.deep.equal(['528392', '531976', '532224']);
    expect(device.meta.profile[0]).to.match(/PhdDevice$/);
    expect(validate(stringifyFhir(mapper().device({ systemId })))).not.to.have.property('meta');
  });

  it('bundles a transaction whose references resolve and whose requests can be repeated', () => {
    const { type, entry } = bundle(
      [temperature, temperature, { ...temperature, value: 37.5 }],
      [description],
    );
    expect(type).to.equal('transaction');
    expect(entry.map(({ request, resource }) => `${request.method} ${resource.resourceType}`)).to.deep.equal([
      'POST Device',
      'POST Patient',
      'PUT Device',
      'POST Observation',
      'POST Observation',
    ]);
    const { extension, subject, device } = entry[3].resource;
    expect([extension[0].valueReference, subject, device].map(({ reference }) => reference)).to.deep.equal(
      entry.slice(0, 3).map(({ fullUrl }) => fullUrl),
    );
    expect(entry[1].request.ifNoneExist).to.equal('identifier=https%3A%2F%2Fexample.org%2Fmrn|a%5C%7Cb%26c');
    expect(entry[3].request.ifNoneExist).not.to.equal(entry[4].request.ifNoneExist);
  });

  it('keeps equal readings that have no time stamp to say they are the same', () => {
    const reading = { ...temperature, time: undefined };
    expect(
      bundle([reading, reading]).entry.filter(({ resource }) => resource.resourceType === 'Observation'),
    ).to.have.length(2);
  });

  describeEach('captures', 'of captured readings', (captures) => {
    it('is valid', () => {
      const measurements = captures.flatMap(({ apdus, assumeConfigId }) =>
        explainApdus(bytes(apdus.map(({ hex }) => hex).join('')), { configId: assumeConfigId })
          .flatMap((apdu) => apdu.measurements)
          .slice(0, 6),
      );
      expect(
        bundle(measurements.map((each) => ({ ...each, systemId, receivedAt }))).entry.length,
      ).to.be.above(40);
    });
  });
});
