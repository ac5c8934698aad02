import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { folders } from '../../runtime/test/manifest/folder.js';
import { ringbus } from './ringbus.js';

const MODULE = `
import { Module } from 'ringbus';
export default class Subject extends Module {
  static reloadable = ['word'];
  onInit() {
    if (this.config.act === 'throw') throw new Error('no device');
    if (this.config.act !== 'print') return;
    setInterval(() => {}, 1000);
    void this.clock.sleep('1h');
    for (let line = 1; line <= 3000; line++) console.log(String(line).padEnd(100));
    this.stopSystem(7);
  }
  onSystemReady() { console.log('ready'); }
  onReconfigure({ word }) { console.log('now ' + word); }
  onGoingDown() { console.log('going'); if (this.config.act === 'hang') return new Promise(() => {}); }
  onDestroy() { console.log('gone'); }
}`;

const manifest = (word) =>
  JSON.stringify({
    groups: {
      g: {
        thread: '${params.args.1:-main}',
        modules: [{ static: './subject.mjs', config: { act: '${params.args.0:-}', word } }],
      },
    },
  });

describe('ringbus run', () => {
  const folderOf = folders();

  function run(...args) {
    const folder = folderOf({ 'subject.mjs': MODULE, 'm.json': manifest('one') });
    return { ...folder, ...ringbus(['run', 'm.json', '--', ...args], { cwd: folder.path() }) };
  }

  for (const thread of ['main', 'worker']) {
    it(`exits with the code given during the start, and loses no output of a ${thread} thread`, async () => {
      const { code, stdout, stderr } = await run('print', thread).ended;
      assert.deepEqual([code, stderr, stdout.match(/^\d+/gm).length], [7, '', 3000]);
    });
  }

  it('reloads at SIGHUP, outlives a bad manifest, and stops cleanly at SIGTERM', async () => {
    const { child, printed, ended, write } = run();
    await printed('ready');
    write({ 'm.json': '{' });
    child.kill('SIGHUP');
    await printed('The manifest was not reloaded: m.json:1:2');
    write({ 'm.json': manifest('two') });
    child.kill('SIGHUP');
    await printed('Reconfigured: Subject');
    child.kill('SIGTERM');
    const { code, stdout } = await ended;
    assert.deepEqual([code, stdout], [0, 'ready\nnow two\ngoing\ngone\n']);
  });

  it('is forced by a second signal', async () => {
    const { child, printed, ended } = run('hang');
    await printed('ready');
    child.kill('SIGINT');
    await printed('going');
    // One that comes at once is taken for the first, passed on by npm.
    await sleep(150);
    child.kill('SIGINT');
    assert.equal((await ended).signal, 'SIGINT');
  });

  it("prints a module's own stack, and none for a user's mistake", async () => {
    const { path } = folderOf({ 'm.mjs': "import './missing.js';" });
    const [failure, mistake] = await Promise.all([
      run('throw').ended,
      ringbus(['run', 'm.mjs'], { cwd: path() }).ended,
    ]);
    assert.deepEqual([failure.code, mistake.code], [1, 1]);
    assert.match(
      failure.stderr,
      /^ringbus: group "g", module "Subject" failed in onInit: no device\n.*\n +at Subject.onInit .*subject.mjs:6/,
    );
    assert.match(mistake.stderr, /^ringbus: The manifest m.mjs could not be imported: .*missing.js.*\n$/);
  });
});
