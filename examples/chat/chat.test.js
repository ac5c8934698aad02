import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A function that gives a stream's next line, or `undefined` at its end. */
function lineReader(input) {
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  return async () => (await lines.next()).value;
}

describe('examples/chat', () => {
  let server;
  afterEach(() => server.kill('SIGKILL'));

  it('passes plain text between members, drops one who floods, and says goodbye', async () => {
    const command = [file('../../packages/cli/dist/main.js'), 'run', file('manifest.ts'), '--', '0'];
    server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'ignore'] });
    const [host, port] = (await lineReader(server.stdout)()).split(' ').slice(-2);
    async function join(name) {
      const socket = net.connect(Number(port), host);
      const hear = lineReader(socket);
      socket.write(`${name}\r\n`);
      expect([await hear(), await hear()]).to.deep.equal([
        'What is your name?',
        `Welcome, ${name}. Type /quit to leave.`,
      ]);
      return { hear, say: (text) => socket.write(`${text}\n`) };
    }

    const north = await join('north');
    const south = await join('south');
    expect(await north.hear()).to.equal('* south has joined.');
    south.say('h\u00e9llo\x1b[2J');
    expect(await north.hear()).to.equal('<south> h\u00e9llo [2J');
    south.say('x'.repeat(2000));
    expect([await south.hear(), await north.hear()]).to.deep.equal([undefined, '* south has left.']);

    const exited = once(server, 'exit');
    server.kill('SIGTERM');
    expect([await north.hear(), await north.hear()]).to.deep.equal(['* The chat is closing.', undefined]);
    expect(await exited).to.deep.equal([0, null]);
  });
});
