import { existsSync, readdirSync, readFileSync } from 'node:fs';

const DATA = new URL('../../../../../shared/phd/', import.meta.url);

/** Describes a suite for each JSON file in a folder of the device data, which is not part of the project. */
export function describeEach(folder, title, suite) {
  const url = new URL(`${folder}/`, DATA);
  if (!existsSync(url)) {
    describe(title, () => {
      it('needs the device data', function () {
        console.warn(`\nSkipped "${title}": there is no ../shared/phd/${folder} beside the checkout.`);
        this.skip();
      });
    });
    return;
  }
  const files = readdirSync(url).map((name) => JSON.parse(readFileSync(new URL(name, url), 'utf8')));
  describe(title, () => suite(files));
}

export const bytes = (hex) => new Uint8Array(Buffer.from(hex.replace(/\s/g, ''), 'hex'));
export const hexOf = (data) => Buffer.from(data).toString('hex');

/** The readings that a captured APDU is labelled with. */
export function labelledReadings({ expect }) {
  if (expect.entries) {
    return expect.entries.flatMap(({ relativeTime, elements }) =>
      elements.map(({ handle, value, bits16 }) => defined({ handle, value, bits: bits16, relativeTime })),
    );
  }
  return (expect.observations ?? [])
    .filter(({ notInConfig }) => !notInConfig)
    .map(({ handle, type, unit, value, components, time, personId }) =>
      defined({ handle, type, unitCode: unit, value, components, time, personId }),
    );
}

/** A measurement in the terms of those labels. */
export function asLabelled({
  handle,
  type,
  unitCode,
  value,
  bits,
  components,
  time,
  relativeTime,
  personId,
  stored,
}) {
  if (stored) return defined({ handle, value, bits, relativeTime });
  const parts = components?.map((part) => ({ type: part.type, value: part.value }));
  return defined({ handle, type, unitCode, value, components: parts, time, personId });
}

export function defined(fields) {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
