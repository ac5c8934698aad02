// These install from the registry and build the project afresh, so they have a command of their own.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { programIn, project, ROOT, textOf, tool, TSCONFIG } from '../project.js';

const TWO_THREADS = `
import { threadId } from 'node:worker_threads';
import { defineManifest, launch, message, Module } from 'ringbus';

enum Kind { Answer = 'own.Answer' }
const Ask = message('own.Ask').repliesWith(message<number>(Kind.Answer));

class Server extends Module {
  override onInit(): void { this.serve(Ask, () => threadId); }
}
class Client extends Module {
  override async onSystemReady(): Promise<void> {
    console.log(new Set([0, threadId, await this.request(Ask)]).size - 1, 'worker threads');
    this.stopSystem();
  }
}
export default defineManifest({
  url: import.meta.url,
  groups: { a: { modules: [launch.static(Server)] }, b: { modules: [launch.static(Client)] } },
});
`;

function install(user, source) {
  user.write({ 'package.json': '{ "type": "module" }', 'own.ts': TWO_THREADS });
  user.run('npm', 'install', '--no-audit', '--no-fund', source);
}

describe('a project that installs the tarball', () => {
  const user = project();
  const { files, output } = programIn('docs/getting-started.md');
  let tarball;

  before(() => {
    user.run('npm', 'pack', '--ignore-scripts', ROOT);
    const { name, version } = JSON.parse(textOf('package.json'));
    tarball = join(user.folder, `${name}-${version}.tgz`);
    install(user, tarball);
  });

  it('runs a TypeScript manifest of its own in two threads', () => {
    assert.equal(user.run('npx', 'ringbus', 'run', 'own.ts'), '2 worker threads\n');
  });

  it('imports every entry, and compiles against their declarations', () => {
    const { exports } = JSON.parse(textOf('package.json'));
    const entries = Object.keys(exports).filter((key) => !key.endsWith('.json'));
    const imports = entries.map(
      (key, i) =>
        `import * as e${i} from 'ringbus${key.slice(1)}';\nconsole.log(Object.keys(e${i}).length > 0);`,
    );
    user.write({ ...files, 'entries.ts': imports.join('\n'), 'tsconfig.json': TSCONFIG });
    user.run(tool('tsc'), '-p', '.');
    assert.equal(user.run('npx', 'tsx', 'entries.ts'), 'true\n'.repeat(entries.length));
  });

  it('runs when it is bundled as the manual says', () => {
    const app = files['app.ts'].replace(
      '(manifest)',
      "(manifest, { workerEntry: new URL('./worker.js', import.meta.url) })",
    );
    user.write({ ...files, 'app.ts': app });
    const page = textOf('docs/getting-started.md');
    const bundleAndRun = () => user.run('sh', '-ec', /```sh\n(echo [^]*?)```/.exec(page)[1]);
    assert.equal(bundleAndRun(), output);

    user.write(files);
    assert.throws(bundleAndRun, /give its URL to createSystem as workerEntry/);
  });

  it('gets a package that publint and Are The Types Wrong find nothing wrong with', () => {
    user.run(tool('publint'), 'run', tarball, '--strict');
    user.run(tool('attw'), tarball, '--profile', 'esm-only');
  });
});

describe('a project that installs from git', () => {
  const user = project();

  it('runs a TypeScript manifest of its own in two threads', () => {
    install(user, `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
    assert.equal(user.run('npx', 'ringbus', 'run', 'own.ts'), '2 worker threads\n');
  });
});
