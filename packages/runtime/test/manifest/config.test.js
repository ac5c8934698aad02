import assert from 'node:assert/strict';
import * as v from 'valibot';
import { z } from 'zod';
import { changedKeys } from '../../dist/manifest/config/changes.js';
import { checkConfig } from '../../dist/manifest/config/check-config.js';
import { maskSecrets } from '../../dist/manifest/config/secrets.js';

const valibot = (object) =>
  object({
    port: v.pipe(v.number(), v.maxValue(65_535)),
    retryLimit: v.optional(v.number(), 3),
    code: v.optional(v.pipe(v.string(), v.minLength(4, 'too short'))),
    peers: v.optional(v.array(object({ secure: v.optional(v.boolean()) }))),
    labels: v.optional(v.record(v.string(), v.string())),
  });
const zod = (object) =>
  object({
    port: z.number().max(65_535),
    retryLimit: z.number().default(3),
    code: z.string().min(4, 'too short').optional(),
    peers: z.array(object({ secure: z.boolean().optional() })).optional(),
    labels: z.record(z.string(), z.string()).optional(),
  });
const SCHEMAS = {
  valibot: valibot(v.object),
  'strict valibot': valibot(v.strictObject),
  zod: zod(z.object),
  'strict zod': zod(z.strictObject),
};

const issuesOf = (schema, config) =>
  checkConfig(schema, config).issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

for (const [name, schema] of Object.entries(SCHEMAS)) {
  describe(`config, with ${name}`, () => {
    it('fills in defaults, and takes a string for what it spells only where the string fails', () => {
      const given = { port: ' 80 ', code: '0042', peers: [{ secure: 'off' }] };
      assert.deepEqual(checkConfig(schema, given).value, {
        port: 80,
        retryLimit: 3,
        code: '0042',
        peers: [{ secure: false }],
      });
      assert.equal(given.port, ' 80 ');
    });

    it("takes the schema's keys in any letter case, and leaves the user's own alone", () => {
      const { value } = checkConfig(schema, {
        PORT: '1',
        retry_limit: 2,
        Peers: [{ SECURE: true }],
        labels: { A: 'x', a: 'y' },
      });
      assert.deepEqual(value, {
        port: 1,
        retryLimit: 2,
        peers: [{ secure: true }],
        labels: { A: 'x', a: 'y' },
      });
    });

    it('says what is really wrong with a respelled value', () => {
      const [port, code] = issuesOf(schema, { port: '70000', code: '12' });
      assert.match(port, /^port: .*65535/);
      assert.equal(code, 'code: too short');
    });

    it('does not let a slip leave a key at its default', () => {
      assert.equal(
        issuesOf(schema, { port: 1, retryLimt: 9 })[0],
        'retryLimt: unknown key "retryLimt". Did you mean "retryLimit"?',
      );
      assert.match(issuesOf(schema, undefined)[0], /^port: /);
    });
  });
}

describe('config', () => {
  it('leaves it to the schema whether a key like none of its own may be there', () => {
    assert.deepEqual(issuesOf(SCHEMAS.valibot, { port: 1, comment: 'x' }), []);
    assert.equal(issuesOf(SCHEMAS['strict valibot'], { port: 1, comment: 'x' }).length, 1);
  });

  it('refuses an asynchronous schema', () => {
    assert.deepEqual(issuesOf(v.objectAsync({}), {}), [': its schema must be synchronous']);
  });

  it('keeps secrets out of complaints', () => {
    const schema = v.object({
      password: v.number(),
      db: v.object({ pin: v.string() }),
      url: v.pipe(v.string(), v.startsWith('tls:')),
      size: v.number(),
    });
    const issues = issuesOf(schema, {
      password: 'a"b.c',
      db: { pin: 12 },
      url: 'nats://ann:hunter2@host',
      size: 'big',
    });
    assert.equal(issues.length, 4);
    assert.doesNotMatch(issues.join('\n'), /b\.c|12|hunter2|ann/);
    assert.match(issues[3], /"big"/);
  });

  it('masks what looks like a secret, and no more', () => {
    const secret = { password: 'a', DB_PASSWORD: 1, apiKey: 'b', authToken: 'c', credentials: { user: 'd' } };
    const open = { host: 'h', keyboard: 'us', passes: 2, author: 'e', auth: false };
    assert.deepEqual(maskSecrets({ list: [secret], ...open, servers: ['nats://u:p@h/?token=t&a=b'] }), {
      list: [Object.fromEntries(Object.keys(secret).map((key) => [key, '[secret]']))],
      ...open,
      servers: ['nats://[secret]@h/?token=[secret]&a=b'],
    });
  });

  it('tells changed keys, even where a schema hides a value or makes a new one each time', () => {
    class Hidden {}
    const schema = v.object({
      limit: v.optional(v.number(), 3),
      token: v.pipe(
        v.string(),
        v.transform(() => new Hidden()),
      ),
      filter: v.pipe(
        v.string(),
        v.transform((text) => () => text),
      ),
      id: v.optional(v.number(), Math.random),
    });
    const base = { token: 'a', filter: 'f' };
    const changes = (more) =>
      changedKeys(checkConfig(schema, base), checkConfig(schema, { ...base, ...more }));
    assert.deepEqual(
      [changes({}), changes({ limit: '3' }), changes({ limit: 4, token: 'b' })],
      [[], [], ['token', 'limit']],
    );
  });
});
