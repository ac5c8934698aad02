// APDUs spelled out in hex from the layouts, so that the tests do not lean on the encoder that they check.
const strip = (parts) => parts.join('').replace(/\s/g, '');

export const u16 = (number) => number.toString(16).padStart(4, '0');
export const sized = (...parts) => u16(strip(parts).length / 2) + strip(parts);
export const list = (...items) => u16(items.length) + sized(...items);
export const ava = (id, ...value) => id + sized(...value);
export const prst = (invokeId, tag, ...body) => 'e700' + sized(sized(u16(invokeId), tag, sized(...body)));

export const SYSTEM_ID = '0011223344556677';
export const TIME = '2026030108150000';
export const RLRQ = 'e40000020000';
export const RLRE = 'e50000020000';
export const abrt = (reason) => 'e6000002' + u16(reason);

export function aarq(
  configId,
  {
    systemId = SYSTEM_ID,
    version = '80000000',
    encoding = '8000',
    protocol = '5079',
    association = '80000000',
  } = {},
) {
  const info = [
    version,
    encoding,
    '80000000 00000000 00800000',
    sized(systemId),
    u16(configId),
    '0001 01 00',
    list(),
  ];
  return 'e200' + sized(association, list(protocol + sized(...info)));
}

export const event = (type, info, { handle = 0, tag = '0101', invokeId = 7 } = {}) =>
  prst(invokeId, tag, u16(handle), 'ffffffff', type, sized(info));

export const object = (objectClass, handle, ...attributes) =>
  u16(objectClass) + u16(handle) + list(...attributes);
export const config = (configId, ...objects) => event('0d1c', u16(configId) + list(...objects));
export const fixed = (scans, options) =>
  event(
    '0d1d',
    'f000 0000' + list(...scans.map(([handle, ...data]) => u16(handle) + sized(...data))),
    options,
  );
export const variable = (scans, options) =>
  event(
    '0d1e',
    'f000 0000' + list(...scans.map(([handle, ...avas]) => u16(handle) + list(...avas))),
    options,
  );

export const attributesResult = (...avas) => prst(1, '0203', '0000', list(...avas));
export const actionResult = (handle, type, ...result) => prst(1, '0207', u16(handle), type, sized(...result));

/** 120/80 with a mean of 93, and a pulse of 72, for standard configuration 0x02BC. */
export const PRESSURE = [1, list('0078', '0050', '005d'), TIME];
export const PULSE = [2, '0048', TIME];
