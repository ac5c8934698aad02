import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { checksum, ConnectionStateChanged, frames, jsonLines } from 'ringbus/net';
import { failure, next, received, Rig } from './fixtures/rig.js';

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

for (const [where, options] of [
  ['another thread', {}],
  ['the same thread', { threads: 'none' }],
]) {
  describe(`a connection, with the service in ${where}`, () => {
    const rig = Rig.shared(options);

    it('reads lines, exact counts and whatever comes, in the order asked', async () => {
      const { connection, peer } = await rig.pair();
      const reads = Promise.all([connection.readLine(), connection.readBytes(3), connection.read()]);
      peer.write('one\r\nabcd');
      expect((await reads).map(String)).to.deep.equal(['one', 'abc', 'd']);
    });

    it('gives the remainder at the end of the stream, then null', async () => {
      for (const read of [(from) => from.readLine(), (from) => from.readBytes(10), (from) => from.read()]) {
        const { connection, peer } = await rig.pair();
        peer.end('tail');
        expect(String(await read(connection))).to.equal('tail');
        expect([await read(connection), await read(connection)]).to.deep.equal([null, null]);
      }
    });

    it('iterates over lines and then bytes, and stays open between the loops', async () => {
      const { connection, peer } = await rig.pair();
      const body = randomBytes(300_000);
      peer.end(Buffer.concat([Buffer.from('a\nb\n\n'), body]));
      const head = [];
      for await (const line of connection.lines()) {
        if (line === '') break;
        head.push(line);
      }
      expect(head).to.deep.equal(['a', 'b']);
      expect(Buffer.concat(await all(connection)).equals(body)).to.equal(true);
    });

    it('loses no bytes to a read that times out or is aborted', async () => {
      const { connection, peer } = await rig.pair();
      peer.write('hel');
      await failure(connection.readLine({ timeout: 5 }), 'TIMEOUT');
      const controller = new AbortController();
      const aborted = connection.readLine({ signal: controller.signal });
      controller.abort();
      await failure(aborted, 'ABORTED');
      peer.write('lo\n');
      expect(await connection.readLine({ timeout: '20s' })).to.equal('hello');
    });

    it('writes bytes as they were when written, text, and lines with any separator', async () => {
      const { connection, peer } = await rig.pair({}, { lines: { separator: '\r\n' } });
      const bytes = Uint8Array.of(0x41);
      connection.write(bytes);
      bytes[0] = 0x42;
      connection.write('é');
      connection.writeLine('x');
      connection.writeLine('y', { separator: '\0' });
      await failure(connection.writeLine('two\nlines'), 'BAD_PAYLOAD');
      await connection.flush();
      expect(await connection.close()).to.equal(undefined);
      expect(String(await received(peer))).to.equal('Aéx\r\ny\0');
    });

    it('answers a peer that has finished sending, and broadcasts each state', async () => {
      const changes = [];
      const stop = rig.system.on(ConnectionStateChanged, (change) => changes.push(change));
      const { connection, peer } = await rig.pair();
      const closed = next(
        rig.system,
        ConnectionStateChanged,
        (to) => to.id === connection.id && to.state === 'closed',
      );
      expect(connection.state).to.equal('ready');
      expect(connection.remote).to.deep.equal({ host: '127.0.0.1', port: peer.localPort });
      peer.end();
      expect(await connection.read()).to.equal(null);
      expect(connection.state).to.equal('halfClosed');
      await connection.write('answer');
      await connection.end();
      expect(connection.state).to.equal('closed');
      expect(String(await received(peer))).to.equal('answer');
      expect(await closed).to.include({ owner: rig.system.address, failure: undefined });
      stop();
      const states = changes.filter(({ id }) => id === connection.id).map(({ state }) => state);
      expect(states).to.deep.equal(['ready', 'halfClosed', 'closed']);
    });

    it('reads on after its own half-close, even once both sides have finished', async () => {
      const { connection, peer } = await rig.pair();
      await connection.end();
      expect(connection.state).to.equal('halfClosed');
      await failure(connection.write('late'), 'CONNECTION_CLOSED');
      expect(await received(peer)).to.have.length(0);
      peer.end('reply');
      expect(await connection.closed).to.equal(undefined);
      expect(await all(connection.lines())).to.deep.equal(['reply']);
    });

    it('flushes on close, though the peer has sent bytes that were never read', async () => {
      const { connection, peer } = await rig.pair();
      const data = randomBytes(3_000_000);
      peer.write(Buffer.alloc(500_000));
      connection.write(data);
      const [arrived] = await Promise.all([received(peer), connection.close()]);
      expect(arrived.equals(data)).to.equal(true);
    });

    it('ends a pending read on close, and takes closing twice and a late abort lightly', async () => {
      const { connection } = await rig.pair();
      const read = connection.readLine();
      expect(await Promise.all([connection.close(), connection.close(), read])).to.deep.equal([
        undefined,
        undefined,
        null,
      ]);
      connection.abort();
      expect(await connection.close()).to.equal(undefined);
    });

    it('resets the peer on abort', async () => {
      const { connection, peer } = await rig.pair();
      const read = connection.read();
      connection.abort();
      expect(connection.state).to.equal('closed');
      await Promise.all([failure(read, 'CONNECTION_CLOSED'), failure(received(peer), 'ECONNRESET')]);
    });

    it('reports a reset, and never passes half a line off as a whole one', async () => {
      const { connection, peer } = await rig.pair();
      peer.write('whole\nhalf');
      expect(await connection.readLine()).to.equal('whole');
      const port = peer.localPort;
      peer.resetAndDestroy();
      expect(await connection.closed)
        .to.have.property('message')
        .that.includes(`127.0.0.1:${port}`);
      await failure(connection.readLine(), 'CONNECTION_RESET');
      await failure(connection.write('x'), 'CONNECTION_RESET');
      await failure(connection.flush(), 'CONNECTION_RESET');
    });

    it('ends when it has been idle', async () => {
      const { connection } = await rig.pair({ idleTimeout: 30 });
      await failure(connection.read(), 'IDLE_TIMEOUT');
    });

    it('ends on a line over the limit, after sending what it had answered', async () => {
      const { connection, peer } = await rig.pair({}, { lines: { maxLength: 10 } });
      peer.write(`short\n${'x'.repeat(200_000)}`);
      await connection.writeLine(await connection.readLine());
      await failure(connection.readLine(), 'TOO_LARGE');
      expect(await connection.closed).to.have.property('code', 'TOO_LARGE');
      expect(String(await received(peer))).to.equal('short\n');
    });

    it('changes protocol in mid-stream', async () => {
      const { connection, peer } = await rig.pair();
      peer.end('JSON\n{"n":1}\nnull\n"enough"\nplain\n');
      expect(await connection.readLine()).to.equal('JSON');
      const json = connection.push(jsonLines());
      expect(connection.layers).to.deep.equal(['json-lines']);
      for await (const value of json) {
        if (value === 'enough') connection.pop('json-lines');
        else await json.write([value]);
      }
      await connection.writeLine(await connection.readLine());
      await connection.close();
      expect(String(await received(peer))).to.equal('[{"n":1}]\n[null]\nplain\n');
    });

    it('ends on a wrong checksum, and reads nothing after it', async () => {
      const { connection, peer } = await rig.pair();
      connection.push(frames({ width: 1 }));
      const messages = connection.push(checksum('crc-ccitt'));
      const good = Buffer.from('\x0b123456789\x29\xb1', 'latin1');
      peer.write(Buffer.concat([good, Buffer.from('\x03abc'), good]));
      expect(String(await messages.read())).to.equal('123456789');
      await failure(messages.read(), 'BAD_CHECKSUM');
      await failure(messages.read(), 'BAD_CHECKSUM');
      await received(peer);
    });
  });
}
