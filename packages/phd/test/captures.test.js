import { expect } from 'chai';
import { associationInfo, decodeApdu, encodeApdu } from '../dist/apdu/apdu.js';
import * as payloads from '../dist/apdu/payloads.js';
import { explainApdus } from '../dist/explain/explain-apdus.js';
import { decode } from '../dist/mder/codec.js';
import { bytesOf } from '../dist/mder/reader.js';
import { asLabelled, bytes, defined, describeEach, hexOf, labelledReadings } from './support/captures.js';

const pairs = (valueMap) => valueMap?.map(({ attribute, length }) => [attribute, length]);
const mapped = (elements) =>
  elements?.map(({ objectClass, valueMap, ...rest }) =>
    defined({ ...rest, class: objectClass, valueMap: pairs(valueMap) }),
  );

/** Attributes under the names that the captures give them. */
function labels(a) {
  const time = a.timeInfo;
  return defined({
    type: a.type,
    metricSpecSmall: a.metricSpec,
    unit: a.unitCode,
    valueMap: pairs(a.valueMap),
    supplementalTypes: a.supplementalTypes,
    sourceHandle: a.sourceHandle,
    opState: a.operationalState,
    scanHandleMap: mapped(a.scanMap),
    confirmMode: a.confirmMode,
    minReportingInterval: a.minReportInterval,
    pmStoreCapab: a.storeCapabilities,
    sampleAlg: a.sampleAlgorithm,
    capacityCount: a.storeCapacity,
    label: a.storeLabel ?? a.segmentLabel,
    numSegments: a.segmentCount,
    clearTimeout: a.clearTimeout,
    usageCount: a.storeUsage ?? a.segmentUsage,
    transferTimeout: a.transferTimeout,
    entryMap: a.entryMap && { header: a.entryMap.header, elements: mapped(a.entryMap.elements) },
    systemId: a.systemId,
    configId: a.configId,
    model: a.model,
    relativeTime: a.relativeClock,
    time: 'clock' in a ? (a.clock ?? '0000-00-00T00:00:00.00') : undefined,
    specializations: a.specializations?.map(({ profile, version }) => ({ type: profile, version })),
    productionSpec: a.productionSpec?.map(({ component, ...rest }) => ({ ...rest, componentId: component })),
    regCert: a.certifications?.map(({ body, structure, data }) => ({ body, struct: structure, hex: data })),
    timeInfo: time && {
      capState: time.capabilities,
      syncProtocol: time.syncProtocol,
      syncAccuracy: time.syncAccuracy,
      resAbs: time.absoluteResolution,
      resRel: time.relativeResolution,
      resHiRes: time.highResolution,
    },
  });
}

function association({ info }) {
  const fields = decode(associationInfo, info);
  const { dataRequestFlags, agentInitiatedCount, managerInitiatedCount } = fields;
  return {
    ...fields,
    dataReqModeFlags: dataRequestFlags,
    initAgentCount: agentInitiatedCount,
    initManagerCount: managerInitiatedCount,
  };
}

function scanReport({ eventType, info }) {
  const { requestId, reportNumber } = decode(payloads.SCAN_REPORTS.get(eventType), info);
  return { dataReqId: requestId, scanReportNo: reportNumber };
}

const ACTIONS = {
  0x0c17: (info) => ({
    time: decode(payloads.setTime, info).time,
    accuracy: decode(payloads.setTime, info).accuracy.value,
  }),
  0x0c0c: (info) => ({
    selection: { all: 1, listed: 2 }[decode(payloads.segmentSelection, info).kind],
    selectionHex: hexOf(bytesOf(info).subarray(4)),
  }),
  0x0c1b: (info) => {
    const request = decode(payloads.dataRequest, info);
    return { ...request, dataReqId: request.requestId, objClass: request.objectClass };
  },
};

const RESULTS = {
  0x0c0d: (info) => ({
    segments: decode(payloads.segmentInfo, info).map(({ instance, attributes }) => ({
      instance,
      ...labels(attributes),
    })),
  }),
  0x0c1c: (info) => decode(payloads.transferResponse, info),
  0x0c1b: (info) => ({
    ...decode(payloads.dataResponse, info),
    ...scanReport(decode(payloads.dataResponse, info)),
  }),
};

const DETAILS = {
  aarq: ({ protocols }) => association(protocols[0]),
  aare: ({ protocol }) => association(protocol),
  'config-report': ({ info }) => {
    const { configId, objects } = decode(payloads.configReport, info);
    return {
      configId,
      objects: objects.map(({ objectClass, handle, attributes }) => ({
        class: objectClass,
        handle,
        ...labels(attributes),
      })),
    };
  },
  'config-response': ({ info }) => decode(payloads.configResponse, info),
  'get-response': ({ attributes }) => ({ attributes: labels(attributes) }),
  'set-response': ({ attributes }) => ({ attributes: labels(attributes) }),
  set: ({ changes }) => ({
    modifications: changes.map(({ operator, attribute }) => ({ operator, ...labels(attribute) })),
  }),
  'event-report': scanReport,
  'segment-data': ({ info }) => {
    const { descriptor } = decode(payloads.segmentData, info);
    return { ...descriptor, entryIndex: descriptor.firstEntry, status: descriptor.segmentStatus };
  },
  action: ({ actionType, info }) => ACTIONS[actionType](info),
  'action-response': ({ actionType, info }) => RESULTS[actionType](info),
};

const TAGS = {
  event: 256,
  confirmedEvent: 257,
  get: 259,
  confirmedSet: 261,
  confirmedAction: 263,
  eventResult: 513,
  getResult: 515,
  setResult: 517,
  actionResult: 519,
};

/** Readings have a test of their own, and the rest of these are remarks on the bytes. */
const NOT_FIELDS = ['observations', 'entries', 'format', 'trailingBytes', 'otherAttrs'];
const fieldsIn = (labelled) =>
  JSON.parse(JSON.stringify(labelled), (key, value) => {
    if (NOT_FIELDS.includes(key)) return undefined;
    return typeof value === 'string' ? value.replaceAll('\0', '').trimEnd() : value;
  });

describeEach('captures', 'captured APDUs', (captures) => {
  for (const { name, apdus, assumeConfigId } of captures) {
    it(`${name} decodes to its expected fields`, () => {
      for (const { hex, kind, expect: labelled } of apdus) {
        if (labelled.strictParseError) {
          expect(() => decodeApdu(bytes(hex))).to.throw('says 48 bytes but 46 follow at byte offset 2');
          continue;
        }
        const apdu = decodeApdu(bytes(hex));
        const fields = { ...apdu, ...apdu.operation, choice: TAGS[apdu.operation?.kind] };
        expect({ ...fields, ...DETAILS[kind]?.(fields) }).to.deep.include(fieldsIn(labelled));
        // Attributes lose their padding when read, so only the other APDUs come back to the byte.
        if (!fields.attributes) expect(hexOf(encodeApdu(apdu))).to.equal(hex);
      }
    });

    if (!apdus.some((apdu) => labelledReadings(apdu).length > 0)) continue;
    it(`${name} decodes to its expected readings`, () => {
      const explained = explainApdus(bytes(apdus.map(({ hex }) => hex).join('')), {
        configId: assumeConfigId,
      });
      expect(explained.map(({ measurements }) => measurements.map(asLabelled))).to.deep.equal(
        apdus.map(labelledReadings),
      );
    });
  }
});
