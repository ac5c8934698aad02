import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { createSystem, launch } from 'ringbus';
import { checkManifest } from 'ringbus/extend';
import { stringify } from 'yaml';
import { folders } from './folder.js';
import { Alarm, GetConfig, Monitor } from './modules.js';

const MODULES = `export * from ${JSON.stringify(new URL('modules.js', import.meta.url))};`;

const YAML = `startTimeout: 5000
groups:
  watch:
    restart: { max: 2 }
    modules:
      - static: ./my modules/ward.mjs#Monitor
        name: monitor
        config: { limit: 120, audible: true, ward: Süd }
      - dynamic: ./my modules/ward.mjs#Plain
        trigger: ward.Alarm
        limit: 4
        needs: { monitor: 2.10 }
`;

describe('manifest files', () => {
  const folderOf = folders();
  const ENVIRONMENT = {
    TEST_LIMIT: '99',
    TEST_EMPTY: '',
    TEST_TRICKY: 'x\n  thread: main # ${TEST_LIMIT} == [a]',
  };
  before(() => Object.assign(process.env, ENVIRONMENT));
  after(() => Object.keys(ENVIRONMENT).forEach((name) => delete process.env[name]));

  /** Checks the first of some files, or one `m.yaml`. */
  async function check(given, options) {
    const files = typeof given === 'string' || Buffer.isBuffer(given) ? { 'm.yaml': given } : given;
    const { path } = folderOf({ ...files, 'my modules/ward.mjs': MODULES, 'ward.mjs': MODULES });
    const { problems, resolved } = await checkManifest(path(Object.keys(files)[0]), options);
    const lines = problems.map(({ file, line, column, message }) =>
      `${relative(path(), file)}:${line}:${column}: ${message}`.replaceAll(`${path()}/`, ''),
    );
    return { lines, resolved };
  }

  async function resolve(files, options) {
    const { lines, resolved } = await check(files, options);
    assert.deepEqual(lines, []);
    return resolved;
  }

  it('does not take the main thread in another letter case for the name of a worker', async () => {
    const { lines } = await check('groups: { g: { thread: Main, modules: [] } }');
    assert.match(lines.join(), /^m\.yaml:1:16: .*"Main" would be a worker thread\. Did you mean "main"\?$/);
  });

  async function assertProblems(files, ...patterns) {
    const { lines } = await check(files);
    assert.equal(lines.length, patterns.length, lines.join('\n'));
    patterns.forEach((pattern, i) => assert.match(lines[i], pattern));
  }

  const entry = (more, top = '') =>
    `${top}groups:\n  g:\n    modules:\n      - static: ./ward.mjs#Plain\n        ${more}\n`;
  const configOf = async (config, top, options) =>
    (await resolve(entry(`config: ${config}`, top), options)).groups.g.modules[0].config;

  it('can say all that defineManifest can, and resolves to a manifest file', async () => {
    const supervision = { restart: { max: 1, within: '1m' }, stuckAfter: '3s', onStuck: 'replace' };
    const options = {
      name: 'm',
      config: { limit: 1 },
      mailbox: { messages: 5, bytes: '1KiB' },
      restart: 'never',
    };
    const around = (...modules) => ({
      senderLimit: '1MiB',
      startTimeout: '9s',
      ...supervision,
      groups: { g: { thread: 't', memoryLimit: '64MiB', ...supervision, stuckAfter: Infinity, modules } },
    });
    const module = './ward.mjs#Monitor';
    const { resolved } = await checkManifest(
      around(
        launch.static(Monitor, options),
        launch.dynamicThread(Monitor, Alarm, { limit: 2, needs: ['m'] }),
      ),
    );
    Object.assign(resolved.groups.g.modules[0], { static: module });
    Object.assign(resolved.groups.g.modules[1], { dynamicThread: module });
    const file = around(
      { static: module, ...options },
      { dynamicThread: module, trigger: 'ward.Alarm', limit: 2, needs: ['m'] },
    );
    assert.deepEqual(await resolve(stringify(file)), resolved);
    assert.deepEqual(await resolve(stringify(resolved)), resolved);
  });

  for (const threads of ['workers', 'none']) {
    it(`runs, with threads: '${threads}'`, async () => {
      const { path } = folderOf({ 'm.yaml': YAML, 'my modules/ward.mjs': MODULES });
      const system = createSystem(path('m.yaml'), { threads });
      await system.start();
      const config = await system
        .request(GetConfig, undefined, { to: 'monitor' })
        .finally(() => system.stop());
      assert.deepEqual(config, { limit: 120, audible: true, ward: 'Süd' });
    });
  }

  describe('as people save them', () => {
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    const json = `{ // the ward
      "StartTimeout": "5000", /* five seconds */
      "groups": { "watch": { "restart": { "max": 2, }, "modules": [
        { "static": ".\\\\my modules\\\\ward.mjs#Monitor", "name": "monitor",
          "config": { "limit": "120", "audible": "TRUE", "ward": "Süd" } },
\t{ "dynamic": "./my modules/ward.mjs#Plain", "trigger": "ward.Alarm", "limit": 4, "needs": { "monitor": 2.10 } },
      ] } } }`;
    const VARIANTS = {
      'a byte-order mark': `\uFEFF${YAML}`,
      'UTF-16 LE': utf16(`\uFEFF${YAML}`),
      'UTF-16 BE': utf16(`\uFEFF${YAML}`).swap16(),
      'UTF-16 without a mark': utf16(YAML),
      CRLF: YAML.replaceAll('\n', '\r\n'),
      CR: YAML.replaceAll('\n', '\r'),
      'blank lines and trailing spaces': `\n\n---\n${YAML.replaceAll('\n', '  \n\n')}---\n`,
      'keys in another case': YAML.replace(/\b(?!watch|monitor)\w+:/g, (key) => key.toUpperCase()),
      'keys with underscores': YAML.replace('startTimeout', 'start_timeout'),
      'numbers and booleans in quotes': YAML.replace(/: ([\d.]+|true)\b/g, ': "$1"'),
      backslashes: YAML.replaceAll('/', '\\'),
      'paths without ./': YAML.replaceAll('./', ''),
      'a trigger by its export': YAML.replace('ward.Alarm', './ward.mjs#Alarm'),
      'JSON with comments and trailing commas': { 'M.JSON': `\uFEFF${json}` },
    };
    for (const [name, files] of Object.entries(VARIANTS)) {
      it(`reads ${name}`, async () => assert.deepEqual(await resolve(files), await resolve(YAML)));
    }

    const AMBIGUOUS = {
      'a duplicate key': [`${YAML}startTimeout: 1\n`, /:13:1: duplicate key "startTimeout": it is on line 1/],
      'a duplicate in another case': [`${YAML}STARTTIMEOUT: 1\n`, /:13:1: duplicate key "startTimeout"/],
      'a duplicate in a config': [
        YAML.replace('audible: true', 'LIMIT: 1'),
        /:8:31: .*duplicate key: "limit"/,
      ],
      'a duplicate in JSON': [
        { 'm.json': '{ "groups": {},\n"groups": {} }' },
        /:2:1: duplicate key "groups"/,
      ],
      tabs: [YAML.replaceAll('  ', '\t'), /:3:1: tabs cannot be used as indentation/],
      'no-break spaces': [YAML.replace('        limit', '        \u00a0limit'), /:11:9: .*no-break spaces/],
      'a no-break space after a key': [YAML.replace(': 5000', ':\u00a05000'), /:1:1: .*no-break spaces/],
      'a no-break space in a config': [entry('config:\n          a:\u00a01'), /:5:9: .*no-break spaces/],
      'a Markdown fence': [`\`\`\`yaml\n${YAML}\`\`\`\n`, /:1:1: .*Markdown fence/],
      'a line break in a name': [entry('name: "a\\nb"'), /:5:9: .*control characters/],
      'a decimal comma': [YAML.replace('5000', '1,5s'), /:1:1: .*'1,5s'.*decimal comma/],
      'a decimal comma in a config': [YAML.replace('120', '"120,5"'), /:8:19: .*config.limit.*decimal comma/],
      'a decimal comma in braces': [YAML.replace('120', '120,5'), /:8:30: .*decimal comma/],
      'a decimal comma in JSON': [{ 'm.json': '{ "startTimeout": 1,5 }' }, /:1:21: .*decimal comma/],
      'a legacy code page': [Buffer.from(YAML, 'latin1'), /:8:53: these bytes are not valid UTF-8/],
      'UTF-16 cut short': [utf16(`\uFEFF${YAML}`).subarray(0, -1), /not valid UTF-16/],
      'UTF-32': [Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), /UTF-32/],
      'a bad escape in a path': [{ 'm.json': '{ "include": ".\\more.json" }' }, /:1:14: a backslash/],
      'a good escape in a path': ['include: ".\\timers.yaml"', /:1:1: a backslash/],
      'two documents': [`${YAML}---\n${YAML}`, /:13:1: .*one YAML document/],
      'a bare reference in braces': [entry('config: { a: ${A} }'), /:5:\d+: .*put "\$\{NAME\}" in quotes/],
      'an empty file': ['', /:1:1: The manifest needs "groups"/],
    };
    for (const [name, [files, pattern]] of Object.entries(AMBIGUOUS)) {
      it(`names the cause of ${name}`, () => assertProblems(files, pattern));
    }

    it('keeps every digit of a long id, and __proto__ as a key', async () => {
      const config = await configOf('{ id: 12345678901234567890, __proto__: { a: 1 } }');
      assert.deepEqual(Object.entries(config), [
        ['id', '12345678901234567890'],
        ['__proto__', { a: 1 }],
      ]);
    });
  });

  describe('limits', () => {
    const doubling = (first, next) =>
      [first, ...Array.from({ length: 40 }, (_, i) => next(i + 1, i))].join('\n  ');

    it('refuses more than 4 MiB, in one file or in several', async () => {
      const half = `#${'x'.repeat(2 ** 21)}\n`;
      await assertProblems(half + half, /larger than 4 MiB/);
      await assertProblems(
        { 'm.yaml': `include: a.yaml\n${half}`, 'a.yaml': half },
        /^m.yaml:1:1: .*larger than 4 MiB/,
      );
    });

    it('takes includes 32 deep and no deeper', async () => {
      const chain = (depth) =>
        Object.fromEntries(
          Array.from({ length: depth + 1 }, (_, i) => [
            `${i}.yaml`,
            i < depth ? `include: ${i + 1}.yaml` : 'groups: {}',
          ]),
        );
      await resolve(chain(32));
      await assertProblems(chain(33), /^32.yaml:1:1: .*more than 32 deep/);
    });

    it('refuses an explosion of aliases or of variables', async () => {
      const aliases = doubling('a0: &a0 x', (i, j) => `a${i}: &a${i} [*a${j}, *a${j}]`);
      await assertProblems(`variables:\n  ${aliases}`, /expand to more than 4 MiB/);
      const variables = doubling('a0: x', (i, j) => `a${i}: \${a${j}}\${a${j}}`);
      await assertProblems(
        entry('name: ${a40}', `variables:\n  ${variables}\n`),
        /expand to more than 4 MiB/,
      );
    });

    it('refuses endless nesting', async () => {
      await assertProblems({ 'm.json': '['.repeat(50_000) }, /nested more than 100 deep/);
      await assertProblems(`variables: ${'['.repeat(200)}${']'.repeat(200)}`, /nested more than 100 deep/);
      await assertProblems('['.repeat(4_000_000), /nested more than 100 deep/);
      await assertProblems('variables: &a [*a]', /alias has no anchor/);
    });
  });

  describe('include', () => {
    const part = (name, path = '../ward.mjs') =>
      `groups: { g: { modules: [{ static: "${path}#Plain", name: ${name} }] } }`;

    it('takes globs in the order of their names, each file once, with paths relative to each', async () => {
      const { groups, startTimeout } = await resolve({
        'm.yaml': `include: [parts/*.yaml, parts/a.yaml, "*.yaml", none/*.json]\nstartTimeout: 1s\n${part('own', './ward.mjs')}`,
        'parts/b.yaml': `startTimeout: 2s\n${part('b')}`,
        'parts/a.yaml': part('a'),
      });
      assert.deepEqual(
        groups.g.modules.map((each) => `${each.name} ${each.static}`),
        ['a', 'b', 'own'].map((name) => `${name} ./ward.mjs#Plain`),
      );
      assert.equal(startTimeout, 1000);
    });

    it('shares variables, and those of the including file hold', async () => {
      const { groups } = await resolve({
        'm.yaml': `variables: { a: outer, part: site }\ninclude: \${part}.json\n${part('"${a}-${b}"', './ward.mjs')}`,
        'site.json': '{ "variables": { "a": "inner", "b": "inner" } }',
      });
      assert.equal(groups.g.modules[0].name, 'outer-inner');
    });

    it('names a cycle', () =>
      assertProblems(
        { 'm.yaml': 'include: a.yaml', 'a.yaml': 'include: b.yaml', 'b.yaml': '\ninclude: [a.yaml]' },
        /^b.yaml:2:11: the includes form a cycle: a.yaml → b.yaml → a.yaml/,
      ));

    it('names a file that is missing or is no manifest', () =>
      assertProblems(
        { 'm.yaml': 'include:\n- servces.yaml\n- ward.mjs', 'services.yaml': '' },
        /:2:3: there is no file at servces.yaml. Did you mean "services.yaml"/,
        /:3:3: ward.mjs is not a .yaml or .json file/,
      ));
  });

  describe('variables', () => {
    it('come from the manifest, the environment, a default or the params', async () => {
      const top =
        'variables: { n: 1.50, list: [1, "${n}"], TEST_LIMIT: "<${TEST_LIMIT}>", TEST_PORT: "${TEST_PORT:-80}" }\n';
      const values = [
        '${n}',
        'v${n}',
        '${list}',
        '${TEST_LIMIT}',
        '${TEST_PORT}',
        '${TEST_EMPTY}',
        '${TEST_EMPTY:-{a}}',
        '${TEST_NONE:-${n}}',
        '$${n} $n',
        '${params.args}',
        '${params.args.1:-none}',
      ];
      assert.deepEqual(await configOf(JSON.stringify(values), top, { params: { args: ['a'] } }), [
        1.5,
        'v1.50',
        [1, 1.5],
        '<99>',
        '80',
        '',
        '{a}',
        1.5,
        '${n} $n',
        ['a'],
        'none',
      ]);
    });

    it('stay values, whatever is in them', async () => {
      const { groups } = await resolve(
        entry('config:\n          text: ${TEST_TRICKY}\n        when: ${TEST_TRICKY} != x'),
      );
      assert.deepEqual(
        [groups.g.thread, groups.g.modules[0].config],
        [undefined, { text: ENVIRONMENT.TEST_TRICKY }],
      );
    });

    it('are numbers where those are wanted', async () => {
      const { groups } = await resolve(YAML.replace(/limit: \d+/g, 'limit: "${TEST_LIMIT}"'));
      assert.deepEqual([groups.watch.modules[0].config.limit, groups.watch.modules[1].limit], [99, 99]);
    });

    it('are one problem each when they cannot be had', () =>
      assertProblems(
        entry(
          'mailbox:\n          messages: ${TEST_LIMT}\n          bytes: ${a}\n        config:\n        - ${constructor}\n        - ${A:?b}\n        - ${A',
          'variables: { a: "${b}", b: "${a}" }\n',
        ),
        /:1:25: variables form a cycle: a → b → a/,
        /:7:11: TEST_LIMT is not set. Did you mean "TEST_LIMIT"/,
        /:8:11: a has no value/,
        /:10:11: constructor is not set/,
        /:11:11: this is no reference/,
        /:12:11: a \$\{ is never closed/,
      ));

    it('can be anchors to merge', async () => {
      const config = await configOf('{ <<: *base, b: 3 }', 'variables: { base: &base { a: 1, b: 2 } }\n');
      assert.deepEqual(config, { a: 1, b: 3 });
    });
  });

  describe('when', () => {
    const CONDITIONS = [
      [
        true,
        [
          'true',
          '"Yes"',
          '1',
          '${TEST_NONE:-on}',
          '${TEST_LIMIT} == 99.0',
          '${TEST_EMPTY} == ""',
          '[true, a != b]',
        ],
      ],
      [
        false,
        [
          'false',
          'off',
          '0',
          '${TEST_EMPTY}',
          '${TEST_LIMIT} != "99"',
          '${TEST_NONE:-a==a} == b',
          '[true, false]',
        ],
      ],
    ];
    it('keeps or leaves out a module', async () => {
      for (const [expected, conditions] of CONDITIONS) {
        for (const condition of conditions) {
          const { groups } = await resolve(entry(`when: ${condition}`));
          assert.equal(groups.g.modules.length === 1, expected, condition);
        }
      }
    });

    it('leaves out a group without importing or substituting anything, but checks its keys', async () => {
      const off = 'groups: { g: { when: false, modules: [{ static: ./none.js, name: "${TEST_NONE}" }] } }';
      assert.deepEqual((await resolve(off)).groups, {});
      await assertProblems(off.replace('name', 'nmae'), /unknown key "nmae"/);
    });

    it('does not guess', async () => {
      await assertProblems(entry('when: ${TEST_NONE}'), /TEST_NONE is not set/);
      for (const condition of ['production', 'a == a && b == b', 'a === a', '{ a: 1 }'])
        await assertProblems(entry(`when: ${condition}`), /:5:9: when: expected true or false/);
    });
  });

  it('has every problem found in one pass, each at its place', () =>
    assertProblems(
      {
        'm.yaml': `include: more.json
onStuck: replce
groups:
  watch:
    thraed: main
    modules:
      - static: ./ward.mjs#Monitor
        name: monitor
        config:
          limit: 300
          audibel: true
      - statc: ./ward.mjs#Plain
      - static: ./ward.mjs#Plian
        name: monitor
      - static: ./wrad.mjs#Plain
      - delayed: ./ward.mjs#NoModule
      - dynamic: ringbus/service#TimerService
        trigger: ./ward.mjs#Alram
`,
        'more.json':
          '{ "groups": { "more": { "modules": [\n  { "static": "./ward.mjs#Plain", "needs": { "monitr": "*", "monitor": "^3" } } ] } } }',
      },
      /^m.yaml:2:1: .*onStuck.*Did you mean "replace"/,
      /^m.yaml:5:5: unknown key "thraed". Did you mean "thread"/,
      /^m.yaml:10:11: group "watch", module "monitor": config.limit: .*250/,
      /^m.yaml:11:11: .*unknown key "audibel". Did you mean "audible"/,
      /^m.yaml:12:9: unknown key "statc". Did you mean "static"/,
      /^m.yaml:13:9: .*no export "Plian". Did you mean "Plain"/,
      /^m.yaml:14:9: .*duplicate name "monitor"/,
      /^m.yaml:15:9: .*no file at wrad.mjs. Did you mean "ward.mjs"/,
      /^m.yaml:16:9: .*needs a trigger/,
      /^m.yaml:16:9: .*NoModule is not a class that extends Module/,
      /^m.yaml:17:9: .*Did you mean "ringbus\/services"/,
      /^m.yaml:18:9: trigger: .*Did you mean "Alarm"/,
      /^more.json:2:\d+: .*needs "monitr".*Did you mean "monitor"/,
      /^more.json:2:\d+: .*needs "monitor" at \^3, but that is at 2.10.0/,
    ));

  it('gives a start the same places', async () => {
    const { path } = folderOf({ 'm.yaml': YAML.replace('120', '300'), 'my modules/ward.mjs': MODULES });
    await assert.rejects(createSystem(path('m.yaml')).start(), {
      code: 'BAD_MANIFEST',
      message: /m\.yaml:8:19: group "watch", module "monitor": config\.limit/,
    });
  });
});
