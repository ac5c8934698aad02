import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { KEYS } from '../../dist/manifest/file/keys.js';
import { CHECKOUT } from './folder.js';

const schema = createRequire(import.meta.url)('ringbus/manifest.schema.json');

describe('manifest.schema.json', () => {
  let isValid;
  before(() => (isValid = new Ajv({ strictTypes: false }).compile(schema)));

  it('has the keys that the reader has', () => {
    const { group, entry, restart } = schema.definitions;
    const levels = {
      manifest: schema,
      group,
      entry,
      restart: restart.anyOf[1],
      mailbox: entry.properties.mailbox,
    };
    for (const [level, keys] of Object.entries(KEYS))
      assert.deepEqual(Object.keys(levels[level].properties).sort(), keys.toSorted(), level);
  });

  it('passes the example', () => {
    for (const file of ['manifest.yaml', 'conf.d/sensor.yaml']) {
      const manifest = parse(readFileSync(`${CHECKOUT}/examples/operations/${file}`, 'utf8'));
      assert.ok(isValid(manifest), JSON.stringify(isValid.errors));
    }
  });

  it('knows which keys and values go with a launcher', () => {
    const passes = (entry) => isValid({ groups: { g: { modules: [entry] } } });
    const good = [
      { static: 'm', restart: { within: '1h30m' }, mailbox: { bytes: '1.5 MiB' } },
      { dynamic: 'm', trigger: 't', limit: '${LIMIT:-4}' },
    ];
    const bad = [
      {},
      { delayed: 'm' },
      { static: 'm', trigger: 't' },
      { static: 'm', delayed: 'm', trigger: 't' },
      { static: 'm', restart: 'always' },
      { dynamic: 'm', trigger: 't', limit: 0 },
    ];
    assert.deepEqual([good.filter(passes), bad.filter(passes)], [good, []]);
  });
});
