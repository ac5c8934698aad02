import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { createSystem, launch } from 'ringbus';
import { Probe, reference } from '../../runtime/test/management/modules.js';
import { folders } from '../../runtime/test/manifest/folder.js';
import { ctlCommand } from '../dist/control/ctl-command.js';
import { ControlServer } from '../dist/control/server.js';
import { table } from '../dist/output/text.js';
import { program } from '../dist/program.js';

describe('ringbus ctl', () => {
  const folderOf = folders();
  let folder, socket, system, server;

  beforeEach(async () => {
    folder = folderOf({ 'notes.txt': 'mine' });
    socket = folder.path('s');
    const modules = [launch.static(Probe, { name: 'a', config: { tag: 'a' } })];
    system = createSystem({ groups: { g: { modules } } }, { threads: 'none', logLevel: 'silent' });
    server = new ControlServer(system);
    await server.listen(socket);
    await system.start();
  });
  afterEach(() => Promise.all([system.stop(), server.close()]));

  /** Runs the command in this process, and gives what it printed. */
  async function ctl(...args) {
    const { log } = console;
    let printed;
    console.log = (line) => (printed = line);
    try {
      await ctlCommand().parseAsync(['--control', socket, ...args], { from: 'user' });
      return printed;
    } finally {
      console.log = log;
    }
  }
  const json = async (...args) => JSON.parse(await ctl(...args, '--json'));

  it('refuses a limit that is no count', () => {
    const load = ctlCommand().commands.find((command) => command.name() === 'load');
    load.exitOverride().configureOutput({ writeErr() {} });
    for (const limit of ['x', '0', '1.5'])
      assert.throws(() => load.parseOptions(['--limit', limit]), /must be a whole number/);
  });

  it('lists modules, figures and memory, as tables or JSON', async () => {
    assert.match(
      await ctl('list'),
      /^MODULE +GROUP .*\na +g +main +static +running +1 +1\.4\.0 +- +A probe$/,
    );
    assert.match(await ctl('stats'), /\nmain +g +[\d.]+ MiB +[\d.]+ MiB\n/);
    const { modules, threads } = await json('stats');
    assert.deepEqual([modules[1].name, threads[0].heapUsed > 0], ['a', true]);
  });

  it('loads, stops, starts, restarts and unloads', async () => {
    const states = async () => (await json('list')).map(({ name, state }) => `${name} ${state}`);
    const flags = [
      '--name',
      'b',
      '--config',
      '{"tag":"b"}',
      '--launcher',
      'dynamic',
      '--trigger',
      'test.Job',
      '--limit',
      '2',
      '--needs',
      'a',
    ];
    assert.equal(await ctl('load', 'h', reference('Probe'), ...flags), 'Loaded b');
    await assert.rejects(ctl('unload', 'a'), /a is needed by b/);
    await ctl('stop', 'b');
    assert.deepEqual(await states(), ['a running', 'b stopped']);
    await ctl('start', 'b');
    assert.deepEqual(await states(), ['a running', 'b waiting']);
    await ctl('unload', 'b');
    await ctl('restart', 'a');
    assert.deepEqual([await states(), system.stats().modules[1].restarts], [['a running'], 1]);
  });

  it('queries, sends and syncs', async () => {
    assert.equal(await ctl('query', 'a', 'two', '\x1b[2Jwords'), 'a says two \\x1b[2Jwords');
    assert.equal((await json('send', 'test.Ask', '--to', 'a', '--reply', 'test.Answer')).tag, 'a');
    await assert.rejects(ctl('send', 'test.Unheard'), /no module listens/);
    await assert.rejects(ctl('send', 'test.Ask', '{bed: 4}'), /The payload is not JSON/);
    assert.equal(await ctl('sync'), 'Synced');
    await ctl('stop', 'a');
    assert.equal(await ctl('sync'), 'No module listens for Sync');
  });

  it('has a socket that only its owner can open, and that goes with the system', async () => {
    assert.equal(statSync(socket).mode & 0o777, 0o600);
    assert.equal((await json('shutdown')).exitCode, 0);
    await server.close();
    assert.equal(existsSync(socket), false);
    await assert.rejects(ctl('list'), /No system is listening at/);
  });

  it("takes the place of a dead system's socket, and of nothing else", async () => {
    const other = new ControlServer(system);
    await assert.rejects(other.listen(socket), /another system is listening/);
    await assert.rejects(other.listen(folder.path('notes.txt')), /no socket/);
    await assert.rejects(other.listen(folder.path('no/s')), /its folder does not exist/);
    await assert.rejects(other.listen(folder.path('x'.repeat(100))), /at most 103 bytes/);
    assert.equal(readFileSync(folder.path('notes.txt'), 'utf8'), 'mine');

    socket = folder.path('stale');
    const killed =
      "require('net').createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))";
    spawnSync(process.execPath, ['-e', killed, socket]);
    assert.ok(statSync(socket).isSocket());
    await other.listen(socket);
    assert.equal(await ctl('query', 'a', 'hi').finally(() => other.close()), 'a says hi');
  });

  it('answers what is no command with an error, and goes on', async () => {
    for (const line of ['nonsense\n', '{"name":"constructor","args":[]}\n', 'x'.repeat(2 ** 20 + 1)]) {
      const client = connect(socket);
      client.write(line);
      assert.ok(JSON.parse(await text(client)).error.message);
    }
    assert.equal(await ctl('query', 'a', 'hi'), 'a says hi');
  });

  it('keeps each row of a table on its line', () => {
    const rows = [
      { name: 'a\nb', count: 5 },
      { name: 'c', count: 100 },
    ];
    assert.equal(
      table(rows, { name: (row) => row.name, n: (row) => row.count }),
      'NAME    N\na b     5\nc     100',
    );
  });

  it('is described in --help, as every command is', () => {
    const all = (command) => [command, ...command.commands.flatMap(all)];
    assert.deepEqual(
      all(program())
        .filter((command) => !command.description())
        .map((command) => command.name()),
      [],
    );
  });
});
