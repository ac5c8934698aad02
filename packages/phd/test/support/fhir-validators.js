import { expect } from 'chai';

/**
 * Two independent FHIR R4 validators, because each accepts faults that the other finds. Neither checks
 * that a time has a zone. They are loaded on demand: their definitions are tens of megabytes.
 */
export async function loadValidators() {
  const [{ indexStructureDefinitionBundle, validateResource }, { readJson }, { default: fhir }] =
    await Promise.all([import('@medplum/core'), import('@medplum/definitions'), import('fhir')]);
  for (const part of ['types', 'resources'])
    indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${part}.json`));
  const lantana = new fhir.Fhir();

  return (json) => {
    const resource = JSON.parse(json);
    for (const each of [resource, ...(resource.entry ?? []).map((entry) => entry.resource)]) {
      expect(validateResource(each).filter(({ severity }) => severity === 'error')).to.deep.equal([]);
      const { messages } = lantana.validate(each, { errorOnUnexpected: true });
      expect(messages.filter(({ severity }) => severity === 'error' || severity === 'fatal')).to.deep.equal(
        [],
      );
      if (each.resourceType === 'Observation')
        expect(each.effectiveDateTime).to.match(/^\d{4}-.*:\d\d(\.\d+)?[+-]\d\d:\d\d$/);
    }
    return resource;
  };
}
